using System.Text.RegularExpressions;

namespace SdofSuite.IO.Hazard;

/// <summary>The key=value pairs in the comment that opens each CSV file from OpenQuake.</summary>
internal sealed class OpenQuakeHeader(TextFile file)
{
    private readonly string[] comments = [.. file.Text.Split('\n', 20).SkipLast(1).Where(line => line.TrimStart(' ', '"').StartsWith('#'))];

    public string? Text(string key) => comments
        .Select(line => Regex.Match(line, $@"\b{key}\s*=\s*(?:['""]+(?<value>[^'""]*)|(?<value>[^,;""\s]+))"))
        .FirstOrDefault(match => match.Success)?.Groups["value"].Value;

    public double? Number(string key) => Text(key) is not string text ? null
        : Numbers.TryParse(text, out double value) ? value
        : throw new InputException(file.Name, $"the opening comment gives {key} as {Names.Quote(text)}, which is not a number. Correct it.");

    /// <summary>The numbers of a list such as weights=[0.7, 0.3]; none if there is no such list.</summary>
    public double[] List(string key)
    {
        Match? list = comments.Select(line => Regex.Match(line, $@"\b{key}\s*=\s*\[(?<items>[^\]]*)\]")).FirstOrDefault(match => match.Success);
        string[] items = list?.Groups["items"].Value.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [];
        return [.. items.Select(item => Numbers.TryParse(item, out double value)
            ? value
            : throw new InputException(file.Name, $"the opening comment has {Names.Quote(item)} among its {key}, which is not a number. Correct it."))];
    }
}
