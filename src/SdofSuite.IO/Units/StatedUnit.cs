using System.Text.RegularExpressions;

namespace SdofSuite.IO.Units;

/// <summary>The unit that a file states for its numbers.</summary>
internal static partial class StatedUnit
{
    /// <summary>The word after "units of", "units are" or "units:"; empty if there is none.</summary>
    public static string In(TextFile file, int lineNumber, string line) => Phrase().Match(line) is var match && match.Groups["factor"].Success
        ? throw new InputException(
            file.Place(lineNumber), $"{Names.Quote(line.Trim())} scales its unit by a factor. State a plain unit there, and scale the values to it.")
        : match.Groups["unit"].Value;

    /// <summary>The same for a line whose number is not known. A unit that is scaled by a factor counts as none.</summary>
    public static string In(string line) => Phrase().Match(line) is var match && match.Groups["factor"].Success ? "" : match.Groups["unit"].Value;

    /// <summary>The size of the unit that the file states or the flag gives; null if neither does. They must not disagree.</summary>
    public static double? Reconcile(TextFile file, Dimension dimension, string? stated, string flag, string? given)
    {
        double? SizeOf(string? unit, string place) => unit is null ? null : InputException.At(place, () => dimension.RequireSize(unit));
        double? fromFile = SizeOf(stated, file.Name), fromFlag = SizeOf(given, flag);
        return fromFile is not null && fromFlag is not null && fromFile != fromFlag
            ? throw new InputException(file.Name, $"the file says that it is in {stated}, but {flag} says {given}. Drop {flag}, or correct the file.")
            : fromFile ?? fromFlag;
    }

    [GeneratedRegex(
        @"\bunits?\b(?:\s+(?:of|are|is|in))*\s*[:=]?\s*[(\[]?\s*(?<unit>[%a-z](?>[a-z0-9/^²]|\*\*)*)(?<factor>\s*[x×*/]\s*[0-9])?",
        RegexOptions.IgnoreCase)]
    private static partial Regex Phrase();
}
