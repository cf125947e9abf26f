using SdofSuite.IO.Curves;
using SdofSuite.IO.Hazard;
using SdofSuite.Loss;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>A site's hazard curve, what its file leaves unsaid, and how it is integrated.</summary>
/// <param name="File">OpenQuake's CSV or XML, the USGS's CSV, or a plain table. Without one, no other property may be given.</param>
public sealed record HazardInput(Source? File)
{
    private static readonly Quantity SpanOfYears = Quantity.Number(1e-3, 1e5);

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

    private Flag SiteFlag => new("--hazard-site", Site?.Text);

    private Flag LevelsFlag => new("--hazard-levels", Levels?.Text);

    private (FrequencyKind Kind, Flag Column)[] FrequencyColumns =>
    [
        ColumnOf(FrequencyKind.Rate, RateColumn), ColumnOf(FrequencyKind.ReturnPeriod, ReturnPeriodColumn), ColumnOf(FrequencyKind.Poe, PoeColumn),
    ];

    /// <summary>Null without a file. What the <paramref name="curves"/> are on picks among a table's measures.</summary>
    internal SiteHazard? Read(JobContext context, CurveAxis? curves)
    {
        if (File is null)
        {
            RefuseStrayFlags();
            return null;
        }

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
        SiteHazard hazard = new HazardFile(context.Open(File), options).Read();
        return hazard with
        {
            Years = Given(Years).As(SpanOfYears) ?? hazard.Years,
            Integration = Given(Integration).Choice<HazardIntegration>() ?? hazard.Integration,
        };
    }

    private static (FrequencyKind, Flag) ColumnOf(FrequencyKind kind, string? column) => (kind, new Flag(HazardColumns.FlagOf(kind), column));

    private void RefuseStrayFlags()
    {
        string[] strays = NamesGiven([
            SiteFlag, new("--hazard-intensity", Intensity), new("--hazard-unit", Unit), LevelsFlag, new(HazardColumns.IntensityFlag, IntensityColumn),
            .. FrequencyColumns.Select(entry => entry.Column), Given(InvestigationTime), Given(Years), Given(Integration)]);
        if (strays is [string first, ..])
        {
            throw new InputException(first, "this needs a hazard curve. Give one with --hazard.");
        }
    }
}
