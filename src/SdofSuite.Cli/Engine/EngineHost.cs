using System.Collections.Concurrent;
using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using SdofSuite.Workflows;

namespace SdofSuite.Cli.Engine;

/// <summary>
/// Stays alive to run one job after another for a program at the other end of a pipe, which is how the Python package works.
/// A request is a command line, so every command and flag is here without code of its own.
/// </summary>
internal sealed class EngineHost(Pipe pipe)
{
    public const string Switch = "--engine";

    /// <summary>Long enough for a study to save the block of work that it holds.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.4);

    private readonly CommandTree tree = new(EngineCommands.All);
    private readonly KeptResults results = new();

    /// <summary>Listens on this thread and works on another. It ends when the caller closes the pipe or dies, whatever is running then.</summary>
    public int Serve()
    {
        var waiting = new BlockingCollection<Action>();
        var worker = new Thread(() => Work(waiting), maxStackSize: 8 << 20) { IsBackground = true };
        worker.Start();
        var latest = new CancellationTokenSource();
        try
        {
            while (true)
            {
                Request request = pipe.ReadRequest();
                if (request.Verb == Verb.Cancel)
                {
                    latest.Cancel();
                    continue;
                }

                latest = new CancellationTokenSource();
                waiting.Add(Prepare(request, latest.Token));
            }
        }
        catch (Exception fault) when (fault is IOException or JsonException)
        {
            latest.Cancel();
            waiting.CompleteAdding();
            worker.Join(Grace);
            return fault is IOException ? 0 : Failure.BadInput;
        }
    }

    private static void Work(BlockingCollection<Action> waiting)
    {
        while (waiting.TryTake(out Action? answer, Timeout.Infinite))
        {
            answer();

            // Its inputs may be large, and the next request may be long in coming.
            answer = null;
        }
    }

    private Action Prepare(Request request, CancellationToken cancellation)
    {
        var memory = new MemoryInputs(request.Inputs, pipe, results);
        return () => Answer(request, memory, cancellation);
    }

    private void Answer(Request request, MemoryInputs memory, CancellationToken cancellation)
    {
        var progress = new ProgressRelay(pipe, request.Id);
        var parts = new ResultParts();
        JsonObject answer;
        try
        {
            results.Release(request.Released);
            Directory.SetCurrentDirectory(request.Directory ?? AppContext.BaseDirectory);
            answer = request.Verb switch
            {
                Verb.Run => Run(request, memory, parts, progress, cancellation),
                Verb.Fetch => parts.Of(results[request.Result], request.Parts),
                _ => Save(request, progress, cancellation),
            };
        }
        catch (Exception fault)
        {
            answer = Failure.Of(fault, progress.WhatWasKept).ToJson();
            answer["warnings"] = ResultParts.Texts(progress.WarningsBeforeFailure);
        }

        // On Windows nobody could delete or rename a folder that the engine stood in.
        Directory.SetCurrentDirectory(Path.GetPathRoot(AppContext.BaseDirectory)!);
        answer["id"] = request.Id;
        pipe.Write(answer, parts.Arrays);
    }

    private JsonObject Run(Request request, MemoryInputs memory, ResultParts parts, ProgressRelay progress, CancellationToken cancellation)
    {
        ParseResult parsed = tree.Parse(CommandLineOf(request));
        if (tree.Refusal(parsed) is { } refusal)
        {
            throw new RefusalException(EngineCommands.WithoutHelp(refusal, parsed.CommandResult.Command.Name));
        }

        SdofCommand command = tree.Chosen(parsed) ?? throw new RefusalException("help is printed only by the command line. See 'sdof --help'.");
        var flags = Flags.Reading(parsed, memory);
        Call call = command.Read(flags, new CommonFlags(flags, command));
        memory.ThrowIfUnused();
        JobResult result = call.Start(progress, cancellation);
        var kept = new KeptResult(result, call.Form);
        JsonObject answer = parts.Of(kept, request.Parts);
        answer["warnings"] = ResultParts.Texts(result.Warnings);
        answer["notes"] = ResultParts.Texts(result.Notes);
        answer["has_files"] = result.HasFiles;
        results[request.Id] = kept;
        return answer;
    }

    private JsonObject Save(Request request, ProgressRelay progress, CancellationToken cancellation)
    {
        JobResult result = results[request.Result].Result;
        return result.HasFiles
            ? new JsonObject { ["warnings"] = ResultParts.Texts(result.Save(request.Folder, request.Force, progress, cancellation)) }
            : throw new RefusalException("this result has no files to write.");
    }

    /// <summary>Several values of a flag are a list with commas, unless it is one that is repeated.</summary>
    private string[] CommandLineOf(Request request)
    {
        IEnumerable<string> Typed(string flag, string[]? values) =>
            values is null ? [flag]
            : tree.IsRepeated(request.Command, flag) ? values.SelectMany(value => (string[])[flag, value])
            : [flag, string.Join(',', values)];
        return [.. request.Command, .. request.Arguments, .. request.Flags.SelectMany(flag => Typed(flag.Key, flag.Value))];
    }
}
