using System.Text.Json.Nodes;
using SdofSuite.IO;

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
        OperationCanceledException => new(Interrupted, [$"interrupted. {whatWasKept}"]),
        InputException input => new(BadInput, input.Problems),
        RefusalException refusal => refusal.Failure,
        IOException or UnauthorizedAccessException or OutOfMemoryException => new(Failed, [$"{fault.Message.TrimEnd('.')}. {whatWasKept}"]),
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

    public JsonObject ToJson() => new()
    {
        ["error"] = string.Join('\n', Advice is null ? Problems : [.. Problems, Advice]),
        ["problems"] = new JsonArray([.. Problems.Select(problem => (JsonNode)problem)]),
        ["exit_code"] = ExitCode,
    };
}
