using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>
/// An immutable request for one whole job. Its properties are the flags of the command that does the same, and messages name them
/// that way: <c>SkipLines</c> is <c>--skip-lines</c>. A property that is null has the flag's default.
/// </summary>
public abstract record Job
{
    private protected Job()
    {
    }

    /// <summary>
    /// Where the result is saved as the job ends, as with <c>--out</c>. Null keeps it in memory, for <see cref="JobResult.Save"/>
    /// to write later.
    /// </summary>
    public string? Folder { get; init; }

    /// <summary>Whether to replace earlier results in <see cref="Folder"/>. Files of the user's own are set aside.</summary>
    public bool Force { get; init; }

    /// <summary>
    /// The size on paper of the figures that are saved: a width, as in "85mm", or a width and a height, as in "85x60mm". Their text is then
    /// 7 to 8 points high. A report keeps its own figures as they are.
    /// </summary>
    public string? FigureSize { get; init; }

    /// <summary>Whether the figures that are saved go without their titles, as a paper's do.</summary>
    public bool NoTitles { get; init; }

    /// <summary>Of a table that leaves it in doubt: comma, semicolon, tab, space or bar.</summary>
    public string? Separator { get; init; }

    /// <summary>Of such a table, as with <c>--decimal</c>: point or comma.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>Of an .xlsx workbook, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The code page of text files that are not Unicode, such as cp1251.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether the job has a folder of its own to fall back on.</summary>
    private protected virtual bool WritesWithoutFolder => false;

    /// <summary>The steps that every job shares, around its own work.</summary>
    private protected TResult Perform<TResult>(Func<JobContext, TResult> work, IProgress<JobProgress>? progress, CancellationToken cancellation)
        where TResult : JobResult
    {
        var context = new JobContext(new Inputs(), progress, cancellation);
        return context.Run(() =>
        {
            ApplyFileSettings(context.Inputs);
            TResult result = work(context);
            if (Folder is not null && result.HasFiles && !context.HasSaved)
            {
                result.WriteTo(context, Folder, Force);
                context.Say($"Wrote {Folder}");
            }

            context.Warn(IdleSettings(context.Inputs));

            // A result that is not saved yet may be saved later.
            if (!context.Inputs.HasWrittenFigures && (context.HasSaved || !result.HasFiles))
            {
                context.Warn(NamesGiven(Given(FigureSize), Given(NoTitles)).Select(flag => $"{flag} has no effect, because no figure was saved."));
            }

            result.Seal(context.Inputs);
            return result;
        });
    }

    /// <summary>Null without a folder. A long job opens it first, so that a folder which cannot be written costs no work.</summary>
    private protected OutputFolder? OpenFolder(JobContext context, params string[] expectedFiles) =>
        Folder is null ? null : new OutputFolder(Folder, Force, context.Inputs, expectedFiles);

    private void ApplyFileSettings(Inputs inputs)
    {
        inputs.Tables = new TableOptions(
            Given(Separator).Parsed(TableOptions.ParseSeparator), new Flag("--decimal", DecimalMark).Parsed(TableOptions.ParseDecimal), Sheet);
        inputs.Figures = new FigureOptions(Given(FigureSize).Parsed(FigureOptions.ParseSize), NoTitles);
        if (Encoding is not null)
        {
            inputs.Decoder.Given = InputException.At("--encoding", () => CodePages.Parse(Encoding));
        }
    }

    private IEnumerable<string> IdleSettings(Inputs inputs)
    {
        (bool IsIdle, string Warning)[] settings =
        [
            (Force && Folder is null && !WritesWithoutFolder, "--force has no effect without --out, since nothing is written."),
            (Separator is not null && !inputs.HasReadTextTable, "--separator has no effect, because no text file of yours was read as a table."),
            (DecimalMark is not null && !inputs.HasReadTextTable && !inputs.HasReadWorkbook,
                "--decimal has no effect, because no file of yours was read as a table."),
            (Sheet is not null && !inputs.HasReadWorkbook, "--sheet has no effect, because no .xlsx workbook was read."),
            (Encoding is not null && !inputs.Decoder.UsedGiven, "--encoding has no effect, because no file was read that is not Unicode."),
        ];
        return settings.Where(setting => setting.IsIdle).Select(setting => setting.Warning);
    }
}

/// <summary>A job with the type of its result. One job may be run any number of times, from any thread.</summary>
public abstract record Job<TResult> : Job where TResult : JobResult
{
    private protected Job()
    {
    }

    /// <summary>Reads and checks the inputs, does the work, and saves the result if there is a <see cref="Job.Folder"/>.</summary>
    /// <exception cref="InputException">An input is wrong. The message names the place, the value and the fix.</exception>
    /// <exception cref="OperationCanceledException">The job was cancelled. Earlier results in its folder are as they were.</exception>
    public TResult Run(IProgress<JobProgress>? progress = null, CancellationToken cancellation = default) =>
        Perform(Execute, progress, cancellation);

    private protected abstract TResult Execute(JobContext context);
}
