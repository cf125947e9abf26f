using SdofSuite.IO.Curves;
using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>What a hazard file may leave unsaid. <paramref name="Site"/> counts its rows from 1; <paramref name="Levels"/> are in its own unit.</summary>
internal sealed record HazardOptions(GivenAxis Axis, double? InvestigationTime = null, int? Site = null, IReadOnlyList<double>? Levels = null)
{
    private const int MostLevels = 10_000;

    /// <summary>Picks a site by its name, in place of its number.</summary>
    public string? SiteName { get; init; }

    /// <summary>Of a plain table, by heading or number.</summary>
    public string? IntensityColumn { get; init; }

    /// <summary>Of a plain table: what its column of exceedances holds, and its heading or number.</summary>
    public (FrequencyKind Kind, string Column)? Frequency { get; init; }

    /// <summary>What the fragility curves are on, which picks among a table's measures.</summary>
    public CurveAxis? Curves { get; init; }

    /// <summary>Whether a measure is the one that --hazard-intensity names, or else the one that the curves are on.</summary>
    public bool Wants(string measure)
    {
        (string? key, double? period) = MeasureText.Parse(Axis.Intensity ?? "") is { } given
            ? (given.Kind.Key, given.Period)
            : (Curves?.Measure, Curves?.Period);
        if (MeasureText.Parse(measure) is not { } text)
        {
            return Names.Fold(measure) == key;
        }

        return text.Kind.Key == key && (period is not double ours || text.Period is not double theirs || MeasureText.SamePeriod(ours, theirs));
    }

    /// <summary>Rising numbers between commas, or first:last:step. Anything else is an argument fault.</summary>
    public static double[] ParseLevels(string text)
    {
        double[] numbers = [.. text.Split(',', ':').Select(Quantity.Number(1e-12, 1e6).Parse)];
        if (!text.Contains(':'))
        {
            return numbers;
        }

        return numbers is [double first, double last, double step] && (last - first) / step is > 0 and < MostLevels and double steps
            && Math.Abs(steps - Math.Round(steps)) < 1e-6
            ? [.. Enumerable.Range(0, (int)Math.Round(steps) + 1).Select(i => Numbers.Tidy(first + i * step, 12))]
            : throw new ArgumentException($"{Names.Quote(text)} is not first:last:step with a whole number of steps. Write it as 0.05:1.4:0.05.");
    }
}
