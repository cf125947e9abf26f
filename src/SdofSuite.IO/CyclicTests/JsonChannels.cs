using System.Text.Json;
using SdofSuite.Calibration;

namespace SdofSuite.IO.CyclicTests;

/// <summary>Finds the series of numbers in a JSON file, at any depth, and the texts that may state their units.</summary>
internal sealed class JsonChannels
{
    /// <summary>Only so many texts are searched for units, besides those whose keys speak of units.</summary>
    private const int MostRemarks = 2000;

    /// <summary>A list of readings has the keys of this many of its first items.</summary>
    private const int SampledReadings = 100;

    /// <summary>Objects that are not readings.</summary>
    private const int MostObjects = 100_000;

    /// <summary>Of the lists of rows, only so many of the largest can be the test.</summary>
    private const int MostTables = 8;

    private static readonly string[] NameKeys = ["name", "label", "title", "channel", "quantity"];
    private static readonly string[] UnitKeys = ["unit", "units", "uom"];
    private static readonly string[] ValueKeys = ["values", "value", "data", "readings", "samples"];
    private static readonly string[] HeadingKeys = ["columns", "column_names", "headers", "header", "headings", "fields", "names", "labels", "channels"];

    private readonly TextFile file;
    private readonly List<Series> lists = [];
    private readonly List<Series> columnsOfRows = [];
    private readonly List<(JsonElement[] Rows, JsonElement[] Owners)> tables = [];
    private readonly HashSet<string> remarks = [];
    private int objects;

    public JsonChannels(TextFile file)
    {
        this.file = file;
        Visit(JsonDocuments.Parse(file), "", "", []);
        foreach ((JsonElement[] rows, JsonElement[] owners) in tables.OrderByDescending(table => table.Rows.Sum(row => row.GetArrayLength())).Take(MostTables))
        {
            AddRows(rows, owners);
        }

        Channels = [.. InOrder().Select(ToChannel)];
        if (Channels.Length == 0)
        {
            throw new InputException(file.Name, "the JSON holds no list of numbers, of rows or of readings. Check that this is the right file.");
        }
    }

    public Channel[] Channels { get; }

    /// <summary>Each text after the keys that lead to it, as in "source units: inches, lbf".</summary>
    public IEnumerable<string> Remarks => remarks;

    private static bool IsNumber(JsonElement item) =>
        item.ValueKind == JsonValueKind.Number || (item.ValueKind == JsonValueKind.String && Numbers.TryParse(item.ToString(), out _));

    private static bool IsList(JsonElement item) => item.ValueKind == JsonValueKind.Array;

    private static bool IsObject(JsonElement item) => item.ValueKind == JsonValueKind.Object;

    private static bool IsAnyOf(string key, string[] keys) => keys.Any(known => Names.Same(key, known));

    /// <summary>The values of an object under any of the keys; none for anything but an object.</summary>
    private static IEnumerable<JsonElement> Under(JsonElement owner, string[] keys) =>
        IsObject(owner) ? owner.EnumerateObject().Where(property => IsAnyOf(property.Name, keys)).Select(property => property.Value) : [];

    private static string? TextUnder(JsonElement owner, string[] keys) =>
        Under(owner, keys).Where(value => value.ValueKind == JsonValueKind.String).Select(value => value.GetString()).FirstOrDefault();

    /// <summary>The nearest list of this length under one of the keys, in the objects round a table or in their own members, such as "meta".</summary>
    private static JsonElement[]? Beside(JsonElement[] owners, string[] keys, int length) => owners
        .SelectMany(owner => owner.EnumerateObject().Select(member => member.Value).Prepend(owner))
        .SelectMany(owner => Under(owner, keys))
        .Where(list => IsList(list) && list.GetArrayLength() == length)
        .Select(list => list.EnumerateArray().ToArray())
        .FirstOrDefault(items => !items.Any(IsNumber));

    private static JsonElement Cell(JsonElement row, int column) => column < row.GetArrayLength() ? row[column] : default;

    private static IEnumerable<JsonProperty> SampleOf(JsonElement[] items) => items.Take(SampledReadings).SelectMany(item => item.EnumerateObject());

