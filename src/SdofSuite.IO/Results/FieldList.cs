using System.Text.Json.Nodes;

namespace SdofSuite.IO.Results;

/// <summary>Named values that make a row of CSV or an object of JSON. A value is a number, a flag, text, or null for what does not exist.</summary>
internal sealed class FieldList(IEnumerable<(string Name, object? Value)> fields) : List<(string Name, object? Value)>(fields)
{
    public FieldList() : this(Array.Empty<(string, object?)>())
    {
    }

    /// <summary>The rows must have the same fields; there must be at least one.</summary>
    public static void WriteCsv(TextWriter destination, IReadOnlyList<FieldList> rows) =>
        CsvOutput.Write(destination, string.Join(',', rows[0].Select(entry => entry.Name)), rows.Select(row => row.Select(entry => entry.Value).ToArray()));

    public JsonObject ToJson() => AddTo([]);

    public JsonObject AddTo(JsonObject target)
    {
        foreach ((string name, object? value) in this)
        {
            target[name] = value switch { double number => number, int whole => whole, bool flag => flag, _ => (JsonNode?)(string?)value };
        }

        return target;
    }

    /// <summary>The same fields, with those named moved to the end.</summary>
    public FieldList EndingWith(IReadOnlyList<string> names) => [.. this.OrderBy(entry => names.Contains(entry.Name))];

    /// <summary>For nesting these fields in a flat row.</summary>
    public FieldList Prefixed(string prefix) => [.. this.Select(entry => ($"{prefix}_{entry.Name}", entry.Value))];
}
