namespace SdofSuite.Reports.Fitting;

/// <summary>Keeps a table of many groups from burying its results in warnings.</summary>
internal static class FitWarnings
{
    private const int MostOfAKind = 5;

    /// <summary>
    /// <paramref name="doubtsOf"/> gives one place to each kind of warning, which is null where it does not apply. Of each kind the first few are
    /// given, and the rest counted.
    /// </summary>
    public static IEnumerable<string> Summarized<T>(IEnumerable<T> fits, Func<T, string> nameOf, Func<T, string?[]> doubtsOf)
    {
        var kinds =
            from fit in fits
            from doubt in doubtsOf(fit).Index()
            where doubt.Item is not null
            group (Name: nameOf(fit), Text: doubt.Item) by doubt.Index into kind
            orderby kind.Key
            select kind.ToArray();
        foreach ((string Name, string Text)[] kind in kinds)
        {
            int shown = Math.Min(kind.Length, MostOfAKind);
            foreach ((int index, (string name, string text)) in kind[..shown].Index())
            {
                string rest = index == shown - 1 && kind.Length > shown ? $" The like holds for {kind.Length - shown} more; the tables have them all." : "";
                yield return name == "" ? $"{text}{rest}" : $"{name}: {text}{rest}";
            }
        }
    }
}
