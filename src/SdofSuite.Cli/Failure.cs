using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;

namespace SdofSuite.Cli;

/// <summary>Why a command ended without a result: its exit code, each problem, and any advice that follows them.</summary>
internal sealed record Failure(int ExitCode, IReadOnlyList<string> Problems, string? Advice = null)
{
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    /// <summary><paramref name="whatWasKept"/> ends the message of a failure that is not the input's fault.</summary>
    public static Failure Of(Exception fault, string whatWasKept) => fault switch
    {
        AggregateException many => Of(many.Flatten().InnerExceptions[0], whatWasKept),
        OperationCanceledException => new(Interrupted, [$"interrupted. {whatWasKept}"]),
        InputException input => new(BadInput, input.Problems),

        // The library rejects only what reached it from the user, so an argument fault is bad input too.
        _ when fault.GetType() == typeof(ArgumentException) => new(BadInput, [fault.Message]),
        OutOfMemoryException => new(Failed, [$"this needs more than {MemoryBudget.Description}. Use a smaller input, or fewer threads. {whatWasKept}"]),

        // This is how .NET reports a file that outgrows its file system or a quota.
        ArgumentOutOfRangeException when fault.Message.Contains("file length", StringComparison.Ordinal) =>
            new(Failed, [$"a result is larger than a file may be here. Choose another disk with --out. {whatWasKept}"]),
        IOException or UnauthorizedAccessException => new(Failed, [$"{fault.Message.TrimEnd('.')}. {whatWasKept}"]),
        _ => new(Failed, [$"an internal fault, not one in your input ({fault.GetType().Name}: {fault.Message}). "
            + "Please report it with the command and its files."]),
    };

    public void Print(Terminal terminal)
    {
        foreach (string problem in Problems)
        {
            terminal.Message($"error: {problem}");
        }

        if (Advice is not null)
        {
            terminal.Message(Advice);
        }
    }

    public JsonObject ToJson(IEnumerable<string> warnings) => new()
    {
        ["error"] = string.Join('\n', Advice is null ? Problems : [.. Problems, Advice]),
        ["problems"] = JsonOutput.List(Problems, problem => problem),
        ["exit_code"] = ExitCode,
        ["warnings"] = JsonOutput.List(warnings, warning => warning),
    };
}