    /// <summary>Whether objects are readings, with a number for each channel, and not parts of the file, such as channels or sources.</summary>
    private static bool AreReadings(JsonElement[] items)
    {
        string?[] names = [.. items.Take(SampledReadings).Select(item => TextUnder(item, NameKeys))];
        bool describeChannels = TextUnder(items[0], UnitKeys) is not null && !names.Contains(null) && names.Distinct().Count() == names.Length;
        bool holdSeries = SampleOf(items).Any(member =>
            IsList(member.Value) && (items.Length < CyclicTest.FewestRows || member.Value.GetArrayLength() > items.Length));
        return !describeChannels && !holdSeries && SampleOf(items).Any(member => IsNumber(member.Value));
    }

    private JsonElement[] ItemsOf(JsonElement list) =>
        list.GetArrayLength() <= Limits.Samples ? [.. list.EnumerateArray()] : throw Limits.Exceeded(file.Name, "readings", Limits.Samples);

    /// <summary>The <paramref name="owners"/> are the objects that hold the element, the nearest first.</summary>
    private void Visit(JsonElement element, string outerKey, string key, JsonElement[] owners)
    {
        if (element.ValueKind == JsonValueKind.String)
        {
            Remark($"{outerKey} {key}", element.ToString());
        }
        else if (IsObject(element))
        {
            VisitObject(element, outerKey, key, owners);
        }
        else if (IsList(element) && element.GetArrayLength() > 0)
        {
            VisitList(ItemsOf(element), outerKey, key, owners);
        }
    }

    private void VisitObject(JsonElement element, string outerKey, string key, JsonElement[] owners)
    {
        if (++objects > MostObjects)
        {
            throw Limits.Exceeded(file.Name, "JSON objects that are not readings", MostObjects);
        }

        // pandas writes a column as an object whose keys are the numbers of the rows.
        if (element.GetPropertyCount() > 1 && element.EnumerateObject().All(member => member.Name.All(char.IsAsciiDigit) && !IsObject(member.Value))
            && element.EnumerateObject().Any(member => IsNumber(member.Value)))
        {
            VisitList([.. element.EnumerateObject().Select(member => member.Value)], outerKey, key, owners);
            return;
        }

        if (element.GetPropertyCount() > Limits.Columns)
        {
            throw Limits.Exceeded(file.Name, "keys in one JSON object", Limits.Columns);
        }

        // The unit of one value, such as a height, says nothing of the readings.
        bool isQuantity = Under(element, ["value", "magnitude"]).Any(IsNumber);
        string? name = TextUnder(element, NameKeys), unit = TextUnder(element, UnitKeys);
        bool isChannel = unit is not null || element.EnumerateObject().Count(member => IsList(member.Value)) == 1;
        JsonElement[] within = [element, .. owners];
        foreach (JsonProperty member in element.EnumerateObject())
        {
            if (isChannel && IsAnyOf(member.Name, ValueKeys) && IsList(member.Value) && member.Value.EnumerateArray().Any(IsNumber))
            {
                Add(lists, name ?? (key == "" ? member.Name : key), unit ?? "", ItemsOf(member.Value));
            }
            else if (!isQuantity)
            {
                Visit(member.Value, name is null ? key : $"{key} {name}", member.Name, within);
            }
        }
    }

    private void VisitList(JsonElement[] items, string outerKey, string key, JsonElement[] owners)
    {
        if (items.All(IsList))
        {
            tables.Add((items, owners));
        }
        else if (items.All(IsObject) && AreReadings(items))
        {
            AddReadings(items);
        }
        else if (items.All(IsObject))
        {
            Array.ForEach(items, item => Visit(item, outerKey, key, owners));
        }
        else if (items.Any(IsNumber))
        {
            Add(lists, key, "", items);
        }
        else
        {
            Remark($"{outerKey} {key}", string.Join(", ", items.Take(SampledReadings)));
        }
    }

    private void AddReadings(JsonElement[] items)
    {
        foreach (string name in SampleOf(items).Select(member => member.Name).Distinct())
        {
            JsonElement ItemAt(int row) => items[row].TryGetProperty(name, out JsonElement value) ? value : default;
            if (UnitStatements.Declares(name) && !IsNumber(ItemAt(0)))
            {
                Remark(name, string.Join(", ", Enumerable.Range(0, items.Length).Select(row => ItemAt(row).ToString()).Distinct().Take(SampledReadings)));
            }
            else
            {
                Add(lists, new Series(name, "", items.Length, ItemAt));
            }
        }
    }

