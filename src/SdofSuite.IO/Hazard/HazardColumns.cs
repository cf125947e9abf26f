using System.Text.RegularExpressions;
using SdofSuite.IO.Curves;

namespace SdofSuite.IO.Hazard;

/// <summary>How a table says how often an intensity is exceeded. Of several columns, the earliest kind is read.</summary>
internal enum FrequencyKind
{
    Rate,
    ReturnPeriod,
    Poe,
}

/// <summary><paramref name="Years"/> is the span that the heading of a probability states, which the column's name and unit no longer hold.</summary>
internal sealed record FrequencyColumn(Column Column, FrequencyKind Kind, double? Years);

/// <summary>Finds the two columns of a plain hazard table, by their headings or by the flags that name them.</summary>
internal static partial class HazardColumns
{
    public const string IntensityFlag = "--hazard-im-column";

    private const string OfExceedance = "(_of_exceed[ae]nce)?";
    private const string Exceedance = "(exceed[ae]nce_)?";

    /// <summary>These mark the row of headings.</summary>
    public static string[] UsualNames { get; } = ["return_period", "annual_rate", "rate", "annual_frequency", "annual_probability", "poe", "probability"];

    public static string FlagOf(FrequencyKind kind) => $"--hazard-{Names.Of(kind).Replace('_', '-')}-column";

    /// <summary>Whether a table has a column that only a hazard curve would have.</summary>
    public static bool Fits(Table table) => Recognised(table).Any(found => !found.Column.IsCalled("probability"));

    public static FrequencyColumn Frequency(Table table, HazardOptions options)
    {
        if (options.Frequency is var (kind, name))
        {
            return Describe(table.Named(name, FlagOf(kind)), kind);
        }

        FrequencyColumn[] found = [.. Recognised(table).OrderBy(column => column.Kind).ThenBy(column => column.Years ?? double.PositiveInfinity)];
        return found switch
        {
            [] => throw new InputException(table.File.Name, "this is not a hazard curve: "
                + "it has no column annual_rate, return_period, annual_probability or poe, and none such as poe-0.1. "
                + (table.HasHeadings ? $"Columns found: {string.Join(", ", table.Columns.Select(column => column.Heading))}. " : "Add a row of headings. ")
                + $"Name yours with one of {string.Join(", ", Enum.GetValues<FrequencyKind>().Select(FlagOf))}."),
            [var first, var second, ..] when (first.Kind, first.Years) == (second.Kind, second.Years) => throw new InputException(
                table.File.Name,
                $"both {Names.Quote(first.Column.Heading)} and {Names.Quote(second.Column.Heading)} could be the hazard. Name one with {FlagOf(first.Kind)}."),
            _ => found[0],
        };
    }

    /// <summary>Of several measures, the one that --hazard-intensity names, or else the one that the curves are on.</summary>
    public static Column Intensity(Table table, HazardOptions options, Column frequency)
    {
        if ((options.IntensityColumn is string name ? table.Named(name, IntensityFlag) : IntensityCells.GenericColumn(table)) is { } named)
        {
            return named;
        }

        Column[] numeric = [.. table.Columns.Where(column => column.Index != frequency.Index && KindOf(column) is null && NumberCells.AreIn(table, column))];
        Column[] measures = Array.FindAll(numeric, column => MeasureText.Parse(column.Heading) is not null);
        Column[] wanted = Array.FindAll(measures, column => options.Wants(column.Heading));
        Column[] candidates = Array.Find([wanted, measures], columns => columns.Length > 0) ?? numeric;
        return candidates is [Column only] ? only : throw new InputException(table.File.Name, candidates.Length == 0
            ? "there is no column of intensities. Add one, headed as in 'PGA (g)'."
            : $"the intensities could be in any of {string.Join(", ", candidates.Select(column => Names.Quote(column.Heading)))}. "
                + $"Name the column of the curves' measure with {IntensityFlag}.");
    }

    /// <summary>From a title such as "Probability of exceedance in 50 years"; null unless the titles give one span.</summary>
    public static double? YearsInTitles(Table table)
    {
        double?[] spans = [.. table.Titles.Where(line => ProbabilityTitle().IsMatch(line)).Select(YearsIn).Where(years => years is not null).Distinct()];
        return spans is [var only] ? only : null;
    }

    public static IEnumerable<FrequencyColumn> Recognised(Table table) =>
        table.Columns.Select(column => KindOf(column) is { } kind ? Describe(column, kind) : null).OfType<FrequencyColumn>();

    private static FrequencyKind? KindOf(Column column) => Names.Fold(column.Name) switch
    {
        var name when RateName().IsMatch(name) => FrequencyKind.Rate,
        var name when PeriodName().IsMatch(name) => FrequencyKind.ReturnPeriod,
        _ => PoeName().IsMatch(Names.Fold(WithoutSpan(column.Name))) ? FrequencyKind.Poe : null,
    };

    private static FrequencyColumn Describe(Column column, FrequencyKind kind)
    {
        if (kind != FrequencyKind.Poe)
        {
            return new FrequencyColumn(column, kind, null);
        }

        double? years = Numbers.TryParse(Span().Match($"{column.Name} {column.Unit}").Groups["years"].Value, out double stated) ? stated
            : Annual().IsMatch(Names.Fold(column.Name)) ? 1
            : null;
        return new FrequencyColumn(column with { Name = WithoutSpan(column.Name), Unit = WithoutSpan(column.Unit) }, kind, years);
    }

    private static double? YearsIn(string title) => Numbers.TryParse(Span().Match(title).Groups["years"].Value, out double years) ? years
        : title.Contains("annual prob", StringComparison.OrdinalIgnoreCase) ? 1
        : null;

    private static string WithoutSpan(string text) => Span().Replace(text, "").Trim(' ', '_', ',', '-');

    [GeneratedRegex($"^((mean_)?(annual_)?{Exceedance}(rate|freq(uency)?){OfExceedance}|maf|mafe|afo?e|lambda)$")]
    private static partial Regex RateName();

    [GeneratedRegex("^(mean_|average_)?(return_period|recurrence_interval|rp|ari)(_(in_)?(years?|yrs?))?$")]
    private static partial Regex PeriodName();

    [GeneratedRegex($"^((mean_)?(annual_)?(poe|{Exceedance}prob(ability)?{OfExceedance})|aep|apoe)$")]
    private static partial Regex PoeName();

    /// <summary>A return period, or one level's "10% in 50 years", says nothing of the column.</summary>
    [GeneratedRegex(@"^(?!.*(return|[0-9] ?%)).*\b(probabilit|poes?\b|(investigation|exposure) (time|period))", RegexOptions.IgnoreCase)]
    private static partial Regex ProbabilityTitle();

    [GeneratedRegex("^((mean_)?annual_|aep$|apoe$)")]
    private static partial Regex Annual();

    [GeneratedRegex(@"((?<![a-z])in[ _]*)?(?<years>[0-9]+(\.[0-9]+)?)[ _-]*(years?|yrs?|y)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Span();
}
