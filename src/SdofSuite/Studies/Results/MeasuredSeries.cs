using SdofSuite.Intensity;

namespace SdofSuite.Studies;

/// <summary>The analyses of one placed model under one motion, with measures of the shaking where the case's own axis is.</summary>
internal sealed class MeasuredSeries
{
    private readonly Dictionary<string, double[]> values = [];

    /// <summary>A measure with a threshold is taken only at the levels, and is 0 at the runs of a capacity search.</summary>
    public MeasuredSeries(CaseData data, MotionChain chain, MotionId motion, PlacedModel placed, IEnumerable<IntensityMeasure> measures)
    {
        StudyCase entry = data.Case;
        (Motion, Placed) = (motion, placed);
        Analyses = [.. data.AnalysesUnder(motion).Where(analysis => analysis.PlacedIndex == entry.IndexOf(placed))];
        foreach (IntensityMeasure measure in measures)
        {
            double At(Analysis analysis) => chain.At(entry.Axis.Location, entry, motion, placed, analysis.ScaledTo).Measure(measure.Key, measure.Period);
            if (IsProportional(entry, placed.Site) && measure.ScalingPower is double power)
            {
                Analysis first = Analyses.First(analysis => IsAtLevel(entry, analysis));
                double unscaled = At(first) / Math.Pow(first.ScaleFactor, power);
                values[measure.Key] = [.. Analyses.Select(analysis => unscaled * Math.Pow(analysis.ScaleFactor, power))];
            }
            else
            {
                values[measure.Key] = [.. Analyses.Select(analysis => IsAtLevel(entry, analysis) ? At(analysis) : 0)];
            }
        }
    }

    public MotionId Motion { get; }

    public PlacedModel Placed { get; }

    /// <summary>By rising intensity.</summary>
    public IReadOnlyList<Analysis> Analyses { get; }

    /// <summary>The measure under each of the analyses.</summary>
    public IReadOnlyList<double> this[IntensityMeasure measure] => values[measure.Key];

    /// <summary>Whether the motions at the axis's place are multiples of one another, as they are unless soil lies between it and the scaling.</summary>
    public static bool IsProportional(StudyCase entry, int site) => entry.Scaling?.Axis.Location is { } scaled
        && (scaled == entry.Axis.Location || (scaled < entry.Axis.Location && (scaled != IntensityLocation.Rock || entry.Sites[site].Column is null)));

    /// <summary>False for the runs of a capacity search.</summary>
    public static bool IsAtLevel(StudyCase entry, Analysis analysis) => entry.Scaling?.Levels.Contains(analysis.ScaledTo) != false;
}
