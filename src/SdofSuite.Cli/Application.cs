using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.Workflows;

namespace SdofSuite.Cli;

/// <summary>Parses the flags, runs one job and prints its result. This is the one place where a fault becomes a message and an exit code.</summary>
internal sealed class Application(string[] arguments, Terminal terminal)
{
    private const int MostNotes = 5;

    private readonly ProgressDisplay progress = new(terminal);
    private readonly Lock turn = new();
    private int? exitCode;

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation) => new Application(arguments, terminal).Run(cancellation);

    public int Run(CancellationToken cancellation)
    {
        try
        {
            return End(Execute(cancellation));
        }
        catch (Exception fault)
        {
            return End(Failure.Of(fault, progress.WhatWasKept));
        }
    }

    /// <summary>Gives up on a command that is still running on another thread, and gives the exit code.</summary>
    public int Abandon() => End(Failure.Of(new OperationCanceledException(), progress.WhatWasKept));

    /// <summary>Null on success.</summary>
    private Failure? Execute(CancellationToken cancellation)
    {
        var tree = new CommandTree();
        ParseResult parsed = tree.Parse(arguments);
        if (tree.Refusal(parsed) is { } refusal)
        {
            return refusal;
        }

        if (tree.Chosen(parsed) is not { } command)
        {
            int code = parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
            return code == 0 ? null : new Failure(code, []);
        }

        var flags = Flags.Reading(parsed);
        var common = new CommonFlags(flags, command);
        Call call = command.Read(flags, common);
        JobResult result = call.Start(progress, cancellation);
        progress.EndBar();
        Print(result, call, common.PrintsJson);
        return null;
    }

    private void Print(JobResult result, Call call, bool asJson)
    {
        string[] warnings = [.. asJson ? call.WarningsWithJson.OfType<string>() : [], .. call.Warnings.Except(result.Warnings), .. result.Warnings];
        JsonObject? fields = asJson ? result.ToJson() : null;
        terminal.HasResult = true;
        if (fields is null)
        {
            result.Print(terminal.Output, call.Form);
        }
        else
        {
            terminal.PrintJson(fields, warnings);
        }

        IEnumerable<string> notes = result.Notes.Count > MostNotes
            ? result.Notes.Take(MostNotes).Append($"and the like for {result.Notes.Count - MostNotes} more files.")
            : result.Notes;
        string?[] messages = [.. notes.Select(note => $"note: {note}"), .. warnings.Select(warning => $"warning: {warning}"), result.Remark];
        foreach (string message in messages.OfType<string>())
        {
            terminal.Message(message);
        }
    }

    /// <summary>Only the first ending counts, since a signal may race with the command's own.</summary>
    private int End(Failure? failure)
    {
        lock (turn)
        {
            if (exitCode is null && failure is not null)
            {
                progress.EndBar();
                failure.Print(terminal);
                if (arguments.Contains("--json") && !terminal.HasResult)
                {
                    terminal.PrintJson(failure.ToJson(), progress.WarningsBeforeFailure);
                }
            }

            return exitCode ??= failure?.ExitCode ?? 0;
        }
    }
}
