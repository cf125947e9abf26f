using MathNet.Numerics.Statistics;
using SdofSuite.Numerics;
using SdofSuite.Signals;
using SdofSuite.Spectra;

namespace SdofSuite.Studies;

/// <summary>A study's motions beside a target that they were not selected for, at the intensity level whose motions come nearest to it.</summary>
internal sealed class TargetComparison
{
    private const int MostMotions = 24;
    private const int MotionsPerTrial = 4;
    private const int MostSites = 4;

    private readonly StudyCase entry;

    public TargetComparison(StudyCase entry, TargetSpectrum target)
    {
        (this.entry, Target) = (entry, target);
        double[] periods = [.. Interpolation.LogSpaced(0.03, 4, 100), .. target.Corners.Where(corner => corner is > 0.03 and < 4)];
        Periods = periods.Where(target.Covers).Order().ToArray() is [_, _, ..] covered ? covered : [.. target.Corners.Where(corner => corner > 0)];
        IEnumerable<double?> levels = (entry.Scaling?.Levels ?? entry.Motions.Targets).Select(level => (double?)level).DefaultIfEmpty();
        Level = levels.MinBy(level => Math.Abs(LogRatio(Spectra(IntensityLocation.Rock, 0, level, MotionsPerTrial))));
        Rock = Spectra(IntensityLocation.Rock, 0, Level, MostMotions);
        Surfaces = [.. entry.Sites.Index().Where(site => site.Item.Column is not null).Take(MostSites)
            .Select(site => (site.Item.Name, Median(Spectra(IntensityLocation.Surface, site.Index, Level, MostMotions))))];
    }

    public TargetSpectrum Target { get; }

    /// <inheritdoc cref="RecordedGround.InputName"/>
    public string InputName => entry.InputName();

    public double[] Periods { get; }

    /// <summary>A scaling level, or else a target PGV; null if the study has neither.</summary>
    public double? Level { get; }

    /// <summary>Each motion's pseudo-accelerations, in m/s².</summary>
    public double[][] Rock { get; }

    /// <summary>The geometric mean at each site that has soil.</summary>
    public IReadOnlyList<(string Site, double[] Median)> Surfaces { get; }

    /// <summary>The geometric mean at each period.</summary>
    public static double[] Median(double[][] spectra) => [.. spectra[0].Select((_, i) => spectra.Select(spectrum => spectrum[i]).GeometricMean())];

    private double LogRatio(double[][] spectra) => Median(spectra).Zip(Periods, (median, period) => Math.Log(median / Target.At(period))).Average();

    private double[][] Spectra(IntensityLocation location, int site, double? level, int most)
    {
        MotionSet motions = entry.Motions;
        IEnumerable<MotionId> chosen = entry.Scaling is null && level is not null
            ? motions.Ids.Where(motion => motions.Scenarios[motion.Source].TargetPgv == level).OrderBy(motion => motion.Realization).Take(most)
            : motions.Spread(most);
        var chain = new MotionChain(new StageClock());
        var placed = new PlacedModel(site, Floor: 0, Structure: 0, Sample: 0);
        return [.. chosen.Select(motion => chain.At(location, entry, motion, placed, level ?? 0).Motion.PseudoAccelerations(Periods, Target.Damping))];
    }
}
