using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using SdofSuite.Cli.Engine;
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

    /// <summary>What the caller of the engine has sent in place of files; null on the command line.</summary>
    public MemoryInputs? Memory { get; private init; }

    public static Flags Declaring(Command command) => new(command, null);

    public static Flags Reading(ParseResult typed, MemoryInputs? memory = null) => new(null, typed) { Memory = memory };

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
    public Source[] Sources(string name, string description) => AsSources(Arguments(name, description));

    /// <summary>An argument that names one file.</summary>
    public Source SourceArgument(string name, string description) => AsSource(Argument(name, description));

    /// <summary>A flag that names one file.</summary>
    public Source? SourceFlag(string name, string valueName, string description) => AsSource(Text(name, valueName, description));

    /// <summary>The file of that path, or the input in memory that the word stands for.</summary>
    [return: NotNullIfNotNull(nameof(word))]
    public Source? AsSource(string? word) => word is null ? null : Memory?.OneFor(word) ?? word;

    /// <inheritdoc cref="AsSource"/>
    public Source[] AsSources(IEnumerable<string> words) => [.. words.SelectMany(word => Memory?.AllFor(word) ?? [word])];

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
