namespace SdofSuite.IO.Fitting;

/// <summary>The repair methods that each damage state calls for.</summary>
internal sealed class RepairMap
{
    private readonly (string State, string Repair)[] pairs;

    private RepairMap(IEnumerable<(string State, string Repair)> pairs) => this.pairs = [.. pairs];

    /// <summary>Squat concrete walls: Gulec et al. (2009), Table 7 and section 4.2.</summary>
    public static RepairMap Gulec { get; } = new(new[]
    {
        ("MoR-1", "1.1 1.2 1.3 1.4"), ("MoR-2a", "2.1 2.2 2.3 2.4a 2.5a"), ("MoR-2b", "2.4b 2.5b"),
        ("MoR-3", "3.1 3.2 3.3 3.4"), ("MoR-4", "4.1 4.2 4.3 4.4 4.5"),
    }.SelectMany(method => method.Item2.Split(' ').Select(state => ($"DS{state}", method.Item1))));

    /// <summary>In the order of the map.</summary>
    public IEnumerable<string> Repairs => pairs.Select(pair => pair.Repair).Distinct();

    /// <summary>A table with the columns state and repair. A state may have several rows.</summary>
    public static RepairMap Read(TextFile file)
    {
        // A map may hold no numbers to judge its separator by, so its headings decide.
        string headings = Array.Find(file.Lines(), line => !RowSplitter.IsComment(line) && line.Contains("repair", StringComparison.OrdinalIgnoreCase)) ?? "";
        Separator? separator = headings.Contains(';') ? Separator.Semicolon : headings.Contains('\t') ? Separator.Tab : file.Tables.Separator;
        var table = new FitTable(file with { Tables = file.Tables with { Separator = separator } }, new Dictionary<string, string>(), "repair");
        Column state = table.Table.Require(["state", "damage_state"]), repair = table.Table.Require(["repair"]);
        return new RepairMap(table.Rows.Select(row => (table.Label(row, state), table.Label(row, repair))));
    }

    public string[] RepairsOf(string state, string place) =>
        pairs.Where(pair => Names.Same(pair.State, state)).Select(pair => pair.Repair).Distinct().ToArray() is { Length: > 0 } repairs
            ? repairs
            : throw new InputException(place, $"the damage state {Names.Quote(state)} has no repair method. "
                + $"{Names.Suggest(state, pairs.Select(pair => pair.State).Distinct(), "States mapped")}");
}
