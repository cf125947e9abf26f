namespace SdofSuite.Loss;

/// <summary>Warnings about sets of curves. One that holds for many sets is given once, with their names.</summary>
internal static class SetWarnings
{
    private const int MostNamed = 4;

    public static IEnumerable<string> Gather<T>(IEnumerable<T> items, Func<T, string> nameOf, Func<T, IEnumerable<string?>> warningsOf) =>
        from item in items
        from warning in warningsOf(item).OfType<string>()
        group nameOf(item) by warning into names
        select $"{List([.. names])}: {names.Key}";

    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");

    /// <summary>Such as "collapse (no exceedances)", for each limit state that has no curve.</summary>
    public static string Missing(FragilitySet set) =>
        string.Join(", ", set.Limits.Where(limit => !limit.HasCurve).Select(limit => $"{limit.Name} ({limit.Remark})"));

    /// <summary>One warning for all the curves that miss the data they were fitted to, the worst first.</summary>
    public static IEnumerable<string> Misfits(IEnumerable<FragilitySet> sets)
    {
        string[] curves = [..
            from set in sets
            from limit in set.Limits
            where limit is { HasCurve: true, MisfitGap: not null }
            let gap = limit.MisfitGap!.Value
            orderby Math.Abs(gap) descending
            select FormattableString.Invariant($"{limit.Name} of {set.Name} ({100 * Math.Abs(gap):F0} points {(gap > 0 ? "above" : "below")})")];
        if (curves.Length > 0)
        {
            yield return $"These curves miss the data that they were fitted to, and what is found from them shares that error: {List(curves)}.";
        }
    }

    /// <summary>What holds whatever the curves are used for.</summary>
    public static IEnumerable<string?> Doubts(FragilitySet set) =>
    [
        .. set.Limits.Where(limit => limit is { HasCurve: true, PoorlyDetermined: true })
            .Select(limit => $"the curve of {limit.Name} is poorly determined, and is used as asked."),
        set.Limits.Any(limit => limit is { HasCurve: false, PoorlyDetermined: true })
            ? "a poorly determined curve counts as none. Add --keep-poor to use it."
            : null,
        set.Limits.Any(limit => limit is { HasCurve: true, Status: "penalized" })
            ? "a penalised fit is used, whose beta reflects the spacing of the intensities."
            : null,
    ];
}
