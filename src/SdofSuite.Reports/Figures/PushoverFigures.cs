using SdofSuite.Pushover;

namespace SdofSuite.Reports.Figures;

/// <summary>Pushover curves, each over its own weight so that structures of any size can share the axes.</summary>
internal static class PushoverFigures
{
    public static Figure Overlay(string name, string title, string loadName, IReadOnlyList<(string Label, EquivalentSystem System)> structures)
    {
        string controlPoints = string.Join(" or ", structures.Select(structure => structure.System.ControlPoint).Distinct());
        using var chart = new Chart(title, $"Displacement at {controlPoints} (mm)", $"{loadName} / weight");
        (double right, double top) = (0, 0);
        foreach ((int series, (string label, EquivalentSystem system)) in structures.Index())
        {
            PushoverCurve pushover = system.Pushover ?? throw new InvalidOperationException($"{label} has no pushover curve.");
            (double X, double Y)[] points = [.. pushover.Points.Select(point => (1000 * point.Displacement, point.Force / pushover.Weight))];
            chart.Line(points, series, label);
            chart.Points([points[^1]], series, label);
            (right, top) = (Math.Max(right, points[^1].X), Math.Max(top, points.Max(point => point.Y)));
        }

        chart.Limits(0, 1.05 * right, 0, 1.08 * top);
        return chart.Draw(name, "Each curve ends, with a marker, at its ultimate displacement.");
    }
}
