using System.Globalization;
using System.Text;

namespace SdofSuite.IO.Toml;

/// <summary>Writes settings so that they read back unchanged.</summary>
internal static class TomlWriter
{
    public static string Write(Setting root)
    {
        var text = new StringBuilder();
        WriteTable(text, root, "");
        return text.ToString();
    }

    public static string Inline(Setting setting) => setting.Value switch
    {
        string text => Quote(text),
        bool flag => flag ? "true" : "false",
        long whole => whole.ToString(CultureInfo.InvariantCulture),
        double number => Numbers.Exact(number),
        List<Setting> items => $"[{string.Join(", ", items.Select(Inline))}]",
        _ => $"{{ {string.Join(", ", setting.Entries.Select(entry => $"{Key(entry.Key)} = {Inline(entry.Value)}"))} }}",
    };

    private static string Key(string key) => key != "" && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-') ? key : Quote(key);

    private static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char letter) => letter switch
    {
        '"' or '\\' => $"\\{letter}",
        _ when char.IsControl(letter) || letter == '\u00A0' => $"\\u{(int)letter:X4}",
        _ => letter.ToString(),
    };

    /// <summary>A distribution or a range stands for a value, and reads best on that value's line.</summary>
    private static bool IsSection(Setting setting) => setting.IsTable && !setting.Entries.Keys.Any(key => key is "distribution" or "variable" or "from");

    private static bool IsTableList(Setting setting) => setting.Value is List<Setting> { Count: > 0 } items && items.All(item => item.IsTable);

    private static void WriteTable(StringBuilder text, Setting table, string prefix)
    {
        foreach ((string key, Setting value) in table.Entries.Where(entry => !IsSection(entry.Value) && !IsTableList(entry.Value)))
        {
            string line = Inline(value);
            text.Append(Key(key)).Append(" = ")
                .Append(line.Length > 100 && value.Value is List<Setting> items ? $"[\n{string.Concat(items.Select(item => $"  {Inline(item)},\n"))}]" : line)
                .Append('\n');
        }

        foreach ((string key, Setting value) in table.Entries.Where(entry => IsSection(entry.Value) || IsTableList(entry.Value)))
        {
            foreach (Setting child in value.Tables)
            {
                text.Append(value.IsTable ? $"\n[{prefix}{Key(key)}]\n" : $"\n[[{prefix}{Key(key)}]]\n");
                WriteTable(text, child, $"{prefix}{Key(key)}.");
            }
        }
    }
}
