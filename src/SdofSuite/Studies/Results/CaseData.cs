using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.Uncertainty;

namespace SdofSuite.Studies;

/// <summary>A structure at a site and level, as positions in the case's lists. A null level pools all of them.</summary>
internal readonly record struct Placement(int Structure, int Site, int? Floor);

/// <summary>The analyses of one placed model under one motion, by rising intensity.</summary>
internal readonly record struct SeriesResult(MotionId Motion, PlacedModel Placed, ArraySegment<Analysis> Analyses);

/// <summary>One analysis as a fit sees it. The demand is null unless the analysis completed.</summary>
internal readonly record struct Exposure(MotionId Motion, int Sample, double ScaledTo, double Intensity, double? Demand);

/// <summary>The intensity at which one series reached a limit, as <see cref="CapacitySearch.Estimate"/> gives it.</summary>
internal readonly record struct Capacity(MotionId Motion, PlacedModel Placed, double Intensity, bool Censored, double Width);

/// <summary>The analyses of one case, in the views that its fits and tables need.</summary>
internal sealed class CaseData(StudyCase entry, int index, int group, AnalysisStore store)
{
    private int[] samples = [.. Enumerable.Range(0, entry.Samples.Count)];

    public StudyCase Case => entry;

    /// <summary>How the structural models were sampled; null unless there are two draws or more.</summary>
    public ModelDraws? Models { get; } = DrawsOf(entry);

    public IEnumerable<(MotionId Motion, Analysis Analysis)> Analyses =>
        from motion in entry.Motions.Ids
        from analysis in AnalysesUnder(motion)
        select (motion, analysis);

    public ArraySegment<Analysis> AnalysesUnder(MotionId motion) => store.Of(new WorkUnit(group, motion), index, 0, entry.PlacedModelCount);

    /// <summary>For fitting curves to some of the samples, which are then taken as given.</summary>
    public CaseData Only(int[] chosen) => new(entry with { Sampling = null }, index, group, store) { samples = chosen };

    /// <summary>By motion, level and sample.</summary>
    public IEnumerable<SeriesResult> SeriesOf(Placement placement)
    {
        foreach (MotionId motion in entry.Motions.Ids)
        {
            ArraySegment<Analysis> all = AnalysesUnder(motion);
            for (int floor = placement.Floor ?? 0; floor <= (placement.Floor ?? entry.Floors.Count - 1); floor++)
            {
                foreach (int sample in samples)
                {
                    var placed = new PlacedModel(placement.Site, floor, placement.Structure, sample);
                    yield return new SeriesResult(motion, placed, AnalysisStore.Within(all, index, entry.IndexOf(placed), 1));
                }
            }
        }
    }

    public List<Exposure> Exposures(Placement placement, Demand demand)
    {
        List<Exposure> exposures = [];
        foreach ((MotionId motion, PlacedModel placed, ArraySegment<Analysis> analyses) in SeriesOf(placement))
        {
            DemandGauge gauge = entry.ModelOf(placed).Gauge;
            foreach (Analysis analysis in analyses)
            {
                exposures.Add(new Exposure(motion, placed.Sample, analysis.ScaledTo, analysis.Intensity, analysis.DemandOn(gauge, demand)));
            }
        }

        return exposures;
    }

    public Capacity[] Capacities(Placement placement, LimitState limit) => [.. SeriesOf(placement).Select(series =>
    {
        DemandGauge gauge = entry.ModelOf(series.Placed).Gauge;
        (double intensity, bool censored, double width) = CapacitySearch.Estimate([.. series.Analyses.Select(analysis => analysis.PointOn(gauge, limit))]);
        return new Capacity(series.Motion, series.Placed, intensity, censored, width);
    })];

    /// <summary>
    /// Each analysis's chance of having reached a limit. An incremental analysis is read at its levels only, and counts as having
    /// reached the limit from its capacity on.
    /// </summary>
    public IEnumerable<(Exposure Run, double Reached)> Outcomes(Placement placement, LimitState limit) => entry.Design == StudyDesign.Ida
        ? from series in SeriesOf(placement)
          from level in entry.Scaling!.Levels
          select (new Exposure(series.Motion, series.Placed.Sample, level, level, null), ReachedBy(level, series, limit))
        : Exposures(placement, limit.Demand).Select(run => (run, limit.ProbabilityAt(run.Demand)));

    /// <summary>By the largest demand up to that level.</summary>
    private double ReachedBy(double level, SeriesResult series, LimitState limit) => series.Analyses
        .Where(analysis => analysis.ScaledTo <= level)
        .Select(analysis => limit.ProbabilityAt(analysis.DemandOn(entry.ModelOf(series.Placed).Gauge, limit.Demand)))
        .DefaultIfEmpty().Max();

    /// <summary>For Sobol indices a draw starts with its rows of two hypercubes, and each of those is stratified.</summary>
    private static ModelDraws? DrawsOf(StudyCase entry)
    {
        if (entry.Sampling is not { } sampling || entry.Samples.Count < 2 * sampling.ModelsPerDraw)
        {
            return null;
        }

        ModelSample[][] draws = [.. entry.Samples.Chunk(sampling.ModelsPerDraw)];
        int hypercubes = sampling.Method switch { SamplingMethod.MonteCarlo => 0, SamplingMethod.LatinHypercube => 1, _ => 2 };
        StratifiedInput[] inputs = [..
            from hypercube in Enumerable.Range(0, hypercubes)
            from input in sampling.Inputs.Index()
            select new StratifiedInput(input.Item.Distribution, [.. draws.Select(draw => draw[hypercube].Values[input.Index])])];
        return new ModelDraws(draws.Length, inputs, sampling.Redrawn);
    }
}
