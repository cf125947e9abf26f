using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.Reports.Fitting;
using SdofSuite.Reports.Risk;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>A study's curves as tables for people: a short form that leads with the curves of each floor, and a long one with every fit.</summary>
internal sealed class CurveTables(FittedStudy result)
{
    private readonly StudyPlan study = result.Study;

    /// <summary>How to read the tables.</summary>
    public string Key => "The probability of reaching a limit is Φ(ln(intensity / median) / beta). "
        + $"Intensity: {string.Join(" or ", study.Cases.Select(entry => entry.Axis.Label()).Distinct())}, "
        + $"with {(study.Cases.Any(entry => entry.Motions.IsWeighted) ? "scenario" : "equal")} weights.";

    private bool IsSweep => study.Parameters.Count > 0;

    private IEnumerable<Row> Rows => result.Cases.SelectMany(entry => entry.Placements.Select(placement => new Row(entry, placement)));

    private IEnumerable<Row> OfSingleFloors => Rows.Where(row => row.Placement.Floor is not null);

    /// <summary>
    /// A table for each run of structures with the same limits, with a median and a beta for each limit that has a curve somewhere in it.
    /// A sweep keeps all its rows. Otherwise a row with no curve at all is left to <see cref="Missing"/>.
    /// </summary>
    public IEnumerable<TextTable> Short() =>
        from alike in OfSingleFloors.GroupBy(row => string.Join('\n', row.Limits.Select(StudyWords.Limit)))
        let rows = alike.Where(row => IsSweep || row.Fits.Any(IsUsable)).ToArray()
        where rows.Length > 0
        let limits = rows[0].Limits.Index().Where(limit => IsSweep || rows.Any(row => IsUsable(row.Fits[limit.Index]))).ToArray()
        select new TextTable(
            [.. PlaceHeadings, .. limits.SelectMany(limit => new[] { $"{StudyWords.Limit(limit.Item)}: median", "beta" })],
            rows.Select(row => (IReadOnlyList<string>)[.. PlaceCells(row), .. limits.SelectMany(limit => ShortCells(row.Fits[limit.Index], row.UnitSize))]))
            .WithoutEmptyColumns();

    /// <summary>A row for every main curve, pools of floors included.</summary>
    public TextTable Long() => new TextTable(
        [.. PlaceHeadings, "Limit", "Reached", "Median", $"{Format.Percent(study.Cases[0].Confidence, 4)} interval", "Beta", "Remark"],
        from row in Rows
        from limit in row.Limits.Zip(row.Fits)
        let fit = limit.Second
        let curve = IsUsable(fit) ? fit.Curve : null
        select (IReadOnlyList<string>)[
            .. PlaceCells(row), StudyWords.Limit(limit.First), $"{Format.Count(Math.Round(fit.Exceedances))} of {Format.Count(fit.Analyses)}",
            curve is null ? "" : Format.Number(curve.Median / row.UnitSize),
            curve is null ? "" : Format.Interval(fit, row.Case.Case.Confidence, row.UnitSize),
            curve is null ? "" : Format.Fixed(curve.Beta, 2), Remark(fit, row.Case.Case.Axis)]).WithoutEmptyColumns();

    /// <summary>The footnotes that the short tables need, and then what they have no curve for.</summary>
    public IEnumerable<string> Notes()
    {
        FragilityFit[] fits = [.. OfSingleFloors.SelectMany(row => row.Fits).Where(IsUsable)];
        return Marks.Where(mark => fits.Any(mark.Applies)).Select(mark => $"{mark.Mark} {mark.Meaning}").Concat(Missing());
    }

