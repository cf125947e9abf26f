using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using SdofSuite.Workflows;

namespace SdofSuite.Cli;

/// <summary>Results go to <see cref="Output"/>; progress and messages go to <see cref="Error"/>.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="interactive">Whether a person is watching <paramref name="error"/>, so that a bar can be redrawn.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool interactive)
{
    /// <summary>The text never goes into a page, so only what JSON itself requires is escaped.</summary>
    private static readonly JsonSerializerOptions Json =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private long messageCount;

    public TextWriter Output => output;

    public TextWriter Error => error;

    public bool IsInteractive => interactive;

    /// <summary>Set once the command has its result and starts to print it.</summary>
    public bool HasResult { get; set; }

    /// <summary>The bar that is being drawn, if there is one.</summary>
    public ProgressBar? Bar { get; set; }

    /// <summary>Whether a result or a bar is being shown, which a message would break into.</summary>
    public bool IsShowingSomething => HasResult || Bar is not null;

    public long MessageCount => Interlocked.Read(ref messageCount);

    public void Message(string text)
    {
        Interlocked.Increment(ref messageCount);
        error.WriteLine(Wording.Printable(text));
    }

    public void PrintJson(JsonObject fields, IEnumerable<string> warnings)
    {
        fields["warnings"] = new JsonArray([.. warnings.Select(warning => (JsonNode)warning)]);
        output.Write($"{fields.ToJsonString(Json)}\n");
    }
}
