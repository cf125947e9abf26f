namespace SdofSuite.IO.Results;

/// <summary>
/// A resolved study as sorted lines of key and value, so that two can be compared however they were written. It holds
/// every input or its checksum, so a changed file shows too.
/// </summary>
internal static class StudyDefinition
{
    private const string Gap = " = ";

    public static string Of(Setting root) => string.Concat(Lines(root, "").Order(StringComparer.Ordinal).Select(line => $"{line}\n"));

    public static string OfFile(string path) => Of(TomlReader.Read(new Inputs().Open(path)));

    /// <summary>With all else that decides a run's bytes. Work is resumed only under the same.</summary>
    public static string OfRun(string study, string version, string shard) => $"the release{Gap}{version}\nthe shard{Gap}{shard}\n{study}";

    /// <summary>The first change, in words; null when there is none.</summary>
    public static string? Difference(string before, string now)
    {
        (OrderedDictionary<string, string> old, OrderedDictionary<string, string> current) = (Parse(before), Parse(now));
        string? key = old.Keys.Union(current.Keys).FirstOrDefault(name => old.GetValueOrDefault(name) != current.GetValueOrDefault(name));
        if (key is null)
        {
            return null;
        }

        if (key.EndsWith(".sha256", StringComparison.Ordinal) && current.GetValueOrDefault($"{key[..^"sha256".Length]}file") is string file)
        {
            return $"the record {file} has changed";
        }

        static string Show(string? value) => value is null ? "absent" : Names.Quote(value.Trim('"'));
        return $"{key} was {Show(old.GetValueOrDefault(key))} and is now {Show(current.GetValueOrDefault(key))}";
    }

    private static OrderedDictionary<string, string> Parse(string definition)
    {
        OrderedDictionary<string, string> values = [];
        foreach (string[] line in definition.Split('\n').Select(line => line.Split(Gap, 2)).Where(line => line.Length == 2))
        {
            values[line[0]] = values.GetValueOrDefault(line[0]) + line[1];
        }

        return values;
    }

    /// <summary>The order of keys counts only among limits and in a sweep, where it orders the results.</summary>
    private static IEnumerable<string> Lines(Setting setting, string key)
    {
        if (!setting.IsTable)
        {
            return setting.Value is List<Setting> items && items.Exists(item => item.IsTable)
                ? items.SelectMany((item, i) => Lines(item, $"{key}.{i + 1}"))
                : [$"{key}{Gap}{TomlWriter.Inline(setting)}"];
        }

        bool ordered = key.Split('.') is ["sweep", ..] or [.., "limits"];
        return setting.Entries.SelectMany(entry => Lines(entry.Value, key == "" ? entry.Key : $"{key}.{entry.Key}"))
            .Concat(ordered ? [$"the list of keys in {key}{Gap}{string.Join(", ", setting.Entries.Keys)}"] : []);
    }
}
