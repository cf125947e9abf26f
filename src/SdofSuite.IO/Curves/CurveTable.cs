using System.Diagnostics.CodeAnalysis;
using SdofSuite.Fragility;
using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>A table with a row per lognormal curve: a user's own, or the fragility.csv of a fit or a study.</summary>
internal sealed class CurveTable
{
    private static readonly Quantity Beta = Quantity.Number(1e-3, 5);
    private static readonly Quantity Amount = Quantity.Number(0, 1e15);

    private static readonly string[] KnownColumns =
        ["limit_state", "median", "beta", "intensity", "unit", "period", "location", "cost_ratio", "cost", "quantity", "group"];

    private readonly Table table;
    private readonly CurveChoice choice;
    private readonly Column state;
    private readonly Column? median;
    private readonly RowLabels labels;
    private readonly Column? measures;
    private readonly Column? units;
    private readonly GivenAxis givenAxis;
    private readonly Dictionary<string, Column?> found = [];
    private readonly HashSet<Column?> used = [];

    public CurveTable(Table table, CurveChoice choice)
    {
        (this.table, this.choice) = (table, choice);
        state = table.Require(["limit_state", "damage_state", "state", "name"]);
        median = MedianColumn(table);
        labels = new RowLabels(table, state);
        measures = IntensityCells.MeasureColumn(table);
        units = table.Find(IntensityCells.UnitNames);
        givenAxis = choice.Axis.Beneath(table);
    }

    public static bool Fits(Table table) => MedianColumn(table) is not null || table.Find("beta", "component") is not null;

    public FragilitySet[] Read()
    {
        FragilitySet[] sets = [.. labels.Group(MainRows()).Select(group => ReadSet(group.Key, [.. group]))];

        // The tables that studies and fits write have a status, and many columns that only describe the fit.
        if (Find("status") is null)
        {
            IdleColumns.Report(table, [state, .. labels.Columns, .. used], KnownColumns);
        }

        return sets;
    }

    /// <summary>Called median, or after its measure, as median_pga_g is.</summary>
    private static Column? MedianColumn(Table table) => table.Find("median")
        ?? table.Columns.FirstOrDefault(
            column => column.Heading.StartsWith("median", StringComparison.OrdinalIgnoreCase) && MeasureText.Parse(MeasureIn(column)) is not null);

    private static string MeasureIn(Column median) => median.IsCalled("median") ? "" : median.Heading["median".Length..].TrimStart('_', ' ');

    /// <summary>Remembered, since a sweep has many rows.</summary>
    private Column? Find(string name) => found.TryGetValue(name, out Column? column) ? column : found[name] = table.Find(name);

    /// <summary>Counts a column as one that the result depends on.</summary>
    [return: NotNullIfNotNull(nameof(column))]
    private Column? Use(Column? column)
    {
        used.Add(column);
        return column;
    }

    private string Cell(Row row, string column) => RowLabels.Text(row, Use(Find(column)));

    private bool IsTrue(Row row, string column) => Names.Same(Cell(row, column), "true");

    /// <summary>A study and a fit hold each curve several times, by weighting and method; the others would pass for further limit states.</summary>
    private Row[] MainRows()
    {
        bool IsMain(Row row) => Find("main") is not null
            ? IsTrue(row, "main")
            : Find("weighting") is null || (Cell(row, "weighting") == "scenario" && Cell(row, "method") is "separate" or "");
        IEnumerable<Row> rows = table.Rows.Where(row => !row[state.Index].EndsWith(", equal weights", StringComparison.Ordinal));
        Row[] main = [.. rows.Where(IsMain)];
        if (choice is { Weighting: null, Method: null })
        {
            return main.Length > 0
                ? main
                : throw new InputException(table.File.Name, "none of the rows is a main curve. Choose some with --weighting and --method.");
        }

        choice.FlagsUsed.UnionWith(["--weighting", "--method"]);
        foreach ((string column, string? asked) in new[] { ("weighting", choice.Weighting), ("method", choice.Method) })
        {
            string[] known = [.. rows.Select(row => Cell(row, column)).Distinct()];
            string wanted = asked ?? (main.Length > 0 ? Cell(main[0], column) : known[0]);
            rows = known.Any(value => Names.Same(value, wanted))
                ? [.. rows.Where(row => Names.Same(Cell(row, column), wanted))]
                : throw new InputException(
                    table.File.Name,
                    $"no curve has the {column} {Names.Quote(wanted)}. {(known is [""] ? $"Drop --{column}." : Names.Suggest(wanted, known))}");
        }

        return [.. rows];
    }

