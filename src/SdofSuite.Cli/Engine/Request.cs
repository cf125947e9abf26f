using System.Text.Json.Serialization;

namespace SdofSuite.Cli.Engine;

internal enum Verb
{
    /// <summary>Run a command, and keep its result under the request's number.</summary>
    Run,

    /// <summary>Give more parts of a result that was kept.</summary>
    Fetch,

    /// <summary>Write the files of such a result.</summary>
    Save,

    /// <summary>Stop the latest request, if it is still running. This has no answer of its own.</summary>
    Cancel,
}

/// <summary>One message from the caller. A property that its verb does not use is left out.</summary>
internal sealed class Request
{
    public long Id { get; set; }

    public Verb Verb { get; set; }

    /// <summary>The caller's current folder, from which relative paths start.</summary>
    public string? Directory { get; set; }

    /// <summary>The results that the caller no longer holds.</summary>
    public long[] Released { get; set; } = [];

    /// <summary>The words that name the command, as "fit" and "cloud" do.</summary>
    public string[] Command { get; set; } = [];

    public string[] Arguments { get; set; } = [];

    /// <summary>The values of each flag. A switch has null.</summary>
    public Dictionary<string, string[]?> Flags { get; set; } = [];

    /// <summary>In the order in which their arrays follow.</summary>
    public SentInput[] Inputs { get; set; } = [];

    /// <summary>The parts of the result to answer with.</summary>
    public ResultPart[] Parts { get; set; } = [];

    /// <summary>The number of the request that made the result to fetch or save.</summary>
    public long Result { get; set; }

    public string Folder { get; set; } = "";

    public bool Force { get; set; }
}

internal enum InputKind
{
    Text,
    Csv,
    Columns,
    Records,

    /// <summary>A file, a folder or a pattern among the records of a study.</summary>
    Path,

    /// <summary>A study's result that the engine has kept. Where a file is wanted, it stands for its table of curves.</summary>
    Result,
}

/// <summary>Content that stands in place of a file.</summary>
internal sealed class SentInput
{
    /// <summary>The word of <see cref="Word"/> for the records of a study.</summary>
    public const string OfStudy = "<records>";

    /// <summary>The word of <see cref="Word"/> for a file that a study names.</summary>
    public const string Attached = "<attachment>";

    /// <summary>What stands for it among the arguments and flags. Several inputs may share a word.</summary>
    public string Word { get; set; } = "";

    public InputKind Kind { get; set; }

    public string Name { get; set; } = "";

    public string Text { get; set; } = "";

    public long Result { get; set; }

    /// <summary>The heading of each column, or the name of each record.</summary>
    public string[] Names { get; set; } = [];

    /// <summary>Of the array that follows for each of them.</summary>
    public int[] Lengths { get; set; } = [];

    /// <summary>The time step of all the records, as a quantity.</summary>
    public string Step { get; set; } = "";

    /// <summary>Of all the records.</summary>
    public string Units { get; set; } = "";
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, UseStringEnumConverter = true)]
[JsonSerializable(typeof(Request))]
internal sealed partial class RequestJson : JsonSerializerContext;