    private static (string Mark, Func<FragilityFit, bool> Applies, string Meaning)[] Marks =>
    [
        ("*", fit => fit.MedianExtrapolated, "The median lies outside the intensities that were analysed."),
        ("(p)", fit => fit.Status == FitStatus.Penalized, "A penalised fit, whose beta reflects the spacing of the intensities."),
        ("(m)", fit => fit.Misfit?.Largest is not null, "The curve misses its data by more than chance explains, and no band covers that gap."),
        ("(c)", fit => fit.FittedByCounts, "Fitted to the counts of exceedances, because the study's method gave no curve."),
    ];

    private string[] PlaceHeadings => [.. study.Parameters.Select((_, i) => study.Parameter(i)), "Structure", "Site", "Floor"];

    private static bool IsUsable(FragilityFit fit) => fit is { Curve: not null, PoorlyDetermined: false };

    private static string[] PlaceCells(Row row)
    {
        StudyCase entry = row.Case.Case;
        return
        [
            .. entry.Values.Select(value => value.Text), entry.Structures[row.Placement.Structure].Name, entry.SiteName(row.Placement.Site),
            entry.Nominal.Building is null ? "" : entry.FloorName(row.Placement.Floor),
        ];
    }

    private static string[] ShortCells(FragilityFit fit, double unitSize) => IsUsable(fit)
        ? [string.Join(' ', Marks.Where(mark => mark.Applies(fit)).Select(mark => mark.Mark).Prepend(Format.Number(fit.Curve!.Median / unitSize))),
            Format.Fixed(fit.Curve.Beta, 2)]
        : [WhyNone(fit), ""];

    private static string WhyNone(FragilityFit fit) => fit.Status switch
    {
        _ when fit.PoorlyDetermined => "poorly determined",
        FitStatus.NoExceedances => "not reached",
        FitStatus.AllExceeded => "always reached",
        FitStatus status => Format.Status(status),
    };

    private static string Remark(FragilityFit fit, IntensityAxis axis) => fit switch
    {
        { UpperBound: var (intensity, probability) } => $"not reached: under {Format.Percent(probability, 2)} up to {axis.Value(intensity)}, at 95% confidence",
        { LowerBound: var (intensity, probability) } => $"always reached: over {Format.Percent(probability)} from {axis.Value(intensity)}, at 95% confidence",
        _ when !IsUsable(fit) => WhyNone(fit),
        _ => FitReport.Join(
            fit.MedianExtrapolated ? "median extrapolated" : null,
            fit.Status == FitStatus.Penalized ? Format.Status(fit.Status) : null,
            fit.Misfit?.Largest?.Describe(axis.Value),
            CheckWords.Fallback(fit) is { Length: > 0 } fallback ? fallback : null),
    };

    /// <summary>A sentence for each structure that lacks curves. A sweep's tables show those in their cells.</summary>
    private IEnumerable<string> Missing()
    {
        static string? OfLimit(IGrouping<int, Row> rows, int limit)
        {
            string[] reasons = [..
                from row in rows
                where !IsUsable(row.Fits[limit])
                group row by WhyNone(row.Fits[limit]) into alike
                select alike.Count() == rows.Count() ? alike.Key : $"{alike.Key} at {alike.Count()} of {rows.Count()} places"];
            return reasons.Length == 0 ? null : $"{rows.First().Limits[limit].Name} ({string.Join(", ", reasons)})";
        }

        return from rows in (IsSweep ? [] : OfSingleFloors).GroupBy(row => row.Placement.Structure)
               let limits = rows.First().Limits.Select((_, limit) => OfLimit(rows, limit)).OfType<string>().ToArray()
               where limits.Length > 0
               select $"{study.Cases[0].Structures[rows.Key].Name} has no curve for {RiskWords.List(limits)}.";
    }

    private sealed record Row(CaseResult Case, Placement Placement)
    {
        public IReadOnlyList<LimitState> Limits => Case.LimitsOf(Placement);

        public FragilityFit[] Fits { get; } = [.. Case.LimitsOf(Placement).Select((_, limit) => Case.FitOf(Placement, limit))];

        public double UnitSize => Case.Case.Axis.UnitSize();
    }
}
