using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SdofSuite.IO.Toml;

/// <summary>Turns Tomlyn's syntax tree into settings that keep their line numbers.</summary>
internal sealed class TomlReader(Func<int, Origin> originOfLine)
{
    private const int MostSyntaxFaults = 10;
    private const int BytesPerToken = 700;

    private readonly HashSet<Setting> opened = [];

    public static Setting Read(TextFile file)
    {
        var reader = new TomlReader(line => new Origin(file.Place(line + 1), file.Folder) { Warnings = file.Warnings });
        CheckSize(file);
        DocumentSyntax document = InputException.At(file.Name, () => Parse(file.Text));
        if (document.HasErrors)
        {
            throw new InputException([.. SyntaxFaults(file, document).Take(MostSyntaxFaults)]);
        }

        Setting root = Setting.NewTable(new Origin(file.Name, file.Folder));
        reader.AddAll(root, document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            reader.AddAll(reader.OpenTable(root, table), table.Items);
        }

        return root;
    }

    /// <summary>A value as typed on a command line: TOML if it is valid, and plain text if not.</summary>
    public static Setting ReadValue(string text, Origin origin) =>
        InputException.At(origin.Place, () => Parse($"value = {text}")) is { HasErrors: false, KeyValues.ChildrenCount: 1 } document
            ? new TomlReader(_ => origin).Convert(document.KeyValues.First().Value!)
            : new Setting(text, origin);

    /// <summary>The characters that end a token count the tokens well enough, without parsing them.</summary>
    private static void CheckSize(TextFile file)
    {
        int tokens = file.Text.AsSpan().CountAny("=,.[{ \n");
        if (tokens > Limits.TomlTokens)
        {
            throw Limits.Exceeded(file.Name, "words, numbers and lines", Limits.TomlTokens);
        }

        MemoryBudget.Require(file.Name, "reading this file", (double)BytesPerToken * tokens, "Split or shorten it.");
    }

    /// <summary>The parser may stumble on after a fault, so a later line is named only if it is a key and a value that is wrong by itself.</summary>
    private static IEnumerable<string> SyntaxFaults(TextFile file, DocumentSyntax document)
    {
        static DiagnosticMessage? FirstFault(DocumentSyntax parsed) =>
            parsed.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error);
        string[] lines = file.Text.Split('\n');
        string Describe(int line, DiagnosticMessage fault)
        {
            string text = lines.ElementAtOrDefault(line) ?? "";
            return $"{file.Place(line + 1)}: {Names.Quote(text.Trim())} is not valid TOML: {fault.Message.TrimEnd('.')}. " + (text.Contains('\\')
                ? "Write paths with / or in 'single quotes'."
                : "Give each key once, use a decimal point, and put text and values with units in straight quotes, as in \"110 mm\".");
        }

        DiagnosticMessage first = FirstFault(document)!;
        yield return Describe(first.Span.Start.Line, first);
        for (int line = first.Span.Start.Line + 1; line < lines.Length; line++)
        {
            bool standsAlone = lines[line].Split('=') is [var key, var value]
                && !key.Contains('"') && !value.AsSpan().ContainsAny("[{") && !value.Contains("\"\"\"", StringComparison.Ordinal);
            if (standsAlone && FirstFault(InputException.At(file.Name, () => Parse(lines[line]))) is { } later)
            {
                yield return Describe(line, later);
            }
        }
    }

    private static DocumentSyntax Parse(string text)
    {
        try
        {
            // Its own check for repeated keys mistakes the subtable of one [[entry]] for that of the next, so repeats are caught while reading.
            return SyntaxParser.Parse(text, null, validate: false);
        }
        catch (TomlException fault) when (fault.Message.Contains("maximum depth", StringComparison.Ordinal))
        {
            throw new ArgumentException($"lists and tables are nested deeper than the limit of {Limits.TomlDepth}. Check that this is the right file.");
        }
        catch (TomlException fault)
        {
            throw new ArgumentException($"this is not valid TOML: {fault.Message}");
        }
    }

    /// <summary>Follows a path, making tables as needed. A list of tables stands for its latest.</summary>
    private static Setting Descend(Setting table, IEnumerable<string> path, Origin origin)
    {
        foreach (string name in path)
        {
            table.Entries.TryAdd(name, Setting.NewTable(origin));
            table = table[name].Value is List<Setting> { Count: > 0 } list ? list[^1] : table[name];
        }

        return table;
    }

    private string[] PathOf(KeySyntax key)
    {
        Limits.CheckKeyParts(originOfLine(key.Span.Start.Line).Place, key.DotKeys.ChildrenCount + 1);
        return [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key)
            .Select(part => part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value!)];
    }

    private Setting OpenTable(Setting root, TableSyntaxBase header)
    {
        string[] path = PathOf(header.Name!);
        Origin origin = originOfLine(header.Name!.Span.Start.Line);
        if (header is TableArraySyntax)
        {
            Setting parent = Descend(root, path[..^1], origin);
            parent.Entries.TryAdd(path[^1], new Setting(new List<Setting>(), origin));
            List<Setting> list = parent[path[^1]].Value as List<Setting>
                ?? throw new InputException(origin.Place, $"'{path[^1]}' is already defined. Write every one as [[{path[^1]}]].");
            list.Add(Setting.NewTable(origin));
        }

        Setting table = Descend(root, path, origin);
        return opened.Add(table) ? table : throw new InputException(
            origin.Place, $"the table [{string.Join('.', path)}] is given twice. Join the two, or write each of a list as [[{path[^1]}]].");
    }

    private Setting AddAll(Setting table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] path = PathOf(pair.Key!);
            Setting value = Convert(pair.Value!);
            if (!Descend(table, path[..^1], value.Origin).Entries.TryAdd(path[^1], value))
            {
                throw value.Error($"the key '{path[^1]}' is given twice. Remove one.");
            }
        }

        return table;
    }

    private Setting Convert(ValueSyntax syntax)
    {
        Origin origin = originOfLine(syntax.Span.Start.Line);
        return syntax switch
        {
            StringValueSyntax text => new Setting(text.Value ?? "", origin),
            IntegerValueSyntax whole => new Setting(whole.Value, origin),
            FloatValueSyntax number => new Setting(number.Value, origin),
            BooleanValueSyntax flag => new Setting(flag.Value, origin),
            ArraySyntax list => new Setting(list.Items.Select(item => Convert(item.Value!)).ToList(), origin),
            InlineTableSyntax table => AddAll(Setting.NewTable(origin), table.Items.Select(item => item.KeyValue!)),
            _ => new Setting(syntax.ToString().Trim(), origin),
        };
    }
}
