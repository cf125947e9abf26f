namespace SdofSuite.IO.Records.Formats;

/// <summary>A header of "key: value" lines at the top of a file. A value may be empty or hold colons of its own.</summary>
internal sealed class KeyedHeader
{
    private const int MostLines = 200;

    private readonly RecordText text;
    private readonly List<(string Key, string Value)> entries = [];

    public KeyedHeader(RecordText text)
    {
        this.text = text;
        while (entries.Count < MostLines && text[entries.Count].Split(':', 2, StringSplitOptions.TrimEntries) is [string key, string value])
        {
            entries.Add((key, value));
        }
    }

    /// <summary>The first line below it.</summary>
    public int End => entries.Count;

    /// <summary>The value of the first key that starts so; empty if there is none.</summary>
    public string this[string key] => LineOf(key) is >= 0 and int line ? entries[line].Value : "";

    /// <summary>-1 if no key starts so.</summary>
    public int LineOf(string key) => entries.FindIndex(entry => entry.Key.StartsWith(key, StringComparison.OrdinalIgnoreCase));

    public double Number(string key) =>
        LineOf(key) is >= 0 and int line ? text.Number(line, this[key], "a number") : throw text.Damaged(End, $"the header line '{key}'");

    public double? Optional(string key) => Numbers.TryParse(this[key], out double value) ? value : null;
}
