using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records;

/// <summary>Where a header puts its instrument: at the surface or down a borehole. The depth is in m, and null where it is not stated.</summary>
internal sealed partial record Sensor(bool InBorehole, double? Depth = null)
{
    /// <summary>A shallower instrument is in a vault or a basement, and moves with the surface.</summary>
    private const double ShallowestBorehole = 5;

    public static Sensor Surface { get; } = new(InBorehole: false);

    public static Sensor Borehole { get; } = new(InBorehole: true);

    /// <summary>As in "the channel was recorded ...".</summary>
    public string Whereabouts => this switch
    {
        { InBorehole: false } => "at the surface",
        { Depth: double depth } => $"{Numbers.Brief(depth)} m down a borehole",
        _ => "in a borehole",
    };

    /// <summary>A line for a header, which <see cref="In"/> reads back.</summary>
    public string Statement => this switch
    {
        { InBorehole: false } => "Location: surface",
        { Depth: double depth } => $"Location: borehole, {Numbers.Exact(depth)} m deep",
        _ => "Location: borehole",
    };

    /// <summary>Some providers write a depth as a negative height.</summary>
    public static Sensor At(double depth) => new(Math.Abs(depth) >= ShallowestBorehole, Math.Abs(depth));

    /// <summary>From "Sensor depth (m): 100" or "Location: downhole, 30 m"; null if no line says. The depth of the earthquake is not taken for it.</summary>
    public static Sensor? In(IEnumerable<string> header)
    {
        string[] lines = [.. header.Select(RecordText.Clip)];
        return lines.Select(line => AtDepthOf(DepthStatement().Match(line))).Concat(lines.Select(FromLocation)).FirstOrDefault(found => found is not null);
    }

    private static Sensor? FromLocation(string line)
    {
        string place = Location().Match(line).Groups["place"].Value;
        if (SurfaceWord().IsMatch(place))
        {
            return Surface;
        }

        bool inBorehole = BoreholeWord().IsMatch(place);
        Sensor? atDepth = inBorehole || DepthWord().IsMatch(place) ? AtDepthOf(Length().Match(place)) : null;
        return atDepth ?? (inBorehole ? Borehole : null);
    }

    private static Sensor? AtDepthOf(Match match)
    {
        const double Unknown = -999;
        if (!Numbers.TryParse(match.Groups["value"].Value.Replace(',', '.'), out double depth) || depth <= Unknown)
        {
            return null;
        }

        string unit = match.Groups["unit"].Value;
        return At(depth * Dimension.Length.RequireSize(unit.StartsWith("f", StringComparison.OrdinalIgnoreCase) ? "ft" : "m"));
    }

    [GeneratedRegex(
        @"((sensor|instrument|borehole|downhole|installation)[ _]?depth|depth of (the )?(sensor|instrument)|profundidad del sensor)"
            + @"[\s_(\[]*((?<unit>m|ft)\b[)\]]?)?[\s:=,;""]*(?<value>-?[0-9]+([.,][0-9]+)?)\s*((?<unit>m|ft|feet)\b)?"
            + @"|^(?!.*(water|table|rock)).*\bG\.?L\.? ?(?<value>-[0-9]+([.,][0-9]+)?) ?m\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DepthStatement();

    [GeneratedRegex(@"\b(location|position|installation)\s*[:=](?<place>.*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Location();

    [GeneratedRegex(@"\bsurface\b(?<!below (the |ground )*surface)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SurfaceWord();

    [GeneratedRegex(@"\b(bore|down)[- ]?hole\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BoreholeWord();

    [GeneratedRegex(@"\b(depth|deep|below (the )?(ground|grade|surface))\b(?!.*\bkm\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DepthWord();

    [GeneratedRegex(@"(?<value>[0-9]+(\.[0-9]+)?)\s*(?<unit>m|meters?|metres?|ft|feet)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Length();
}