    private FragilitySet ReadSet(string name, Row[] rows)
    {
        if (rows.GroupBy(row => Names.Fold(row[state.Index])).FirstOrDefault(same => same.Key == "" || same.Count() > 1) is { } fault)
        {
            throw new InputException(table.Place(fault.Last(), state), fault.Key == ""
                ? "the limit state has no name. Give it one."
                : $"{Names.Quote(fault.Last()[state.Index])} appears twice. Tell the structures apart in a column 'group'.");
        }

        bool listed = table.Find("component") is not null && rows.All(row => RowLabels.Text(row, median) == "");
        FragilitySet set = listed ? FromCatalog(rows) : FromParameters(rows);
        return WithCosts(set, rows) with { Name = name != "" ? name : FallbackName(table.File), Labels = labels.Of(rows[0]) };
    }

    /// <summary>Every fit writes a fragility.csv, so its folder says more.</summary>
    public static string FallbackName(TextFile file) => Path.GetFileNameWithoutExtension(file.Name) is var name && name == "fragility"
        ? Path.GetFileName(Path.GetDirectoryName(file.FullPath)) is { Length: > 0 } folder ? folder : name
        : name;

    private FragilitySet FromCatalog(Row[] rows)
    {
        FragilitySet set = CurveSources.FromCatalog(InputException.At(table.File.Place(rows[0].Line), () => Catalog.Find(Cell(rows[0], "component"))));
        return rows.Length == set.Limits.Count && set.Limits.All(limit => rows.Any(row => Names.Same(row[state.Index], limit.Name)))
            ? set
            : throw new InputException(
                table.File.Place(rows[0].Line), $"{set.Name} has the states {string.Join(", ", set.Limits.Select(limit => limit.Name))}. Give each one row.");
    }

    private FragilitySet FromParameters(Row[] rows)
    {
        Column medians = Use(median) ?? table.Require(["median"]);
        (CurveAxis Axis, double Size)[] axes = [.. rows.Select(row => AxisOf(row, medians))];
        if (Array.FindIndex(axes, other => other.Axis != axes[0].Axis) is > 0 and int odd)
        {
            throw new InputException(
                table.File.Place(rows[odd].Line),
                $"this curve is on {axes[odd].Axis.Label}, but the first of its group is on {axes[0].Axis.Label}. Use one measure.");
        }

        LimitCurve[] limits = [.. rows.Select((row, i) => ReadLimit(row, medians, axes[i].Size))];
        LimitCurve[] firm = [.. limits.Where(limit => limit is { Lognormal: not null, PoorlyDetermined: false })];

        // A study's order of severity is certain, even where its separate fits disagree with it.
        if (table.Find("weighting") is null && choice.LimitStates is null
            && firm.Zip(firm.Skip(1)).FirstOrDefault(pair => pair.Second.Lognormal!.Median < pair.First.Lognormal!.Median) is ({ } milder, { } worse))
        {
            throw new InputException(table.File.Name, $"{Names.Quote(worse.Name)} follows {Names.Quote(milder.Name)} but has a lower median. "
                + "List the limit states mildest first, or give their order with --limit-states; put different structures in a column 'group'.");
        }

        double[] Bounds(string name) => Use(Find(name)) is { } column
            ? [.. rows.Index().Where(row => row.Item[column.Index] != "").Select(row => table.Number(row.Item, column) * axes[row.Index].Size)]
            : [];
        var set = new FragilitySet("", axes[0].Axis, limits)
        {
            Source = table.File.Name,
            Supported = (Bounds("im_lowest"), Bounds("im_highest")) is ([_, ..] lowest, [_, ..] highest) ? (lowest.Min(), highest.Max()) : null,
        };
        bool statesConfidence = Find("status") is not null && Cell(rows[0], "confidence") != "";
        return statesConfidence ? set with { Confidence = table.Value(rows[0], Find("confidence")!, Plausible.Confidence) } : set;
    }

    /// <summary>A study's columns measure, location and period_s say exactly what its intensity text says in words.</summary>
    private (CurveAxis Axis, double Size) AxisOf(Row row, Column medians)
    {
        string place = table.File.Place(row.Line);
        string measure = Cell(row, "measure"), intensity = RowLabels.Text(row, Use(measures));
        string stated = MeasureText.Agreed(place, MeasureText.Parse(measure) is null ? "" : measure, intensity, measure, MeasureIn(medians));
        string[] statedUnits =
            [RowLabels.Text(row, Use(units)), MeasureText.UnitOf(medians), MeasureText.Parse(intensity)?.Unit ?? "", NumberCells.UnitIn(row[medians.Index])];
        (CurveAxis axis, double size) = givenAxis.Resolve(place, stated, statedUnits);
        if (Find("period") is { } period && row[period.Index] != "" && axis.Measure is "sa" or "sd" or AverageSa.Key)
        {
            double seconds = table.Value(row, Use(period), Plausible.Period);
            axis = axis.Period is double other && !MeasureText.SamePeriod(seconds, other)
                ? throw new InputException(
                    table.Place(row, period), $"the period is {Numbers.Brief(seconds)} s here, but the intensity is given as {axis.Name}. Make them agree.")
                : axis with { Period = seconds };
        }

        axis = axis with { AsRecorded = IsTrue(row, "as_recorded") };
        return (Cell(row, "location") is { Length: > 0 } location ? axis with { Location = Names.Fold(location) } : axis, size);
    }

