using SdofSuite.Loss;

namespace SdofSuite.IO.Exports;

/// <summary>The choices that come before any format's writer, and the plain table that every command reads back.</summary>
internal static class CurveExport
{
    /// <summary>NRML cannot mark a limit state as having no curve, so such sets are refused, or left out whole if that is asked.</summary>
    public static FragilitySet[] Complete(IReadOnlyList<FragilitySet> sets, bool skipOthers, List<string> warnings)
    {
        FragilitySet[] complete = [.. sets.Where(set => set.IsComplete)], others = [.. sets.Where(set => !set.IsComplete)];
        if (others is [var first, ..] && (!skipOthers || complete.Length == 0))
        {
            string?[] fixes =
            [
                "Keep the limit states that have curves with --limit-states",
                complete.Length > 0 ? "leave out the incomplete sets with --skip-incomplete" : null,
                others.Any(set => set.Limits.Any(limit => limit is { HasCurve: false, PoorlyDetermined: true }))
                    ? "use poorly determined curves with --keep-poor"
                    : null,
            ];
            string more = others.Length > 1 ? $", and {others.Length - 1} more of the {sets.Count} sets lack one" : "";
            throw new InputException(
                first.Source, $"{first.Name} has no curve for {SetWarnings.Missing(first)}{more}. {string.Join(", or ", fixes.OfType<string>())}.");
        }

        warnings.AddRange(others.GroupBy(SetWarnings.Missing)
            .Select(same => $"Left out, having no curve for {same.Key}: {string.Join(", ", same.Select(set => set.Name))}."));
        return complete;
    }

    /// <summary>A row per limit state, with or without a curve, in SI.</summary>
    public static string Table(IReadOnlyList<FragilitySet> sets, List<string> warnings)
    {
        ExportText.RequireLognormal(sets, warnings);
        warnings.AddRange(SetWarnings.Gather(
            sets,
            set => set.Name,
            set => [set.IsComplete ? null : $"there is no curve for {SetWarnings.Missing(set)}; the median is empty.", ExportText.LostWeights(set)]));
        IEnumerable<object?[]> rows = sets.SelectMany(set => set.Limits.Select(limit => new object?[]
        {
            set.Name, limit.Name, limit is { HasCurve: false, PoorlyDetermined: true } ? "poorly_determined" : limit.Status,
            limit.Lognormal is { } curve ? ExportText.Round(curve.Median) : null, limit.Lognormal is { } same ? ExportText.Round(same.Beta) : null,
            limit.PoorlyDetermined, set.Axis.Name, set.Axis.Unit,
        }));
        using var text = new StringWriter();
        CsvOutput.Write(text, "group,limit_state,status,median,beta,poorly_determined,intensity,unit", rows);
        return text.ToString();
    }
}
