using SdofSuite.IO.Curves;
using SdofSuite.IO.Hazard;
using SdofSuite.Loss;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>A site's hazard curve, what its file leaves unsaid, and how it is integrated.</summary>
/// <param name="File">OpenQuake's CSV or XML, the USGS's CSV, or a plain table. Null for <see cref="Points"/>, or for no hazard.</param>
public sealed record HazardInput(Source? File)
{
    private static readonly Quantity SpanOfYears = Quantity.Number(1e-3, 1e5);

    /// <summary>In place of a file: a code's return periods in years, each with its intensity, as in "475:0.25g,2475:0.5g".</summary>
    public string? Points { get; init; }

    /// <summary>k of the tails, in rate = k0 im^-k. One point needs it. By default each tail keeps the slope of the curve's end.</summary>
    public Amount? Slope { get; init; }

    /// <summary>The annual rate that is acceptable, or one for each limit state that is named, as in "minor=0.01,collapse=2e-4".</summary>
    public Amount? TargetRate { get; init; }

    /// <summary>Which of several sites in the file, by number from 1 or by name.</summary>
    public Amount? Site { get; init; }

    /// <summary>The measure, if the file does not state it.</summary>
    public string? Intensity { get; init; }

    /// <summary>Its unit, if the table does not state it.</summary>
    public string? Unit { get; init; }

    /// <summary>Of an old OpenQuake file that has only probabilities: a list, or first:last:step.</summary>
    public Amount? Levels { get; init; }

    /// <summary>The table's column of intensities, by heading or by number from 1.</summary>
    public string? IntensityColumn { get; init; }

    /// <summary>Its column of annual rates of exceedance, likewise.</summary>
    public string? RateColumn { get; init; }

    /// <summary>Its column of return periods, likewise.</summary>
    public string? ReturnPeriodColumn { get; init; }

    /// <summary>Its column of probabilities of exceedance, likewise.</summary>
    public string? PoeColumn { get; init; }

    /// <summary>The years in which those probabilities apply, if the file does not state them.</summary>
    public Amount? InvestigationTime { get; init; }

    /// <summary>The span for which probabilities of damage are given; 50 by default.</summary>
    public Amount? Years { get; init; }

    /// <summary>"log-log", the default, or "openquake" for that engine's coarser sum.</summary>
    public string? Integration { get; init; }

    private Flag PointsFlag => new("--hazard-points", Points);

    private Flag SlopeFlag => new("--hazard-slope", Slope?.Text);

    private Flag[] FileFlags =>
    [
        SiteFlag, new("--hazard-intensity", Intensity), new("--hazard-unit", Unit), LevelsFlag, new(HazardColumns.IntensityFlag, IntensityColumn),
        .. FrequencyColumns.Select(entry => entry.Column), Given(InvestigationTime), Given(Integration),
    ];

    private Flag SiteFlag => new("--hazard-site", Site?.Text);

    private Flag LevelsFlag => new("--hazard-levels", Levels?.Text);

    private (FrequencyKind Kind, Flag Column)[] FrequencyColumns =>
    [
        ColumnOf(FrequencyKind.Rate, RateColumn), ColumnOf(FrequencyKind.ReturnPeriod, ReturnPeriodColumn), ColumnOf(FrequencyKind.Poe, PoeColumn),
    ];

    /// <summary>Null without a file or points. What the first of the <paramref name="sets"/> is on picks among a table's measures.</summary>
    internal SiteHazard? Read(JobContext context, IReadOnlyList<FragilitySet> sets)
    {
        if (File is null && Points is null)
        {
            Refuse([.. FileFlags, SlopeFlag, Given(TargetRate), Given(Years)], "this needs a hazard curve. Give one with --hazard.");
            return null;
        }

        CurveAxis? curves = sets.Count > 0 ? sets[0].Axis : null;
        double? slope = SlopeFlag.As(HazardKeys.Slope.Range);
        SiteHazard hazard = File is null ? ReadPoints(context, curves!, slope) : ReadFile(context, File, curves, slope);
        string[] limits = [.. sets.SelectMany(set => set.Limits).Select(limit => limit.Name).Distinct()];
        return hazard with
        {
            Years = Given(Years).As(SpanOfYears) ?? hazard.Years,
            Integration = Given(Integration).Choice<HazardIntegration>() ?? hazard.Integration,
            Targets = TargetRate is null ? RateTargets.None : InputException.At("--target-rate", () => TargetRates.ParseList(TargetRate.Text, limits)),
        };
    }

    /// <summary>They are on the measure of the <paramref name="curves"/>, on the ground.</summary>
    private SiteHazard ReadPoints(JobContext context, CurveAxis curves, double? slope)
    {
        Refuse(FileFlags, $"this applies to the file of --hazard, and {PointsFlag.Name} are on the curves' own measure. Drop it.");
        (double, double) PointOf(string text)
        {
            if (text.Split(':', StringSplitOptions.TrimEntries) is not [string years, string intensity] || Quantity.UnitOf(intensity) == "")
            {
                throw new InputException(PointsFlag.Name, $"{Names.Quote(text)} is not a return period and an intensity with its unit. Write it as 475:0.25g.");
            }

            return (
                InputException.At(PointsFlag.Name, () => HazardPointKeys.ReturnPeriod.Range.Parse(years)),
                IntensityFlags.Read(context, PointsFlag.Name, intensity, curves));
        }

        ExtendedHazard extended = CodePoints.Read(PointsFlag.Name, Points!.Split(',').Select(PointOf), slope, $"{SlopeFlag.Name} ");
        CurveAxis axis = curves with { Location = "", IsTarget = false, HoldsScatter = false };
        return new SiteHazard(extended.Curve(), axis, PointsFlag.Name) { Extended = extended, IsFromPoints = true };
    }

    private SiteHazard ReadFile(JobContext context, Source file, CurveAxis? curves, double? slope)
    {
        Refuse([PointsFlag], "--hazard gives the hazard already. Give only one.");
        bool isNamed = Site is not null && !Numbers.TryParse(Site.Text, out _);
        var options = new HazardOptions(new GivenAxis("--hazard-", Intensity, Unit))
        {
            InvestigationTime = Given(InvestigationTime).As(SpanOfYears),
            Site = isNamed ? null : SiteFlag.Count(int.MaxValue),
            SiteName = isNamed ? SiteFlag.Text : null,
            Levels = Levels is null ? null : InputException.At(LevelsFlag.Name, () => HazardOptions.ParseLevels(Levels.Text)),
            IntensityColumn = IntensityColumn,
            Frequency = FrequencyColumns.Where(entry => entry.Column.IsGiven).ToArray() switch
            {
                [] => null,
                [var only] => (only.Kind, only.Column.Text!),
                [var first, var second, ..] => throw new InputException(second.Column.Name, $"{first.Column.Name} names the hazard already. Give only one."),
            },
            Curves = curves,
        };
        SiteHazard hazard = new HazardFile(context.Open(file), options).Read();
        return hazard with { Extended = ExtendedHazard.Of(hazard.Curve.Levels, hazard.Curve.AnnualRates, slope) };
    }

    private static (FrequencyKind, Flag) ColumnOf(FrequencyKind kind, string? column) => (kind, new Flag(HazardColumns.FlagOf(kind), column));

    private static void Refuse(Flag[] flags, string problem)
    {
        if (NamesGiven(flags) is [string first, ..])
        {
            throw new InputException(first, problem);
        }
    }
}
