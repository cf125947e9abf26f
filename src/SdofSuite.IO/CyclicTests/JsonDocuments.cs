using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SdofSuite.IO.CyclicTests;

/// <summary>Parses the JSON of a laboratory file, within limits that are checked before it takes up memory.</summary>
internal static partial class JsonDocuments
{
    public const int MostCharacters = 128 << 20;
    public const int MostLevels = 64;

    /// <summary>Each number, text, list and object counts as one.</summary>
    public const int MostValues = 10_000_000;

    /// <summary>A table may start with a bracket too, as in "[mm] [kN]".</summary>
    public static bool Recognises(TextFile file) => Start().IsMatch(file.Text);

    public static JsonElement Parse(TextFile file)
    {
        if (file.Text.Length > MostCharacters)
        {
            throw new InputException(file.Name, $"the JSON is larger than the limit of {MostCharacters >> 20} MB. Shorten it, or save the readings as CSV.");
        }

        // Python writes a gap as a bare NaN, which JSON does not allow.
        byte[] json = Encoding.UTF8.GetBytes(BareNaN().Replace(file.Text, "null"));
        try
        {
            CheckSize(file, json);
            return JsonElement.Parse(json, new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = MostLevels,
            });
        }
        catch (JsonException fault)
        {
            throw new InputException(file.Place((int)(fault.LineNumber ?? 0) + 1), "this is not valid JSON. Correct it, or save the readings as CSV.");
        }
    }

    private static void CheckSize(TextFile file, byte[] json)
    {
        var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MostLevels + 1 };
        var reader = new Utf8JsonReader(json, options);
        int values = 0;
        while (reader.Read())
        {
            JsonTokenType token = reader.TokenType;
            if (token is JsonTokenType.StartArray or JsonTokenType.StartObject && reader.CurrentDepth >= MostLevels)
            {
                throw new InputException(
                    file.Name, $"the JSON is nested deeper than the limit of {MostLevels} levels. Flatten it, or save the readings as CSV.");
            }

            if (token is not (JsonTokenType.PropertyName or JsonTokenType.EndArray or JsonTokenType.EndObject) && ++values > MostValues)
            {
                throw Limits.Exceeded(file.Name, "JSON values", MostValues);
            }
        }
    }

    [GeneratedRegex(@"\A(?>\s+|//.*|/\*[^*]*\*/)*(\{|\[\s*([\[{]|[-+.0-9eE]+\s*,))")]
    private static partial Regex Start();

    [GeneratedRegex(@"(?<=[\[,:]\s*)NaN(?=\s*[,\]}])")]
    private static partial Regex BareNaN();
}