    private LimitCurve ReadLimit(Row row, Column medians, double size)
    {
        var limit = new LimitCurve(RowLabels.Text(row, state))
        {
            Status = Cell(row, "status"),
            PoorlyDetermined = IsTrue(row, "poorly_determined"),
            MisfitGap = Find("misfit_gap") is { } gaps && IsTrue(row, "misfit") ? table.Number(row, Use(gaps)) : null,
        };
        bool passedItsTest = Find("deviance_rejects") is not null && !IsTrue(row, "deviance_rejects");
        limit = limit with { IsSound = limit.Status == "" || (limit is { Status: "fitted", PoorlyDetermined: false } && passedItsTest) };
        if (row[medians.Index] == "" && limit.Status is not ("" or "fitted"))
        {
            return limit;
        }

        Column betas = Use(Find("beta") ?? table.Require(["beta", "dispersion"]));
        double beta = limit.Status == "" ? table.Value(row, betas, Beta) : table.Number(row, betas);
        double centre = NumberCells.Number(table, row, medians) * size;
        CurveCovariance? covariance = limit.Status == "" ? null : CovarianceOf(row);
        return limit with { Lognormal = InputException.At(table.File.Place(row.Line), () => new FragilityCurve(centre, beta) { Covariance = covariance }) };
    }

    /// <summary>Of a fitted curve; null unless the row has all of it.</summary>
    private CurveCovariance? CovarianceOf(Row row)
    {
        string[] names = ["var_ln_median", "cov_ln_median_beta", "var_beta"];
        double[] given = [.. names.Where(name => Cell(row, name) != "").Select(name => table.Number(row, Find(name)!))];
        return given is [double ofMedian, double between, double ofBeta]
            ? new CurveCovariance(ofMedian, between, ofBeta, CovarianceMethod.Information)
            : null;
    }

    /// <summary>From a column of ratios, or from unit costs and a quantity, in which case the dearest state stands for replacement.</summary>
    private FragilitySet WithCosts(FragilitySet set, Row[] rows)
    {
        Row RowOf(LimitCurve limit) => rows.First(row => Names.Same(RowLabels.Text(row, state), limit.Name));
        if (Use(Find("cost") ?? Find("unit_cost") ?? Find("cost_ratio")) is not { } costs || rows.All(row => row[costs.Index] == ""))
        {
            return set;
        }

        if (costs.IsCalled("cost_ratio") || (costs.Unit != "" && Dimension.Fraction.SizeOf(costs.Unit) is not null))
        {
            Column ratios = WithoutMoney(costs);
            return set with { Limits = [.. set.Limits.Select(limit => limit with { CostRatio = table.Value(RowOf(limit), ratios, Plausible.CostRatio) })] };
        }

        Column? quantities = Use(Find("quantity"));
        double Checked(Row row, Column column) => InputException.At(table.Place(row, column), () => Amount.Convert(table.Number(row, column), ""));
        double CostOf(LimitCurve limit) => Checked(RowOf(limit), costs) * (quantities is null ? 1 : Checked(RowOf(limit), quantities));
        double dearest = set.Limits.Max(CostOf);
        LimitCurve[] costed = [.. set.Limits.Select(limit => limit with { CostRatio = dearest > 0 ? CostOf(limit) / dearest : 0 })];
        return set with { Limits = costed, ReplacementCost = dearest };
    }

    private Column WithoutMoney(Column ratios)
    {
        if (!WideTable.IsMoney(ratios.Unit))
        {
            return ratios.Unit is "ratio" or "fraction" ? ratios with { Unit = "" } : ratios;
        }

        string warning = $"{table.File.Name}: the column {Names.Quote(ratios.Heading)} is said to be in {ratios.Unit}, but a ratio has no unit, "
            + "so that is ignored. If it holds money, head it 'cost'.";
        if (!table.File.Warnings.Contains(warning))
        {
            table.File.Warnings.Add(warning);
        }

        return ratios with { Unit = "" };
    }
}
