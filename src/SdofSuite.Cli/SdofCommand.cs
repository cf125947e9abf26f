using SdofSuite.Workflows;

namespace SdofSuite.Cli;

/// <summary>A command: its help, and the way from its flags to one job.</summary>
/// <param name="Name">As it is typed.</param>
/// <param name="Description">One or two sentences.</param>
/// <param name="Example">A command line that runs in a checkout, without the word sdof.</param>
/// <param name="Written">The help of --out.</param>
/// <param name="Read">Names its own flags, and makes the job. The common flags have been read before it.</param>
internal sealed record SdofCommand(string Name, string Description, string Example, string Written, Func<Flags, CommonFlags, Call> Read)
{
    public string JsonHelp { get; init; } = "Print one JSON object, in SI units.";
}

/// <summary>A job that is ready to start, and how its result is to be shown.</summary>
internal sealed record Call(Func<IProgress<JobProgress>, CancellationToken, JobResult> Start)
{
    public PrintForm Form { get; init; }

    /// <summary>About flags that do nothing when --json is printed in place of the usual output. A null is no warning.</summary>
    public string?[] WarningsWithJson { get; init; } = [];

    /// <summary>Names the flag --details, for a result that has a long form.</summary>
    public Call WithDetailsIfAsked(Flags flags, string help) => flags.Switch("--details", help)
        ? this with { Form = PrintForm.Details, WarningsWithJson = ["--details has no effect with this input and these flags."] }
        : this;
}