    /// <summary>The headings and units are its first rows, or lists beside it.</summary>
    private void AddRows(JsonElement[] items, JsonElement[] owners)
    {
        static bool IsText(JsonElement row) =>
            !row.EnumerateArray().Any(IsNumber) && row.EnumerateArray().Any(cell => cell.ValueKind == JsonValueKind.String && !Channel.IsGap(cell.ToString()));
        JsonElement[][] texts = [.. items.TakeWhile(IsText).Take(2).Select(row => row.EnumerateArray().ToArray())];
        JsonElement[] rows = items[texts.Length..];
        if (!rows.Any(row => row.EnumerateArray().Any(IsNumber)))
        {
            return;
        }

        // A few long lists are the channels themselves.
        int width = rows.Max(row => row.GetArrayLength());
        bool transposed = texts.Length == 0 && rows.Length < CyclicTest.FewestRows && width >= CyclicTest.FewestRows;
        int count = transposed ? rows.Length : width;
        if (!transposed && Array.FindIndex(rows, row => row.GetArrayLength() != width) is >= 0 and int narrow && rows.Length >= CyclicTest.FewestRows)
        {
            file.Warnings.Add($"{file.Name}: row {narrow + 1} has {rows[narrow].GetArrayLength()} of {width} values. Its last ones are taken to be missing.");
        }

        JsonElement[] headings = texts.ElementAtOrDefault(0) ?? Beside(owners, HeadingKeys, count) ?? [];
        JsonElement[] units = texts.ElementAtOrDefault(1) ?? Beside(owners, UnitKeys, count) ?? [];
        foreach (int column in Enumerable.Range(0, count))
        {
            JsonElement heading = headings.ElementAtOrDefault(column);
            string name = TextUnder(heading, NameKeys) ?? heading.ToString();
            string unit = TextUnder(heading, UnitKeys) ?? units.ElementAtOrDefault(column).ToString();
            if (transposed)
            {
                Add(columnsOfRows, name, unit, ItemsOf(rows[column]));
            }
            else
            {
                Add(columnsOfRows, new Series(name, unit, rows.Length, row => Cell(rows[row], column)));
            }
        }
    }

    private void Add(List<Series> found, string name, string unit, JsonElement[] items) => Add(found, new Series(name, unit, items.Length, row => items[row]));

    private void Add(List<Series> found, Series series)
    {
        if (found.Count == Limits.Columns)
        {
            throw Limits.Exceeded(file.Name, "columns", Limits.Columns);
        }

        found.Add(series);
    }

    private void Remark(string keys, string text)
    {
        if (remarks.Count < MostRemarks || (remarks.Count < 2 * MostRemarks && UnitStatements.Declares(keys)))
        {
            remarks.Add($"{keys}: {text}");
        }
    }

    /// <summary>Unless a list is named as a displacement or a force, the longest rows are the test, and their columns are numbered from 1.</summary>
    private IEnumerable<Series> InOrder()
    {
        int longest = columnsOfRows.Select(series => series.Count).DefaultIfEmpty().Max();
        IEnumerable<Series> table = columnsOfRows.Where(series => series.Count == longest || series.Count >= CyclicTest.FewestRows);
        bool IsReadings(Series list) =>
            list.Count > longest || ChannelRole.Movements.Concat(ChannelRole.Loads).Any(role => list.Count == longest && role.IsMentionedBy(list.Name));
        bool listsHoldTheTest = lists.Any(IsReadings) || lists.Count(list => list.Count >= CyclicTest.FewestRows) > 1;
        return listsHoldTheTest ? lists.Concat(table) : table;
    }

    private Channel ToChannel(Series series, int index)
    {
        Column column = Channel.WithLaboratoryUnit(Column.From(index, series.Name, series.Unit));
        string Place(int row) => $"{file.Name}, item {row + 1} of {(series.Name == "" ? $"column {index + 1}" : Names.Quote(series.Name))}";
        double? ValueAt(int row) => series.ItemAt(row).ToString() switch
        {
            string text when Numbers.TryParse(text, out double value) => value,
            string text when Channel.IsGap(text) => null,
            string text => throw new InputException(Place(row), $"{Names.Quote(text)} is not a number. Correct it, or write null for a gap."),
        };
        return new Channel(column, series.Count, ValueAt, Place);
    }

    private sealed record Series(string Name, string Unit, int Count, Func<int, JsonElement> ItemAt);
}
