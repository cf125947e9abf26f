using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using SdofSuite.Signals;

namespace SdofSuite.IO;

/// <summary>The kinds of file that ship inside the tool; each is a folder under motions/.</summary>
internal enum PresetKind
{
    Models,
    Scenarios,
    Columns,
    Curves,
}

/// <summary>What is kept of a file once it has been read. A preset has no <paramref name="FullPath"/>, and text in memory has its name.</summary>
internal sealed record InputFile(string Name, string? FullPath, string Sha256);

/// <summary>Opens everything that one command reads, and keeps the checksums and the warnings.</summary>
internal sealed class Inputs
{
    private static readonly Assembly Resources = typeof(Inputs).Assembly;

    private readonly HashSet<string> names = [];
    private readonly Dictionary<string, (string Text, TableOptions? KnownLayout)> held = [];
    private readonly Dictionary<string, Accelerogram> arrays = [];

    public Inputs() => Decoder = new TextDecoder(Warnings, Notes);

    public List<InputFile> Files { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Counts of the titles, comments and empty rows that were left out. They change no result.</summary>
    public List<string> Notes { get; } = [];

    public TableOptions Tables { get; set; } = new();

    public Results.FigureOptions Figures { get; set; } = new();

    /// <summary>Whether any figure has been written by those options.</summary>
    public bool HasWrittenFigures { get; set; }

    public TextDecoder Decoder { get; }

    /// <summary>Whether a text file of the user's has been cut into cells.</summary>
    public bool HasReadTextTable { get; private set; }

    public bool HasReadWorkbook { get; private set; }

    public static IEnumerable<string> PresetNames(PresetKind kind) => ResourcesOf(kind).Select(resource => Path.GetFileNameWithoutExtension(resource));

    /// <summary>
    /// Lets text in memory stand for the file or the preset of that name, which it hides. Gives the name.
    /// A table with a <paramref name="knownLayout"/> is read without the user's <see cref="Tables"/>.
    /// </summary>
    public string Hold(string name, string text, TableOptions? knownLayout = null) => held.TryAdd(name, (text, knownLayout)) || held[name].Text == text
        ? name
        : throw NameIsTaken(name);

    /// <summary>The same for a record that is an array, which only the readers of records can find.</summary>
    public string HoldArray(string name, Accelerogram motion)
    {
        Accelerogram first = arrays.TryAdd(name, motion) ? motion : arrays[name];
        bool isSame = first == motion || (first.TimeStep == motion.TimeStep && first.Samples.SequenceEqual(motion.Samples));
        return isSame ? name : throw NameIsTaken(name);
    }

    /// <summary>Null unless an array is held under that name.</summary>
    public Accelerogram? ArrayCalled(string name) => arrays.TryGetValue(name, out Accelerogram? motion) && Holds(name) ? throw NameIsTaken(name) : motion;

    public bool Holds(string name) => held.ContainsKey(name);

    /// <summary>For further work on what has been read, whose warnings are not to reach the original.</summary>
    public Inputs Copy()
    {
        var copy = new Inputs { Tables = Tables, Figures = Figures };
        copy.Decoder.Given = Decoder.Given;
        copy.Files.AddRange(Files);
        copy.names.UnionWith(names);
        copy.Warnings.AddRange(Warnings);
        return copy;
    }

    /// <summary>A relative path is taken from <paramref name="folder"/>.</summary>
    public TextFile Open(string path, string folder = "")
    {
        if (held.TryGetValue(path, out (string Text, TableOptions? KnownLayout) inMemory))
        {
            using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(inMemory.Text));
            return Keep(path, path, bytes, inMemory.KnownLayout);
        }

        string name = Locate(path, folder);
        if (!File.Exists(name))
        {
            throw new InputException(name, Directory.Exists(name) ? "this is a folder. Name a file inside it." : $"there is no such file. {Advice(path)}");
        }

        try
        {
            using FileStream stream = new(name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Keep(name, Path.GetFullPath(name), stream);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(name, $"the file cannot be read. {fault.Message}");
        }
    }

    /// <summary>A preset by its name, or else a file. Null when it is neither.</summary>
    public TextFile? TryOpen(PresetKind kind, string nameOrPath, string folder = "")
    {
        string? preset = ResourcesOf(kind).FirstOrDefault(resource => Names.Same(Path.GetFileNameWithoutExtension(resource), nameOrPath));
        if (preset is not null && !Holds(nameOrPath))
        {
            using Stream stream = Resources.GetManifestResourceStream(preset)!;
            return Keep($"preset {preset}", null, stream, knownLayout: new TableOptions());
        }

        return Holds(nameOrPath) || File.Exists(Locate(nameOrPath, folder)) ? Open(nameOrPath, folder) : null;
    }

    public TextFile Open(PresetKind kind, string nameOrPath) =>
        TryOpen(kind, nameOrPath) ?? throw new InputException(nameOrPath, $"this {NotFound(kind, nameOrPath, "")}");

    public static string NotFound(PresetKind kind, string nameOrPath, string folder) =>
        $"is not a preset, and there is no file {Locate(nameOrPath, folder)}. "
        + (nameOrPath.Any(char.IsControl) ? Advice(nameOrPath) : Names.Suggest(nameOrPath, PresetNames(kind), "Presets"));

    /// <summary>For a path that leads nowhere. In TOML, "data\records" holds a carriage return.</summary>
    public static string Advice(string path) => path.Any(char.IsControl)
        ? "In double quotes, a backslash before b, e, f, n, r or t makes a control character. Write paths with / or in 'single quotes'."
        : "Check the path.";

    /// <summary>Backslashes are taken as separators, so that a study written on Windows runs anywhere, unless a file has them in its name.</summary>
    public static string Locate(string path, string folder)
    {
        string asWritten = Path.Combine(folder, path);
        return path.Contains('\\') && !Path.Exists(asWritten) ? Path.Combine(folder, path.Replace('\\', Path.DirectorySeparatorChar)) : asWritten;
    }

    private static InputException NameIsTaken(string name) => new(name, "two different inputs in memory have this name. Give each a name of its own.");

    private static IEnumerable<string> ResourcesOf(PresetKind kind) =>
        Resources.GetManifestResourceNames().Where(resource => resource.StartsWith($"{Names.Of(kind)}/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    /// <summary>A pipe does not tell its length, so that is checked as it is read.</summary>
    private static MemoryStream Load(string name, Stream stream)
    {
        long known = stream.CanSeek ? stream.Length : 0;
        var bytes = new MemoryStream(known <= Limits.FileBytes ? (int)known : 0);
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0; bytes.Write(buffer, 0, read))
        {
            if (Math.Max(known, bytes.Length + read) > Limits.FileBytes)
            {
                throw new InputException(name, $"the file is larger than the limit of {Limits.FileBytes >> 20} MB. Split or shorten it.");
            }
        }

        return bytes;
    }

    /// <summary>What the user says of their own tables does not hold for a preset or another table whose layout is known.</summary>
    private TextFile Keep(string name, string? fullPath, Stream stream, TableOptions? knownLayout = null)
    {
        using MemoryStream bytes = Load(name, stream);
        ReadOnlySpan<byte> content = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
        bool workbook = Workbook.Recognises(content);
        string text = workbook ? Workbook.ToCsv(name, bytes, Tables.Sheet, Notes) : Decoder.Decode(name, content);
        HasReadWorkbook |= workbook;
        if (text.AsSpan().Count('\n') > Limits.Lines)
        {
            throw Limits.Exceeded(name, "lines", Limits.Lines);
        }

        string checksum = Convert.ToHexStringLower(SHA256.HashData(content));
        if (names.Add(name))
        {
            Files.Add(new InputFile(name, fullPath, checksum));
        }

        TableOptions usersLayout = workbook ? Tables with { Separator = Separator.Comma } : Tables;
        return new TextFile(name, fullPath, text, checksum)
        {
            Warnings = Warnings,
            Notes = Notes,
            Tables = knownLayout ?? usersLayout,
            IsWorkbook = workbook,
            OnSplit = () => HasReadTextTable |= knownLayout is null && !workbook,
        };
    }
}
