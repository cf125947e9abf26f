using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace SdofSuite.Reports.Figures;

/// <summary>What a chart of estimates with their intervals needs.</summary>
internal sealed partial class Chart
{
    /// <summary>An error bar, whose ends go among the figure's numbers under the label.</summary>
    public void Whisker((double X, double Y) from, (double X, double Y) to, int series, string label)
    {
        Scatter line = plot.Add.ScatterLine(Place([from, to], label, "whisker"), ColorOf(series));
        line.LineWidth = 1.5f;

        // The caps show where a bar ends when others lie on it.
        line.MarkerShape = from.X == to.X ? MarkerShape.HorizontalBar : MarkerShape.VerticalBar;
        line.MarkerSize = 10;
        line.MarkerLineWidth = 1.5f;
    }

    /// <summary>Names the positions 0, -1, -2, ... of the vertical axis, so that the first is at the top.</summary>
    public void NameRows(IReadOnlyList<string> names) =>
        plot.Axes.Left.TickGenerator = new NumericManual(
            [.. names.Select((_, i) => -(double)i)], [.. names.Select(name => Shorten(name, 48))]);
}
