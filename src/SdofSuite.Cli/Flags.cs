using System.CommandLine;
using SdofSuite.Workflows;

namespace SdofSuite.Cli;

/// <summary>
/// The flags and arguments of one command. A command names each once, in the place where its value goes. That code runs twice:
/// first to declare them to the parser, when every value is empty, and then to read what was typed.
/// </summary>
internal sealed class Flags
{
    private readonly Command? declaring;
    private readonly ParseResult? typed;

    private Flags(Command? declaring, ParseResult? typed)
    {
        this.declaring = declaring;
        this.typed = typed;
    }

    public static Flags Declaring(Command command) => new(command, null);

    public static Flags Reading(ParseResult typed) => new(null, typed);

    /// <summary>Every value is read as text, so that the job checks its unit and its range in its own words.</summary>
    public string? Text(string name, string valueName, string description, params string[] aliases) =>
        Value(new Option<string>(name, aliases) { HelpName = valueName, Description = description });

    public bool Switch(string name, string description) => Value(new Option<bool>(name) { Description = description });

    public string[] Repeated(string name, string valueName, string description) =>
        Value(new Option<string[]>(name) { HelpName = valueName, Description = description }) ?? [];

    public string Argument(string name, string description) => Value(new Argument<string>(name) { Description = description }) ?? "";

    public string? OptionalArgument(string name, string description, string? fallback = null) =>
        Value(new Argument<string?>(name) { Description = description, DefaultValueFactory = _ => fallback });

    /// <summary>One or more, unless the <paramref name="arity"/> says otherwise.</summary>
    public string[] Arguments(string name, string description, ArgumentArity? arity = null, string? valueName = null) =>
        Value(new Argument<string[]>(name) { Description = description, Arity = arity ?? ArgumentArity.OneOrMore, HelpName = valueName }) ?? [];

    /// <summary>One or more files.</summary>
    public Source[] Sources(string name, string description) => [.. Arguments(name, description).Select(path => (Source)path)];

    private T? Value<T>(Option<T> option)
    {
        declaring?.Add(option);
        return typed is null ? default : typed.GetValue<T>(option.Name);
    }

    private T? Value<T>(Argument<T> argument)
    {
        declaring?.Add(argument);
        return typed is null ? default : typed.GetValue<T>(argument.Name);
    }
}
