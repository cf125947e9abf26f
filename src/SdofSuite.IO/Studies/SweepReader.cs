using SdofSuite.IO.Hazard;
using SdofSuite.IO.Motions;
using SdofSuite.Studies;

namespace SdofSuite.IO.Studies;

/// <summary>One case of a sweep: the value that it gives to each key, where null leaves the study's own.</summary>
internal sealed record SweepCase(string Name, IReadOnlyList<Setting?> Settings, IReadOnlyList<SweepValue> Values);

/// <summary>The [sweep] table: a grid of lists and ranges, crossed with any table of cases.</summary>
internal sealed class SweepReader
{
    private const int MostCases = 10_000;
    private static readonly string[] FixedKeys =
    [
        .. StudyKeys.Table.Tagged(KeyTags.WholeStudy),
        .. MotionKeys.Table.Tagged(KeyTags.WholeStudy).Select(name => $"{StudyKeys.Motions}.{name}"),
        .. HazardKeys.Table.Tagged(KeyTags.WholeStudy).Select(name => $"{StudyKeys.Hazard}.{name}"),
    ];

    private readonly Dictionary<string, Setting> grid;

    public SweepReader(Setting sweep, Inputs inputs)
    {
        Setting? listed = sweep.Optional("cases");
        if (listed?.Value is string path)
        {
            listed.ReplaceWith(CaseTable.Read(inputs.Open(path, listed.Origin.Folder)));
        }

        List<Dictionary<string, Setting>> rows = listed is null ? [[]] : [.. listed.Tables.Select(row => Flatten(row, _ => false))];
        grid = Flatten(sweep, Ranges.IsRange).Where(entry => entry.Key is not ("cases" or "labels")).ToDictionary();
        foreach ((string key, Setting values) in grid)
        {
            IReadOnlyList<Setting> list = values.Value is List<Setting> || Ranges.IsRange(values)
                ? Ranges.Values(values)
                : throw values.Error("give a list, as in [1, 2, 3], or a range, as in { from = 1, to = 3, count = 5 }.");
            if (rows.Exists(row => row.ContainsKey(key)))
            {
                throw values.Error("this key is in the table of cases too. Remove one.");
            }

            if ((long)rows.Count * list.Count > MostCases)
            {
                throw values.Error($"the sweep would have more than {MostCases} cases. Use fewer values.");
            }

            rows = [.. rows.SelectMany(row => list.Select(value => new Dictionary<string, Setting>(row) { [key] = value }))];
        }

        Keys = [.. rows.SelectMany(row => row.Keys).Distinct().Where(key => key != "name")];
        CheckKeys(sweep);
        (SweepParameter Parameter, SweepValue[] Values)[] columns =
            [.. Keys.Select(key => Describe(sweep, key, [.. rows.Select(row => row.GetValueOrDefault(key))]))];
        WarnOfIdleLabels(sweep, [.. Keys.Where((_, i) => columns[i].Values.Any(value => value.Number is null))]);
        Parameters = [.. columns.Select(column => column.Parameter)];
        Cases = [..
            from row in rows.Index()
            let values = columns.Select(column => column.Values[row.Index]).ToArray()
            select new SweepCase(NameOf(row.Item, values), [.. Keys.Select(row.Item.GetValueOrDefault)], values)];
        if (Cases.CountBy(entry => entry.Name).FirstOrDefault(name => name.Value > 1).Key is string twice)
        {
            Setting second = rows[Cases.Index().Last(entry => entry.Item.Name == twice).Index].GetValueOrDefault("name") ?? sweep;
            throw second.Error($"the case {Names.Quote(twice)} appears twice. Remove one, or give each a 'name' of its own.");
        }
    }

    public IReadOnlyList<string> Keys { get; }

    public IReadOnlyList<SweepParameter> Parameters { get; }

    public IReadOnlyList<SweepCase> Cases { get; }

