namespace SdofSuite.Workflows;

/// <summary>The forms in which a result can be printed. A result that lacks one prints its summary.</summary>
public enum PrintForm
{
    /// <summary>Aligned tables, in the units that engineers read.</summary>
    Summary,

    /// <summary>The summary and all that lies behind it. Studies, losses and pushover curves have this form.</summary>
    Details,

    /// <summary>CSV in SI. Record measures and spectra have this form.</summary>
    Csv,
}

/// <summary>What a job found, in the forms that every result has.</summary>
public class JobResult
{
    private readonly Presentation presentation;
    private Inputs inputs = new();

    internal JobResult(Presentation presentation) => this.presentation = presentation;

    /// <summary>Doubts about the input or the result. Show them to whoever will rely on the numbers.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>What the readers left out or took for granted, with no doubt about the result.</summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    /// <summary>A last sentence for the user, such as what to do next; null if there is none.</summary>
    public string? Remark => presentation.Remark;

    /// <summary>Whether <see cref="Save"/> has anything to write. An estimate has nothing.</summary>
    public bool HasFiles => presentation.Write is not null;

    /// <summary>The object that the command prints with <c>--json</c>.</summary>
    public JsonObject ToJson() => JobContext.Guard(() =>
    {
        JsonObject fields = presentation.Json();
        fields["warnings"] = JsonOutput.List(Warnings, warning => warning);
        return fields;
    });

    /// <summary>Writes the text that the command prints. It leaves out the <see cref="Warnings"/>.</summary>
    public void Print(TextWriter destination, PrintForm form = PrintForm.Summary) => JobContext.Guard(() =>
    {
        Action<TextPage>? chosen = form switch
        {
            PrintForm.Details => presentation.PrintDetails,
            PrintForm.Csv => presentation.PrintCsv,
            _ => null,
        };
        (chosen ?? presentation.Print)(new TextPage(destination));
        return destination;
    });

    /// <summary>Writes the tables, figures and report that the command writes with <c>--out</c>: all of them, or none.</summary>
    /// <param name="folder">It is made if need be.</param>
    /// <param name="force">Whether to replace earlier results there. Files of the user's own are set aside.</param>
    /// <param name="progress">Told of slow steps.</param>
    /// <param name="cancellation">Leaves the folder as it was.</param>
    /// <returns>Any warnings that the writing raised, such as of a file that was set aside.</returns>
    /// <exception cref="InputException">The folder cannot be written, or already holds results.</exception>
    /// <exception cref="InvalidOperationException">The result has no files to write, as an estimate has none.</exception>
    public IReadOnlyList<string> Save(
        string folder, bool force = false, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        if (!HasFiles)
        {
            throw new InvalidOperationException("This result has no files to write.");
        }

        var context = new JobContext(inputs.Copy(), progress, cancellation);
        return context.Run<string[]>(() =>
        {
            WriteTo(context, folder, force);
            return [.. context.Inputs.Warnings.Except(Warnings)];
        });
    }

    internal void WriteTo(JobContext context, string folder, bool force)
    {
        using var output = new OutputFolder(folder, force, context.Inputs, presentation.ExpectedFiles);
        presentation.Write!(context, output);
        context.Commit(output);
    }

    /// <summary>Takes over what the job has read and doubted, once it has ended.</summary>
    internal void Seal(Inputs read)
    {
        inputs = read;
        Warnings = [.. read.Warnings];
        Notes = [.. read.Notes.Distinct()];
    }
}

/// <summary>The result of a tool, with its value in the types of the core library.</summary>
public sealed class JobResult<T> : JobResult
{
    internal JobResult(T value, Presentation presentation) : base(presentation) => Value = value;

    /// <summary>In SI.</summary>
    public T Value { get; }
}
