using SdofSuite.Motions;

namespace SdofSuite.IO.Motions;

internal static class ScenarioReader
{
    /// <summary>How far from 1 the weights of a level may sum, through rounding.</summary>
    private const double WeightRounding = 0.0151;

    /// <summary>A CSV table as the list of tables that a study could hold in its place.</summary>
    public static Setting FromTable(TextFile file)
    {
        var table = new Table(file, ScenarioKeys.Magnitude, ScenarioKeys.Distance);
        (NumberKey Key, Column? Column)[] columns =
        [
            (ScenarioKeys.Magnitude, table.Require([ScenarioKeys.Magnitude])),
            (ScenarioKeys.Distance, table.Find(ScenarioKeys.Distance)),
            (ScenarioKeys.Pgv, table.Find(ScenarioKeys.Pgv, "target_pgv", "level")),
            (ScenarioKeys.Weight, table.FindWeights()),
        ];
        Column[] extras = [.. table.Columns.Where(column => columns.All(used => used.Column != column) && table.HoldsNumbers(column))];
        Column? extra = extras.FirstOrDefault();
        if (extra is not null && columns[..^1].FirstOrDefault(used => used.Column is null).Key is { } absent)
        {
            throw new InputException(
                file.Name, $"there is no column '{absent}', and the column {Names.Quote(extra.Heading)} is not used. Rename it, or remove it.");
        }

        if (extra is not null)
        {
            string weights = columns[^1].Column is null ? " There is no column 'weight', so the weights are equal." : "";
            string headings = string.Join(", ", extras.Select(column => Names.Quote(column.Heading)));
            file.Warnings.Add($"{file.Name}: {(extras.Length == 1 ? $"the column {headings} is" : $"the columns {headings} are")} not used.{weights}");
        }

        return new Setting(table.Rows.Select(row =>
        {
            Setting entry = Setting.NewTable(table.OriginOf(row));
            foreach ((NumberKey key, Column? column) in columns.Where(used => used.Column is not null))
            {
                entry.Entries[key] = table.SettingOf(row, column!, key.Range);
            }

            return entry;
        }).ToList(), new Origin(file.Name, file.Folder));
    }

    /// <summary>With no weights given, the scenarios of a level share it equally. A scenario with no distance gets the one that gives its PGV.</summary>
    public static IReadOnlyList<Scenario> Read(Setting list, RegionalModel model)
    {
        IReadOnlyList<Setting> entries = [.. list.Tables.Select(entry => entry.Allow(ScenarioKeys.Table))];
        bool weighted = entries.Any(entry => entry.Optional(ScenarioKeys.Weight) is not null);
        bool targeted = entries.Any(entry => entry.Optional(ScenarioKeys.Pgv) is not null);
        double?[] targets = [.. entries.Select(entry => targeted ? entry.Get(ScenarioKeys.Pgv) : (double?)null)];
        List<Scenario> scenarios = [];
        foreach ((Setting entry, double? target) in entries.Zip(targets))
        {
            Setting weight = weighted ? entry[ScenarioKeys.Weight] : entry.Or(ScenarioKeys.Weight, 1.0 / targets.Count(other => other == target));
            double magnitude = entry.Get(ScenarioKeys.Magnitude);
            if (target is double pgv && entry.Optional(ScenarioKeys.Distance) is null)
            {
                entry.Or(ScenarioKeys.Distance, entry.Build(() => DistanceSolver.Solve(model, magnitude, pgv)));
            }

            var scenario = new Scenario(magnitude, entry.Get(ScenarioKeys.Distance), target, ScenarioKeys.Weight.Read(weight));
            if (scenarios.Exists(other => other.Magnitude == scenario.Magnitude && other.Distance == scenario.Distance))
            {
                throw entry.Error($"magnitude {Numbers.Brief(magnitude)} at {Numbers.Brief(scenario.Distance / 1000)} km is listed twice, "
                    + "and would give the same motions. Remove one.");
            }

            entry.Build(() => model.Duration(scenario.Magnitude, scenario.Distance));
            scenarios.Add(scenario);
        }

        double SumAt(double? target) => Numbers.Tidy(scenarios.Where(scenario => scenario.TargetPgv == target).Sum(scenario => scenario.Weight), 12);
        foreach (double? target in targets.Where(target => Math.Abs(SumAt(target) - 1) > WeightRounding))
        {
            string level = target is double pgv ? $" at {Numbers.Brief(pgv * 1000)} mm/s" : "";
            throw entries[Array.IndexOf(targets, target)].Error(
                $"the weights of the scenarios{level} sum to {Numbers.Brief(SumAt(target))}. They are shares of that level's hazard: make them sum to 1.");
        }

        return [.. scenarios.Select(scenario => scenario with { Weight = scenario.Weight / SumAt(scenario.TargetPgv) })];
    }
}