    /// <summary>Dotted keys make nested tables, which are joined again here; a quoted key with dots is the same thing.</summary>
    private static Dictionary<string, Setting> Flatten(Setting table, Func<Setting, bool> isValue)
    {
        Dictionary<string, Setting> flat = [];
        foreach ((string name, Setting child) in table.Entries.Keys.Select(name => (name, table[name])))
        {
            bool nested = child.IsTable && !isValue(child) && name is not ("cases" or "labels");
            foreach ((string key, Setting value) in nested ? Flatten(child, isValue).Select(inner => ($"{name}.{inner.Key}", inner.Value)) : [(name, child)])
            {
                if (!flat.TryAdd(key, value))
                {
                    throw value.Error($"the key '{key}' is given twice. Remove one.");
                }
            }
        }

        return flat;
    }

    /// <summary>Values that are not numbers go by labels, which are kept in the table, since a file's name is lost once the file is written out.</summary>
    private static (SweepParameter Parameter, SweepValue[] Values) Describe(Setting sweep, string key, Setting?[] values)
    {
        static string? Written(Setting? value) => value switch
        {
            null => "as in the study",
            { Value: string text } => text,
            _ => TomlWriter.Inline(value) is { Length: <= 40 } inline ? inline : null,
        };
        (double Number, string Unit)?[] numbers = [.. values.Select(value => value is null ? null : Ranges.TrySplit(value))];
        string? unit = numbers.Select(number => number?.Unit)
            .FirstOrDefault(written => written is not (null or "") && Dimensions.Of(written) is { Size: not 1 });
        int bare = Array.FindIndex(numbers, number => number is { Unit: "", Number: not 0 });
        if (unit is not null && bare >= 0)
        {
            values[bare]!.HasBareNumber = true;
            values[bare]!.Warn($"{Written(values[bare])} has no unit, so it is taken as SI, but other values of {key} are in {unit}. Give it its unit.");
        }

        if (numbers.All(number => number is not null && number.Value.Unit == numbers[0]?.Unit))
        {
            SweepValue[] numeric = [.. values.Zip(numbers, (value, number) => new SweepValue(Written(value)!, number!.Value.Number))];
            return (new SweepParameter(key, numbers[0]!.Value.Unit), numeric);
        }

        List<Setting?> distinct = [.. values.Distinct()];
        Setting table = sweep.OrEmptyTable("labels");
        Setting labels = Flatten(table, _ => false).GetValueOrDefault(key)
            ?? table.Or(key, distinct.Select((value, i) => Written(value) ?? $"no. {i + 1}").ToArray());
        string[] texts = labels.Items.Count == distinct.Count
            ? [.. labels.Items.Select(label => label.Text)]
            : throw labels.Error($"there are {labels.Items.Count} labels for {distinct.Count} values. Give one for each, or remove them.");
        return (new SweepParameter(key, ""), [.. values.Select(value => new SweepValue(texts[distinct.IndexOf(value)], null))]);
    }

    private static void WarnOfIdleLabels(Setting sweep, string[] labelledKeys)
    {
        if (sweep.Optional("labels") is { } labels)
        {
            foreach ((string key, Setting idle) in Flatten(labels, _ => false).Where(entry => !labelledKeys.Contains(entry.Key)))
            {
                idle.Warn($"this has no effect, because {key} is not swept, or its values are numbers. Labels name other values, such as files.");
            }
        }
    }

    private void CheckKeys(Setting sweep)
    {
        if (Keys.Count == 0)
        {
            throw sweep.Error("nothing is swept. Add a key with a list, as in wall.1.thickness = [\"110 mm\", \"230 mm\"].");
        }

        foreach (string key in Keys)
        {
            bool isFixed = FixedKeys.Any(name => key == name || key.StartsWith($"{name}.", StringComparison.Ordinal));
            bool holdsAnother = Keys.Any(other => other.StartsWith($"{key}.", StringComparison.Ordinal));
            if (isFixed || holdsAnother)
            {
                throw sweep.Error($"'{key}' cannot be swept, since it belongs to the whole study or holds another swept key. Remove it.");
            }
        }
    }

    private string NameOf(Dictionary<string, Setting> row, SweepValue[] values)
    {
        string? own = row.GetValueOrDefault("name")?.Text;
        IEnumerable<string> parts = Keys.Zip(values).Where(pair => own is null ? row.ContainsKey(pair.First) : grid.ContainsKey(pair.First))
            .Select(pair => $"{SweepParameter.ShortName(pair.First, Keys)}={pair.Second.Text}");
        return string.Join("; ", own is null ? parts : parts.Prepend(own));
    }
}
