namespace SdofSuite.IO.Text;

/// <summary>A decoded file whose lines all end in LF. A preset has no <paramref name="FullPath"/>.</summary>
internal sealed record TextFile(string Name, string? FullPath, string Text, string Sha256)
{
    /// <summary>Where its readers report what they skipped or doubt.</summary>
    public required List<string> Warnings { get; init; }

    /// <summary>Where its readers count what they left out with no doubt.</summary>
    public ICollection<string> Notes { get; init; } = [];

    public TableOptions Tables { get; init; } = new();

    /// <summary>Called when it is cut into cells, which is when <see cref="Tables"/> has an effect.</summary>
    public Action? OnSplit { get; init; }

    /// <summary>Whether the text is a sheet of a workbook, with a line for each row.</summary>
    public bool IsWorkbook { get; init; }

    /// <summary>What the paths inside it are relative to.</summary>
    public string Folder => FullPath is null ? "" : Path.GetDirectoryName(Name) ?? "";

    public string Place(int line) => $"{Name}, {(IsWorkbook ? "row" : "line")} {line}";

    public string[] Lines() => Text.Split('\n');

    /// <summary>Makes every line end LF and every no-break space a plain one, and drops the marks that have no width.</summary>
    public static string Normalise(string text) => text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n')
        .Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace("\uFEFF", "").Replace("\u200B", "");
}
