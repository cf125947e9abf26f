using System.Xml.Linq;
using SdofSuite.Pushover;

namespace SdofSuite.Reports.Risk;

/// <summary>A structure as a small drawing with its dimensions. It holds none of the user's text, which goes in the caption.</summary>
internal sealed record Sketch(XElement Drawing, string Name, string Caption)
{
    private const double Width = 200;
    private const double Ground = 128;
    private const double Centre = 92;
    private const double TallestWall = 96;
    private const string Ink = "#333";

    private static readonly string[] FactsShown = ["Storeys", "Plan", "Mass"];

    /// <summary>Walls are drawn in section, all to one scale.</summary>
    public static Sketch[] Of(IReadOnlyList<(string Name, EquivalentSystem System)> structures)
    {
        WallOutline[] walls = [.. structures.Select(structure => structure.System.Outline).OfType<WallOutline>()];
        double scale = TallestWall / walls.Select(wall => Math.Max(wall.Height, 1.5 * wall.Thickness)).DefaultIfEmpty(1).Max();
        return [.. structures.Select(structure => structure.System.Outline is { } wall
            ? new Sketch(Canvas(Section(wall, scale)), structure.Name, CaptionOf(wall))
            : new Sketch(Canvas(MassOnSpring(structure.System)), structure.Name, CaptionOf(structure.System)))];
    }

    private static string CaptionOf(WallOutline wall) => $"{wall.Kind}, {Format.Number(wall.Length)} m long"
        + (wall.Precompression > 0 ? $", under {Format.Number(wall.Precompression / 1000)} kPa" : "");

    private static string CaptionOf(EquivalentSystem system) =>
        string.Join("; ", system.Facts.Where(fact => FactsShown.Contains(fact.Name)).Select(fact => $"{fact.Name.ToLowerInvariant()}: {fact.Value}"));

    private static XElement Canvas(IEnumerable<XElement> parts) => Element(
        "svg", [("viewBox", $"0 0 {Width} 156"), ("role", "img"), ("aria-label", "A sketch with its dimensions"), ("font-size", 11)],
        [Box(14, Ground, Width - 28, 7, "#bbb"), .. parts]);

    private static IEnumerable<XElement> Section(WallOutline wall, double scale)
    {
        const double CourseHeight = 0.086;
        (double height, double thickness) = (scale * wall.Height, Math.Max(2, scale * wall.Thickness));
        (double left, double right, double top) = (Centre - thickness / 2, Centre + thickness / 2, Ground - height);
        yield return Box(left, top, thickness, height, "#d9926c");
        int courses = scale * CourseHeight < 3 ? 1 : (int)Math.Round(wall.Height / CourseHeight);
        for (int joint = 1; joint < courses; joint++)
        {
            yield return Line(left, top + height * joint / courses, right, top + height * joint / courses, "#f3dccf");
        }

        if (wall.Top == TopSupport.Brace)
        {
            yield return Line(right, top + 2, Math.Min(Width - 20, right + height), Ground, "#0072b2", width: 2.5);
        }
        else if (wall.Top == TopSupport.Floor)
        {
            yield return Box(left, top - 7, Width - 14 - left, 7, "#bbb");
        }

        if (wall.Precompression > 0)
        {
            double tip = top - (wall.Top == TopSupport.Floor ? 8 : 1);
            yield return Line(Centre, tip - 18, Centre, tip, Ink, width: 1.5);
            yield return Line(Centre - 4, tip - 6, Centre, tip, Ink, width: 1.5);
            yield return Line(Centre + 4, tip - 6, Centre, tip, Ink, width: 1.5);
        }

        double beside = left - 12, beneath = Ground + 12;
        yield return Line(beside, top, beside, Ground, Ink);
        yield return Line(beside - 4, top, beside + 4, top, Ink);
        yield return Text(beside - 5, top + height / 2 + 4, "end", $"{Format.Number(wall.Height)} m");
        yield return Line(left, beneath, right, beneath, Ink);
        yield return Line(left, beneath - 3, left, beneath + 3, Ink);
        yield return Line(right, beneath - 3, right, beneath + 3, Ink);
        yield return Text(Centre, beneath + 13, "middle", Format.Millimetres(wall.Thickness));
    }

    private static IEnumerable<XElement> MassOnSpring(EquivalentSystem system)
    {
        const double Top = 50;
        yield return Line(Centre, Top, Centre, Ground, Ink, width: 3);
        yield return Element("circle", [("cx", Centre), ("cy", Top), ("r", 17), ("fill", "#d9926c"), ("stroke", Ink)]);
        yield return Text(Centre + 10, 96, "start", $"T = {Format.Number(system.Oscillator.Period, 2)} s");
        if (system.Pushover is { } pushover)
        {
            yield return Text(Centre, Ground + 22, "middle", $"strength {Format.Number(pushover.Strength / pushover.Weight, 2)} of its weight");
        }
    }

    private static XElement Box(double x, double y, double width, double height, string fill) =>
        Element("rect", [("x", x), ("y", y), ("width", width), ("height", height), ("fill", fill), ("stroke", Ink), ("stroke-width", 0.8)]);

    private static XElement Line(double x1, double y1, double x2, double y2, string colour, double width = 0.8) =>
        Element("line", [("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", colour), ("stroke-width", width)]);

    private static XElement Text(double x, double y, string anchor, string text) => Element("text", [("x", x), ("y", y), ("text-anchor", anchor)], [text]);

    private static XElement Element(string name, (string Name, object Value)[] attributes, object[]? content = null)
    {
        static object Rounded(object value) => value is double number ? Math.Round(number, 1) : value;
        return new XElement(name, attributes.Select(attribute => new XAttribute(attribute.Name, Rounded(attribute.Value))), content);
    }
}
