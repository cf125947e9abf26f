using System.Text.Json;
using System.Text.Json.Nodes;

namespace SdofSuite.IO.Results;

/// <summary>A JSON object whose last field is the checksum of the rest, so that it shows by itself whether it has been edited.</summary>
internal static class SealedJson
{
    private const string Field = "checksum";

    public static string Text(JsonObject content)
    {
        JsonNode copy = content.DeepClone();
        copy[Field] = Checksum.OfText(JsonOutput.Text(content));
        return JsonOutput.Text(copy);
    }

    /// <summary>Null for an object that has no checksum.</summary>
    public static bool? IsIntact(string text)
    {
        try
        {
            JsonObject content = JsonNode.Parse(text)?.AsObject() ?? [];
            return content.Remove(Field) ? Text(content) == text : null;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            return false;
        }
    }
}
