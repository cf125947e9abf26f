using SdofSuite.Dynamics;
using SdofSuite.Numerics;
using SdofSuite.Pushover;
using SdofSuite.Signals;

namespace SdofSuite.Studies;

/// <summary>Mean 5% pseudo-acceleration in m/s² at <see cref="StudyEvidence.Periods"/>; the roof is the case's highest level.</summary>
internal sealed record SiteSpectra(double[] Rock, double[] Surface, double[] Roof);

/// <summary>The histories, spectra and ranking that a report shows for one case. A run keeps no motions, so a few are made again.</summary>
internal sealed class StudyEvidence
{
    private const int MostMotions = 16;
    private const int MostLoops = 8;
    private const int MostPairs = 100;

    public StudyEvidence(CaseData data, int threads)
    {
        StudyCase entry = data.Case;
        MotionSet motions = entry.Motions;
        ScaledTo = entry.Scaling?.Levels[entry.Scaling.Levels.Count / 2];
        TargetPgv = motions.Targets.Count > 0 ? motions.Targets[motions.Targets.Count / 2] : null;
        MotionId[] chosen = [.. motions.Ids.Where(motion => motions.IsRecorded || motions.Scenarios[motion.Source].TargetPgv == TargetPgv)
            .OrderBy(motion => motion.Realization).Take(MostMotions)];
        SpectrumMotions = chosen.Length;
        (Accelerogram[][] inputs, SiteSpectra[][] spectra) = (new Accelerogram[chosen.Length][], new SiteSpectra[chosen.Length][]);
        MotionChain.ForEach(chosen.Length, threads, (i, chain) =>
        {
            Excitation[] sites = Follow(chain, entry, chosen[i]);
            inputs[i] = [.. sites.Select(site => new Accelerogram(site.Input.Samples.ToArray(), site.Input.TimeStep))];
            spectra[i] = SpectraOf(sites);
        });
        Steps = StepCheck.Of(
            entry.Integration,
            from structure in entry.Nominal.Structures.Take(MostLoops)
            from input in inputs.SelectMany(sites => sites)
            select (structure.System.Oscillator, input));
        double[] Mean(int site, Func<SiteSpectra, double[]> part) => [.. Periods.Select((_, i) => spectra.Average(motion => part(motion[site])[i]))];
        Spectra = [.. entry.Sites.Select((_, site) => new SiteSpectra(Mean(site, s => s.Rock), Mean(site, s => s.Surface), Mean(site, s => s.Roof)))];
        Loops = [.. Enumerable.Range(0, Math.Min(MostLoops, entry.Structures.Count)).Select(structure => LargestResponse(data, structure))];
        Rankings = IntensityRanking.Of(data, threads);
        Links = [.. entry.Structures.Any(structure => structure.IsBuilding) ? entry.Sites.SelectMany((_, site) => LinksAt(entry, site)) : []];
    }

    public static double[] Periods { get; } = Interpolation.LogSpaced(0.03, 3, 80);

    /// <summary>The middle target, whose scenarios give the spectra with equal weight; null if the motions have none.</summary>
    public double? TargetPgv { get; }

    /// <summary>The middle scaling level, at which the spectra are taken; null if the motions are not scaled.</summary>
    public double? ScaledTo { get; }

    public int SpectrumMotions { get; }

    /// <summary>Under the motions of the spectra.</summary>
    public StepCheck Steps { get; }

    /// <summary>One for each site.</summary>
    public IReadOnlyList<SiteSpectra> Spectra { get; }

    /// <summary>For each of the first few structures, its largest response, among those that completed if any did.</summary>
    public IReadOnlyList<Replay> Loops { get; }

    public IReadOnlyList<IntensityRanking> Rankings { get; }

    /// <summary>For each building at each site, at its lowest level.</summary>
    public IReadOnlyList<(Placement Placement, PushoverLink Link)> Links { get; }

    private IEnumerable<(Placement, PushoverLink)> LinksAt(StudyCase entry, int site)
    {
        (double Pga, double Cav)[] pairs = [.. entry.Motions.Spread(MostPairs)
            .Select(motion => new MotionChain(new StageClock()).At(entry.Axis.Location, entry, motion, new PlacedModel(site, 0, 0, 0), ScaledTo ?? 0))
            .Select(surface => (surface.Pga, surface.Measure("cav", null)))];
        return from structure in entry.Structures.Index()
               let pushover = structure.Item.IsBuilding ? entry.Nominal.Structures[structure.Index].System.Pushover : null
               let link = pushover is null ? null : PushoverLink.Of(pushover, pairs)
               where link is not null
               select (new Placement(structure.Index, site, 0), link);
    }

    private static SiteSpectra[] SpectraOf(Excitation[] sites)
    {
        Dictionary<CachedMotion, double[]> known = [];
        double[] Spectrum(CachedMotion shaking) =>
            known.TryGetValue(shaking, out double[]? values) ? values : known[shaking] = shaking.Motion.PseudoAccelerations(Periods);
        return [.. sites.Select(excitation => new SiteSpectra(Spectrum(excitation.Rock), Spectrum(excitation.Surface), Spectrum(excitation.Floor)))];
    }

    /// <summary>At the highest level of each site.</summary>
    private Excitation[] Follow(MotionChain chain, StudyCase entry, MotionId motion) =>
        [.. entry.Sites.Select((_, site) => chain.Follow(entry, motion, new PlacedModel(site, entry.Floors.Count - 1, 0, 0), ScaledTo ?? 0))];

    private static Replay LargestResponse(CaseData data, int structure)
    {
        (MotionId motion, Analysis analysis) = data.Analyses.Where(row => data.Case.PlacedModelAt(row.Analysis.PlacedIndex).Structure == structure)
            .MaxBy(row => row.Analysis.Status == ResponseStatus.Completed ? row.Analysis.Peak : -1);
        return Replay.Of(data.Case, motion, analysis, HistoryDetail.Outline);
    }
}
