using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using SdofSuite.Cli.Commands;
using SdofSuite.Workflows;

namespace SdofSuite.Cli;

/// <summary>The parser of every command, and the words in which it refuses a command line.</summary>
internal sealed class CommandTree
{
    private readonly RootCommand root =
        new("From earthquake scenarios to fragility curves. Quantities take a unit (22km, \"110 mm\") or are bare SI numbers.");

    private readonly Dictionary<Command, SdofCommand> commands = [];

    /// <param name="extra">Commands beside those of the command line.</param>
    public CommandTree(params IEnumerable<SdofCommand> extra)
    {
        var fit = new Command("fit", FitCommands.Help);
        foreach (SdofCommand command in FitCommands.All)
        {
            fit.Add(Declare(command));
        }

        SdofCommand[] others =
        [
            .. StudyCommands.All, .. StageCommands.All, .. RecordCommands.All, .. TargetCommands.All, .. CyclicTestCommands.All, .. CurveCommands.All,
            .. BuiltInCommands.All, .. extra,
        ];
        foreach (Command command in others.Select(Declare).Append(fit).OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Add(command);
        }
    }

    public ParseResult Parse(string[] arguments) =>
        root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    /// <summary>Whether the command of those words takes that flag once for each of several values.</summary>
    public bool IsRepeated(IEnumerable<string> words, string flag)
    {
        Command? command = words.Aggregate((Command?)root, (parent, word) => parent?.Subcommands.FirstOrDefault(child => child.Name == word));
        return command?.Options.FirstOrDefault(option => option.Name == flag) is Option<string[]>;
    }

    /// <summary>Null where the parser answers by itself, as it does for --help.</summary>
    public SdofCommand? Chosen(ParseResult parsed) => parsed.Action is null ? commands.GetValueOrDefault(parsed.CommandResult.Command) : null;

    /// <summary>Null if the command line is well formed.</summary>
    public Failure? Refusal(ParseResult parsed)
    {
        if (parsed.Action is ParseErrorAction || (parsed.Action is null && UnknownFlag(parsed) is not null))
        {
            return Misspelt(parsed);
        }

        return Chosen(parsed) is not null && EmptyValue(parsed) is string problem ? new Failure(Failure.BadInput, [problem]) : null;
    }

    /// <summary>The parser takes a flag that it does not know for a file, where a command has room for one. A file may still have such a name.</summary>
    private static string? UnknownFlag(ParseResult parsed) => parsed.CommandResult.Children.OfType<ArgumentResult>()
        .SelectMany(argument => argument.Tokens.Select(token => token.Value)).Concat(parsed.UnmatchedTokens)
        .FirstOrDefault(word => word is ['-', var second, ..] && (second == '-' || char.IsLetter(second)) && !Path.Exists(word))?.Split('=')[0];

    /// <summary>As from a shell variable that is not set. Only a name may be empty, as that of a column or a channel can be.</summary>
    private static string? EmptyValue(ParseResult parsed) => parsed.CommandResult.Children
        .Where(given => given.Tokens.Any(token => token.Value == ""))
        .Select(given => given switch
        {
            ArgumentResult { Argument.Name: string name } => $"<{name}>: the value is empty. Give one.",
            OptionResult { Option: { HelpName: not "name" } option } => $"{option.Name}: the value is empty. Give one, or drop the flag.",
            _ => null,
        })
        .FirstOrDefault(problem => problem is not null);

    private Command Declare(SdofCommand command)
    {
        var declared = new Command(command.Name, $"{command.Description}\nExample: sdof {command.Example}");
        var flags = Flags.Declaring(declared);
        _ = command.Read(flags, new CommonFlags(flags, command));
        commands[declared] = command;
        return declared;
    }

    private Failure Misspelt(ParseResult parsed)
    {
        // What follows an unknown flag is misread too, so the parser's complaints would only mislead.
        string? flag = commands.ContainsKey(parsed.CommandResult.Command) ? UnknownFlag(parsed) : null;
        string[] problems = flag is null ? [.. parsed.Errors.Select(error => error.Message)] : [$"there is no flag {Wording.Quote(flag)}."];
        Command command = parsed.CommandResult.Command;
        string[] known = [.. command.Subcommands.Select(child => child.Name), .. command.Options.Select(option => option.Name)];
        string path = command is RootCommand ? ""
            : command.Parents.First() is RootCommand ? $" {command.Name}"
            : $" {command.Parents.First().Name} {command.Name}";
        string? stray = flag ?? (parsed.UnmatchedTokens is [string first, ..] ? first : null);
        string suggestion = stray is null && commands.ContainsKey(command) ? "" : $"{Wording.Suggest(stray ?? "", known)} ";
        return new Failure(Failure.BadInput, problems, $"{suggestion}See 'sdof{path} --help'.");
    }
}
