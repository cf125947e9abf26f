using SdofSuite.Fragility;

namespace SdofSuite.IO.Fitting;

/// <summary>What a table's weight column means.</summary>
internal enum WeightMeaning
{
    /// <summary>How many analyses a row stands for.</summary>
    Counts,

    /// <summary>Each analysis's share of the hazard.</summary>
    Shares,
}

/// <summary>One group's observations, with the names of the limits 1, 2, … that they bear on.</summary>
internal sealed record OutcomeSet(string? Group, string[] Limits, Observation[] Observations);

/// <summary>Observations from a user's table. Intensities keep their unit.</summary>
internal sealed class OutcomeTable
{
    private const int HighestState = 100;

    private readonly FitTable table;

    /// <summary>Unless told, whole weights are counts and others are shares.</summary>
    public OutcomeTable(FitTable table, WeightMeaning? meaning)
    {
        this.table = table;
        Design = new DesignColumns(table);
        if (Design.Weight is { } weight)
        {
            bool whole = weight.Unit == "" && table.Rows.All(row => double.IsInteger(Design.WeightOf(row)));
            Weights = meaning ?? (whole ? WeightMeaning.Counts : WeightMeaning.Shares);
        }
    }

    /// <summary>Null without a weight column.</summary>
    public WeightMeaning? Weights { get; }

    public DesignColumns Design { get; }

    /// <summary>A set for each group and outcome column: from 0/1 outcomes, from counts, or from probabilities of unknown sample size.</summary>
    public OutcomeSet[] Outcomes(IEnumerable<RowGroup> groups)
    {
        string[] forms = ["exceeded", "exceedances", "probability"];
        string[] present = forms.Where(table.IsRenamed).ToArray() is { Length: > 0 } named
            ? named
            : [.. forms.Where(form => table.Table.Find(form) is not null)];
        if (present is ["exceeded", "exceedances", ..] || present.Length == 0)
        {
            throw new InputException(table.Name, "give either a column 'exceeded' of 0 and 1, or the columns 'trials' and 'exceedances'. "
                + $"Columns found: {table.Headings}. Name yours with --exceeded-column or --exceedances-column.");
        }

        Column[] outcomes = table.RequireSeveral(present[0]);
        Column? trials = present[0] == "exceedances" ? table.Require("trials", "analyses") : null;
        Observation[] Read(Row row, Column outcome)
        {
            double total = trials is null ? 1 : table.Whole(row, trials, DesignColumns.LargestCount);
            double exceeding = present[0] == "probability" ? table.Table.Value(row, outcome, Quantity.Fraction(0, 1))
                : trials is null ? (table.YesOrNo(row, outcome) ? 1 : 0)
                : total == 0 && FitTable.IsMissing(row, outcome) ? 0
                : table.Whole(row, outcome, total);
            return total == 0 ? [] : [Observe(row, 0, total - exceeding), Observe(row, 1, exceeding)];
        }

        return [..
            from rows in groups
            from outcome in outcomes
            select new OutcomeSet(rows.Name, [outcome.Name], [.. rows.Rows.SelectMany(row => Read(row, outcome))])];
    }

    /// <summary>
    /// A set for each group, all with the same limits. With <paramref name="names"/> for the states from 1, a cell may hold a name,
    /// or "none".
    /// </summary>
    public OutcomeSet[] States(IEnumerable<RowGroup> groups, string[]? names)
    {
        if (names is not null && (names.Length is 0 or > HighestState || names.DistinctBy(Names.Fold).Count() < names.Length))
        {
            throw new InputException("--names", $"give from 1 to {HighestState} different names, separated by commas, from the lightest damage to the worst.");
        }

        if (names is [string lightest, ..] && IsUndamaged(lightest))
        {
            throw new InputException("--names", $"{Names.Quote(lightest)} is state 0, which has no curve. Start the list with the lightest damage.");
        }

        Column column = table.Require("state", "damage_state");
        (string? Group, Observation[] Rows)[] sets =
            [.. groups.Select(rows => (rows.Name, rows.Rows.Select(row => Observe(row, StateOf(row, column, names), 1)).ToArray()))];
        names ??= [.. Enumerable.Range(1, Math.Max(1, sets.Max(set => set.Rows.Max(row => row.State)))).Select(limit => $"state {limit}")];
        return [.. sets.Select(set => new OutcomeSet(set.Group, names, set.Rows))];
    }

    /// <summary>For each limit from 1, the share of each scenario's analyses that reached it. Rows with no scenario are grouped by intensity.</summary>
    public void WriteExceedances(TextWriter destination, IEnumerable<OutcomeSet> sets) => CsvOutput.Write(
        destination,
        "state,scenario,mean_im,mean_weight,analyses,exceedances,fraction,name,group",
        from set in sets
        from limit in Enumerable.Range(1, set.Limits.Length)
        from rows in set.Observations.Where(row => row.Count > 0).GroupBy(row => (row.Scenario, row.Scenario is null ? row.Intensity : 0))
        let analyses = rows.Sum(row => row.Count)
        let exceedances = rows.Where(row => row.State >= limit).Sum(row => row.Count)
        select new object?[]
        {
            limit, Design.ScenarioLabel(rows.Key.Scenario), Numbers.Tidy(rows.Sum(row => row.Count * row.Intensity) / analyses, 12),
            Numbers.Tidy(rows.Sum(row => row.Count * row.Weight) / analyses, 12), analyses, exceedances,
            exceedances / analyses, set.Limits[limit - 1], set.Group,
        });

    private static bool IsUndamaged(string name) => Names.Fold(name) is "none" or "no_damage" or "undamaged";

    private int StateOf(Row row, Column column, string[]? names)
    {
        string cell = row[column.Index];
        if (cell == "" || TableLayout.LooksNumeric(cell))
        {
            return (int)table.Whole(row, column, names?.Length ?? HighestState);
        }

        int state = Array.FindIndex(names ?? [], name => Names.Same(name, cell)) + 1;
        return state > 0 || IsUndamaged(cell) ? state : throw new InputException(table.Table.Place(row, column), names is null
            ? $"{Names.Quote(cell)} is not a number. Number the states from 0 for none, or list their names in order with --names."
            : $"{Names.Quote(cell)} is not a state. {Names.Suggest(cell, names.Prepend("none"))}");
    }

    private Observation Observe(Row row, int state, double count)
    {
        double level = Design.IntensityOf(row), given = Design.WeightOf(row);

        // Rows that share an intensity and a hazard weight are taken to be one scenario, unless a column says otherwise.
        int? scenario = Design.ScenarioOf(row)
            ?? (Weights == WeightMeaning.Shares && !Design.HasMotions ? Design.NumberOf($"{Numbers.Exact(level)} {Numbers.Exact(given)}") : null);
        return InputException.At(table.Table.File.Place(row.Line), () => new Observation(level, state)
        {
            Count = Weights == WeightMeaning.Counts ? count * given : count,
            Weight = Weights == WeightMeaning.Shares ? given : 1,
            Motion = Design.MotionOf(row),
            Scenario = scenario,
        });
    }
}
