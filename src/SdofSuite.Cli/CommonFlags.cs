using SdofSuite.Workflows;

namespace SdofSuite.Cli;

/// <summary>The flags that every command takes: where its result goes, and how its tables are read.</summary>
internal sealed class CommonFlags(Flags flags, SdofCommand command)
{
    public string? Folder { get; } = flags.Text("--out", "dir", command.Written);

    public bool Force { get; } = flags.Switch("--force", "Replace earlier results in the output folder. Files of yours are set aside.");

    public bool PrintsJson { get; } = flags.Switch("--json", command.JsonHelp);

    private string? FigureSize { get; } = flags.Text("--figure-size", "size", "Of saved figures, on paper: a width, or both sides, as in 85mm or 85x60mm.");

    private bool NoTitles { get; } = flags.Switch("--no-titles", "Save figures without their titles.");

    private string? Separator { get; } = flags.Text("--separator", "name", "Of a table that leaves it in doubt: comma, semicolon, tab, space or bar.");

    private string? DecimalMark { get; } = flags.Text("--decimal", "point|comma", "Decimal mark of such a table; the other then marks thousands.");

    private string? Sheet { get; } = flags.Text("--sheet", "name", "Sheet of an .xlsx workbook, by name or by number from 1.");

    private string? Encoding { get; } = flags.Text("--encoding", "code page", "Of text files that are not Unicode, as in cp1251, cp932 or gbk.");

    /// <summary>A job with a <paramref name="usualFolder"/> is saved even without --out, unless the engine runs it.</summary>
    public T ApplyTo<T>(T job, string? usualFolder = null) where T : Job => job with
    {
        Folder = Folder ?? (flags.Memory is null ? usualFolder : null),
        Force = Force,
        FigureSize = FigureSize,
        NoTitles = NoTitles,
        Separator = Separator,
        DecimalMark = DecimalMark,
        Sheet = Sheet,
        Encoding = Encoding,
    };

    /// <inheritdoc cref="ApplyTo"/>
    public Call Run<TResult>(Job<TResult> job, string? usualFolder = null) where TResult : JobResult =>
        new(ApplyTo(job, usualFolder).Run) { Warnings = (Folder ?? usualFolder) is null ? [.. IdleFigureFlags()] : [] };

    /// <summary>A job cannot tell that its result will never be saved.</summary>
    private IEnumerable<string> IdleFigureFlags() => new[] { FigureSize is null ? null : "--figure-size", NoTitles ? "--no-titles" : null }
        .OfType<string>().Select(flag => $"{flag} has no effect, because no figure was saved.");
}
