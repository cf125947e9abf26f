using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using SdofSuite.Cli.Commands;
using SdofSuite.IO;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;

namespace SdofSuite.Cli;

/// <summary>The command tree, and the one place where a fault becomes a message and an exit code.</summary>
internal sealed class Application(string[] arguments, Terminal terminal)
{
    private readonly Inputs inputs = new();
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
            return End(Failure.Of(fault, terminal.WhatWasKept));
        }
    }

    /// <summary>Gives up on a command that is still running on another thread, and gives the exit code.</summary>
    public int Abandon()
    {
        terminal.AbandonBar();
        return End(Failure.Of(new OperationCanceledException(), terminal.WhatWasKept));
    }

    /// <summary>Every command class in the Commands namespace that can be made without arguments, so that a new command is one file.</summary>
    private static IEnumerable<Command> TopLevelCommands() => typeof(SdofCommand).Assembly.GetTypes()
        .Where(type => type.Namespace == typeof(SdofCommand).Namespace && type.IsSubclassOf(typeof(Command)))
        .Where(type => !type.IsAbstract && type.GetConstructor([]) is not null)
        .Select(type => (Command)Activator.CreateInstance(type)!)
        .OrderBy(command => command.Name, StringComparer.Ordinal);

    /// <summary>The parser takes a flag that it does not know for a file, where a command has room for one. A file may still have such a name.</summary>
    private static string? UnknownFlag(ParseResult parsed) => parsed.CommandResult.Children.OfType<ArgumentResult>()
        .SelectMany(argument => argument.Tokens.Select(token => token.Value)).Concat(parsed.UnmatchedTokens)
        .FirstOrDefault(word => word is ['-', var second, ..] && (second == '-' || char.IsLetter(second)) && !Path.Exists(word))?.Split('=')[0];

    /// <summary>As from a shell variable that is not set. Only a name may be empty, as that of a column or a channel can be.</summary>
    private static void RefuseEmptyValues(ParseResult parsed)
    {
        foreach (SymbolResult given in parsed.CommandResult.Children.Where(child => child.Tokens.Any(token => token.Value == "")))
        {
            switch (given)
            {
                case ArgumentResult { Argument.Name: string name }:
                    throw new InputException($"<{name}>", "the value is empty. Give one.");
                case OptionResult { Option: { HelpName: not "name" } option }:
                    throw new InputException(option.Name, "the value is empty. Give one, or drop the flag.");
            }
        }
    }

    private static Failure Refusal(ParseResult parsed)
    {
        // What follows an unknown flag is misread too, so the parser's complaints would only mislead.
        string? flag = parsed.CommandResult.Command is SdofCommand ? UnknownFlag(parsed) : null;
        string[] problems = flag is null ? [.. parsed.Errors.Select(error => error.Message)] : [$"there is no flag {Names.Quote(flag)}."];
        Command command = parsed.CommandResult.Command;
        string[] known = [.. command.Subcommands.Select(child => child.Name), .. command.Options.Select(option => option.Name)];
        string path = command is RootCommand ? ""
            : command.Parents.First() is RootCommand ? $" {command.Name}"
            : $" {command.Parents.First().Name} {command.Name}";
        string? stray = flag ?? (parsed.UnmatchedTokens is [string first, ..] ? first : null);
        string suggestion = stray is null && command is SdofCommand ? "" : $"{Names.Suggest(stray ?? "", known)} ";
        return new Failure(Failure.BadInput, problems, $"{suggestion}See 'sdof{path} --help'.");
    }

    /// <summary>Null on success.</summary>
    private Failure? Execute(CancellationToken cancellation)
    {
        var root = new RootCommand("From earthquake scenarios to fragility curves. Quantities take a unit (22km, \"110 mm\") or are bare SI numbers.");
        foreach (Command command in TopLevelCommands())
        {
            root.Add(command);
        }

        ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction || (parsed.Action is null && UnknownFlag(parsed) is not null))
        {
            return Refusal(parsed);
        }

        if (parsed.Action is null && parsed.CommandResult.Command is SdofCommand chosen)
        {
            RefuseEmptyValues(parsed);
            chosen.Respond(new Invocation(parsed, inputs, terminal, cancellation));
            return null;
        }

        int code = parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
        return code == 0 ? null : new Failure(code, []);
    }

    /// <summary>Only the first ending counts, since a signal may race with the command's own.</summary>
    private int End(Failure? failure)
    {
        lock (turn)
        {
            if (exitCode is null && failure is not null)
            {
                failure.Print(terminal);
                if (arguments.Contains("--json") && !terminal.HasResult)
                {
                    terminal.Output.Write(JsonOutput.Text(failure.ToJson(inputs.Warnings.ToArray())));
                }
            }

            return exitCode ??= failure?.ExitCode ?? 0;
        }
    }
}
