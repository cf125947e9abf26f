using System.Globalization;
using SdofSuite.Loss;

namespace SdofSuite.IO.Exports;

/// <summary>What the writers of curves share.</summary>
internal static class ExportText
{
    /// <summary>Twelve digits, so that a number which has been to SI and back is written as it was read.</summary>
    public static double Round(double value) => Numbers.Tidy(value, 12);

    /// <summary>As Python prints it, since both programs match a period as text: 1.0 and 0.3, never 1 or 0.30.</summary>
    public static string Period(double seconds) => seconds.ToString("0.0#####", CultureInfo.InvariantCulture);

    /// <summary>For a format that holds a median and a beta, and nothing of the range over which they apply.</summary>
    public static void RequireLognormal(IReadOnlyList<FragilitySet> sets, List<string> warnings)
    {
        if (sets.FirstOrDefault(set => set.Levels.Length > 0) is { } tabulated)
        {
            throw new InputException(
                tabulated.Source, $"the curves of {tabulated.Name} are tabulated, and have no median and beta. Export them with --format nrml.");
        }

        const string Lost = "this format has no place for a no-damage limit, minIML or maxIML, so the curves go on past them.";
        warnings.AddRange(SetWarnings.Gather(sets, set => set.Name, set => [set.NoDamageBelow > 0 || set.Held is not null ? Lost : null]));
    }

    public static string? LostWeights(FragilitySet set) =>
        set.Limits.Any(limit => limit.StateWeights.Count > 0)
            ? "this format has no place for DamageStateWeights, so each limit state is one damage state."
            : null;

    /// <summary>What the other program will take for granted. Curves that are written in order cannot cross.</summary>
    public static IEnumerable<string?> Caveats(FragilitySet set, bool isOrdered = false) =>
    [
        set.Axis is { Location: "rock", AsRecorded: false }
            ? "the curves are on rock motion and include any soil. Use them with motions on rock, or the soil counts twice."
            : null,
        set.Axis.IsTarget ? $"the scenarios' target {set.Axis.Symbol} is written as {set.Axis.Symbol}." : null,
        set.Axis.HoldsScatter
            ? "these curves hold the scatter of PGV, so a risk from them and a hazard curve counts it twice. Fit them on the measured PGV first."
            : null,
        set.Held is null && set.Limits.Any(limit => limit.Lognormal?.Median < set.Supported?.Lowest || limit.Lognormal?.Median > set.Supported?.Highest)
            ? "a median lies outside the analysed intensities, which the exported file cannot show."
            : null,
        (set.CurvesCross(), isOrdered) switch
        {
            (true, true) => "the curves cross. There the milder is raised to the more severe, so that no probability is negative.",
            (true, false) => "the curves cross, so differencing them gives a negative probability at some intensities.",
            _ => null,
        },
    ];
}
