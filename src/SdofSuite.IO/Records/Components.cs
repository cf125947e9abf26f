using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records;

/// <summary>The conventional names of a recording's components, and the lines of a header that give them.</summary>
internal static partial class Components
{
    /// <summary>From the name that a file or a column heading gives a channel.</summary>
    public static bool IsVertical(string name) => VerticalWord().IsMatch(name);

    /// <summary>A U by itself could be a displacement, but beside N and E it is up.</summary>
    public static bool IsVerticalAmong(string name, IEnumerable<string> names) =>
        IsVertical(name) || (UpLetter().IsMatch(name) && names.Any(CompassPoint().IsMatch));

    /// <summary>From endings such as -UP.AT2, DWN.AT2, --V.AT2, _V.cor.acc, .vt and .UD2, or a channel code such as .HNZ. anywhere.</summary>
    public static bool IsVerticalFile(string path) => VerticalEnding().IsMatch(Path.GetFileName(path));

    /// <summary>Whether a name has a word for a horizontal or a vertical direction.</summary>
    public static bool HasDirection(string name) => IsVertical(name) || UpLetter().IsMatch(name) || CompassPoint().IsMatch(name) || Axis().IsMatch(name);

    /// <summary>Whether the names are missing, or only count the channels, as do "a, b, c" and "acc1, acc2, acc3".</summary>
    public static bool AreAnonymous(IReadOnlyList<string> names) =>
        names.Select(name => Ordinal().Replace(name, "")).Distinct().Count() == 1 || names.All(name => name.Length == 1 && !HasDirection(name));

    /// <summary>The direction of a file's only channel, from "Component: HNZ" or "Direction  E-W (E positive)"; null if no line gives one.</summary>
    public static string? DirectionIn(IEnumerable<string> header) => header
        .SelectMany(line => DirectionStatement().Matches(RecordText.Clip(line)))
        .Select(match => match.Groups["name"].Value.TrimEnd('.'))
        .FirstOrDefault(HasDirection);

    /// <summary>From a line such as "DataSequence: Time U(+); N(+); E(+)", which must have a direction for each channel; null if none does.</summary>
    public static string[]? SequenceIn(IEnumerable<string> header, int channels) => header
        .Select(line => Bracketed().Replace(RecordText.Clip(line).Split(':', '=')[^1], " "))
        .Select(list => list.Split([' ', '\t', ',', ';', '|', '/', '#', '%', '"'], StringSplitOptions.RemoveEmptyEntries))
        .Select(words => words.Length == channels + 1 && ColumnNames.IsTime(words[0]) ? words[1..] : words)
        .LastOrDefault(names => names.Length == channels && names.All(HasDirection));

    [GeneratedRegex(
        @"(?<![a-z0-9])(up|down|dwn|u[-_/]?d[12]?|v[0-9]?|z|ver|vrt|vt|v\.t|vert|verti[ck]aa?le?|d[üu][şþs]ey|[bhe][nhlg]z|a(cc(el)?)?[zv])(?![a-z0-9])"
            + "|上下|垂直|鉛直|竖向|豎向|вертикал",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex VerticalWord();

    [GeneratedRegex(@"(?<![a-z0-9])(a(cc(el)?)?)?u(?![a-z0-9])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UpLetter();

    [GeneratedRegex(
        @"(?<![a-z0-9/])((a(cc(el)?)?)?[ne]|n-?s[12]?|e-?[wo][12]?|north|south|east|west|[ns][0-9]{1,2}[ewo]|[bhe][nhlg][ne12])(?![a-z0-9])"
            + "|南北|東西|东西",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CompassPoint();

    [GeneratedRegex(
        @"(?<![a-z0-9])((a(cc(el)?)?)?[xy]|[lt]|h[12]|horizontal|long(itudinal)?|trans?(verse|versal)?)(?![a-z0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Axis();

    [GeneratedRegex(
        @"((?i:[-_. ](up|down|ud[12]?|u-d|v|z|ver|vrt|vt|vert|vertical))|DWN|[0-9]U[PD]|[BHE][NHLG]Z)(\.[A-Za-z][A-Za-z0-9]{0,3}){0,2}$"
            + @"|[._][BHE][NHLG]Z[._]|[0-9]_U(\.[A-Za-z]{3})$",
        RegexOptions.CultureInvariant)]
    private static partial Regex VerticalEnding();

    /// <summary>SHAKE's sample files give the component as the third of their first line's quoted fields.</summary>
    [GeneratedRegex(
        @"\b(comp(onente?|osante)?|komponente|direction|direcci[oó]n|dir|orientation|orientaci[oó]n|channel|canal|stream)\.?(\s*[:=,;]|\s\s|\t)[\s""]*"
            + @"(?<name>[-.\w]+)|^""[^""]*"",""[^""]*"",""\s*(?<name>[-\w]+)\s*"""
            + @"|^(?!.*horizontal).*\b((?<name>vertical|up-down|U-?D) (component|channel|acceleration|record|motion)|componente? (?<name>vertical))\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DirectionStatement();

    [GeneratedRegex(@"[(\[][^)\]]*[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[0-9]+|(?<=[_ ])[a-cA-C]$")]
    private static partial Regex Ordinal();
}
