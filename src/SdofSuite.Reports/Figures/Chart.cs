using System.Text;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace SdofSuite.Reports.Figures;

/// <summary>One pair of axes in the house style: a colour-blind-safe palette, and the legend below the data.</summary>
internal sealed partial class Chart : IDisposable
{
    /// <summary>The series of thin grey lines that lie behind the others.</summary>
    public const int Background = -1;

    // The series that have these colours.
    public const int LightBlue = 5;
    public const int Black = 6;

    /// <summary>The Okabe-Ito colours, without the yellow.</summary>
    private static readonly string[] Palette = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
    private static readonly MarkerShape[] Markers =
        [MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond, MarkerShape.FilledTriangleDown];

    private readonly Plot plot;
    private readonly (string X, string Y) labels;
    private readonly bool logX;
    private readonly bool logY;
    private readonly List<FigurePoint> numbers = [];
    private readonly Dictionary<string, LegendItem> entries = [];

    public Chart(string title, string xLabel, string yLabel, bool logX = false, bool logY = false)
    {
        _ = BundledFont.Name;
        (labels, this.logX, this.logY) = ((xLabel, yLabel), logX, logY);
        plot = new Plot();
        plot.Title(Shorten(title, 84), 15);
        plot.XLabel(Shorten(xLabel, 84), 15);
        plot.YLabel(yLabel, 15);
        plot.Axes.Bottom.TickLabelStyle.FontSize = plot.Axes.Left.TickLabelStyle.FontSize = 13;
        plot.Legend.FontSize = 13;
        plot.Axes.Bottom.TickGenerator = new NumericAutomatic { LabelFormatter = value => Format.Number(Math.Round(value, 12), 6) };
        plot.Axes.Left.TickGenerator = new NumericAutomatic { LabelFormatter = value => Format.Number(Math.Round(value, 12), 6) };
        plot.Axes.Right.MinimumSize = 24;
        plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
    }

    /// <summary>In pixels, beside a width of 760. A chart of a few rows needs less than the usual.</summary>
    public int Height { get; init; } = ChartImage.UsualHeight;

    /// <summary>Loads the drawing libraries and the font in the background, for a command whose first work leaves a core idle.</summary>
    public static void WarmUp() => Task.Run(() =>
    {
        using var chart = new Chart("", "", "");
        chart.Line([(0, 0), (1, 1)], 0, "line");
        chart.Points([(0, 0)], 0, "line");
        chart.Draw("", "");
    });

    /// <summary>A series number chooses the colour and the marker.</summary>
    public void Line(IEnumerable<(double X, double Y)> points, int series, string label = "", bool dashed = false, float width = 2)
    {
        Scatter line = plot.Add.ScatterLine(Place(points, label, "line"), ColorOf(series));
        line.LineWidth = width;
        line.LinePattern = dashed ? LinePattern.DenselyDashed : series / Palette.Length % 2 == 0 ? LinePattern.Solid : LinePattern.Dotted;
        if (LegendEntry(label) is { } entry)
        {
            (entry.LineColor, entry.LineWidth, entry.LinePattern) = (line.Color, 2, line.LinePattern);
        }
    }

    public void Points(IEnumerable<(double X, double Y)> points, int series, string label = "", bool open = false, float size = 8)
    {
        Scatter marks = plot.Add.ScatterPoints(Place(points, label, "point"), ColorOf(series));
        marks.MarkerShape = open ? MarkerShape.OpenCircle : Markers[series % Markers.Length];
        marks.MarkerStyle.CustomRenderer = new SolidMarker(marks.MarkerShape.GetMarker());
        marks.MarkerSize = open ? size + 3 : size;
        if (LegendEntry(label) is { } entry)
        {
            entry.MarkerStyle = marks.MarkerStyle;
        }
    }

    public void Band(IReadOnlyList<(double X, double Lower, double Upper)> band, int series)
    {
        IEnumerable<(double, double)> outline = band.Select(point => (point.X, point.Lower)).Concat(band.Reverse().Select(point => (point.X, point.Upper)));
        Polygon area = plot.Add.Polygon(Place(outline, "", "band"));
        area.FillColor = ColorOf(series).WithAlpha(0.2);
        area.LineWidth = 0;
    }

    /// <summary>On logarithmic axes the labelled ticks thin out as the range grows.</summary>
    public void Limits(double left, double right, double bottom, double top)
    {
        plot.Axes.SetLimits(Scale(left, logX), Scale(right, logX), Scale(bottom, logY), Scale(top, logY));
        if (logX)
        {
            plot.Axes.Bottom.TickGenerator = DecadeTicks(left, right);
        }

        if (logY)
        {
            plot.Axes.Left.TickGenerator = DecadeTicks(bottom, top);
        }
    }

    /// <summary>Limits that hold everything added so far, with a margin.</summary>
    public void FitLimits(bool fromZero = false)
    {
        (double, double) Span(IEnumerable<double> values, bool log, bool zero)
        {
            double[] scaled = [.. values.Where(value => double.IsFinite(value) && (!log || value > 0)).Select(value => Scale(value, log)).DefaultIfEmpty(0)];
            double low = zero && !log ? Math.Min(0, scaled.Min()) : scaled.Min(), high = scaled.Max();
            double margin = high > low ? 0.05 * (high - low) : Math.Max(0.1 * Math.Abs(high), 0.1);
            return log ? (Math.Pow(10, low - margin), Math.Pow(10, high + margin)) : (zero && low == 0 ? 0 : low - margin, high + margin);
        }

        (double left, double right) = Span(numbers.Select(point => point.X), logX, false);
        (double bottom, double top) = Span(numbers.Select(point => point.Y), logY, fromZero);
        Limits(left, right, bottom, top);
    }

    /// <summary>Names the positions 0, 1, 2, ... of the horizontal axis.</summary>
    public void Categories(IReadOnlyList<string> names)
    {
        plot.Axes.Bottom.TickGenerator = NamedTicks(names);
        plot.Axes.SetLimitsX(-0.5, names.Count - 0.5);
    }

    /// <summary>Names the positions ..., 2, 1, 0 of the vertical axis, from the top down.</summary>
    public void RowNames(IReadOnlyList<string> names) => plot.Axes.Left.TickGenerator =
        new NumericManual([.. names.Select((_, row) => names.Count - 1.0 - row)], [.. names.Select(name => $"  {Shorten(name, 56)}")]);

    /// <summary>Puts these ticks, and no others, on the horizontal axis. Call it after the limits are set.</summary>
    public void LabelledTicks(IReadOnlyList<(double Value, string Label)> ticks) =>
        plot.Axes.Bottom.TickGenerator = new NumericManual([.. ticks.Select(tick => Scale(tick.Value, logX))], [.. ticks.Select(tick => tick.Label)]);

    /// <summary>A filled rectangle.</summary>
    public void Box((double From, double To) x, (double From, double To) y, int series, string label, double opacity = 1)
    {
        Polygon area = plot.Add.Polygon(Place([(x.From, y.From), (x.To, y.From), (x.To, y.To), (x.From, y.To)], label, "box"));
        area.FillColor = ColorOf(series).WithAlpha(opacity);
        area.LineWidth = 0;
        LegendEntry(label)?.FillColor = area.FillColor;
    }

    /// <summary>Puts the ticks of the horizontal axis at these values only.</summary>
    public void TicksAt(IReadOnlyList<double> values) =>
        plot.Axes.Bottom.TickGenerator = new NumericManual([.. values], [.. values.Select(value => Format.Number(value, 4))]);

    /// <summary>Horizontal bars from the top down: for each name, one from each series, with a whisker for any error.</summary>
    public void Rows(IReadOnlyList<string> names, params IReadOnlyList<(string Label, (double Value, double Error)[] Bars)> series)
    {
        double thickness = 0.7 / series.Count;
        foreach ((int index, (string label, (double Value, double Error)[] bars)) in series.Index())
        {
            double offset = (series.Count - 1 - 2 * index) * thickness / 2;
            plot.Add.Bars(bars.Select((bar, row) => new Bar
            {
                Position = names.Count - 1 - row + offset,
                Value = bar.Value,
                Size = thickness,
                FillColor = ColorOf(index),
                LineWidth = 0,
                Orientation = Orientation.Horizontal,
            }).ToArray());
            foreach ((int row, (double value, double error)) in bars.Index())
            {
                string name = $"{names[row]} {label}".TrimEnd();
                numbers.Add(new FigurePoint(name, "bar", value, row + 1));
                if (error > 0)
                {
                    double y = names.Count - 1 - row + offset;
                    plot.Add.Line(value - error, y, value + error, y).Color = Colors.Black;
                    numbers.AddRange(new FigurePoint(name, "whisker", value - error, row + 1), new FigurePoint(name, "whisker", value + error, row + 1));
                }
            }

            LegendEntry(label)?.FillColor = ColorOf(index);
        }

        plot.Axes.Left.TickGenerator = NamedTicks([.. names.Reverse()]);
        (double least, double most) = (Math.Min(0, numbers.Min(point => point.X)), Math.Max(numbers.Max(point => point.X), 1e-9));
        plot.Axes.SetLimits(1.05 * least, 1.05 * most, -0.6, names.Count - 0.4);
    }

    public void Bars(IEnumerable<(double X, double Y)> tops, int series, string label = "", double width = 0.8)
    {
        plot.Add.Bars(Place(tops, label, "bar")
            .Select(top => new Bar { Position = top.X, Value = top.Y, Size = width, FillColor = ColorOf(series), LineWidth = 0 }).ToArray());
        if (LegendEntry(label) is { } entry)
        {
            entry.FillColor = ColorOf(series);
        }
    }

    /// <summary>A cell for each column and row, coloured by its value on the viridis scale and labelled with it. A null cell is grey.</summary>
    public void HeatMap(IReadOnlyList<string> columns, IReadOnlyList<string> rows, Func<int, int, (double? Value, string Text)> cellAt)
    {
        (int X, int Y, (double? Value, string Text) Cell)[] cells = [.. columns.SelectMany((_, x) => rows.Select((_, y) => (x, y, cellAt(x, y))))];
        double[] values = [.. cells.Select(cell => cell.Cell.Value).OfType<double>().DefaultIfEmpty(0)];
        var scale = new ScottPlot.Colormaps.Viridis();
        foreach ((int x, int y, (double? value, string text)) in cells)
        {
            double share = values.Max() > values.Min() ? ((value ?? 0) - values.Min()) / (values.Max() - values.Min()) : 0.5;
            Rectangle tile = plot.Add.Rectangle(x - 0.5, x + 0.5, y - 0.5, y + 0.5);
            (tile.FillColor, tile.LineColor) = (value is null ? Color.FromHex("#E0E0E0") : scale.GetColor(share), Colors.White);
            Text label = plot.Add.Text(text, x, y);
            (label.LabelAlignment, label.LabelFontSize) = (Alignment.MiddleCenter, columns.Count > 12 ? 9 : 13);
            label.LabelFontColor = value is null || share > 0.55 ? Colors.Black : Colors.White;
            numbers.AddRange(value is double known ? [new FigurePoint($"{columns[x]} | {rows[y]}", "cell", x + 1, known)] : []);
        }

        (plot.Axes.Bottom.TickGenerator, plot.Axes.Left.TickGenerator) = (NamedTicks(columns), NamedTicks(rows));
        plot.Axes.SetLimits(-0.5, columns.Count - 0.5, -0.5, rows.Count - 0.5);
    }

    public Figure Draw(string name, string caption)
    {
        plot.Legend.OutlineWidth = 0;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.Legend.SymbolWidth = 30;
        plot.Legend.InterItemPadding = new PixelPadding(10, 10, 2, 2);
        if (plot.Legend.ManualItems.Count > 0)
        {
            plot.ShowLegend(Edge.Bottom);
        }

        string svg = ChartImage.Svg(plot, Height);
        return new Figure(FileName(name), caption, ChartImage.Png(plot, Height), svg, labels.X, labels.Y, numbers);
    }

    public void Dispose() => plot.Dispose();

    private static Color ColorOf(int series) => Color.FromHex(series == Background ? "#B8B8B8" : Palette[series % Palette.Length]);

    private static string Shorten(string text, int most) => text.Length <= most ? text : $"{text[..(most - 1)]}…";

    private static string FileName(string name)
    {
        var safe = new StringBuilder();
        foreach (char letter in name.ToLowerInvariant())
        {
            if (char.IsAsciiLetterOrDigit(letter) || (safe.Length > 0 && safe[^1] != '-'))
            {
                safe.Append(char.IsAsciiLetterOrDigit(letter) ? letter : '-');
            }
        }

        return safe.ToString(0, Math.Min(safe.Length, 80)).TrimEnd('-');
    }

    private static double Scale(double value, bool log) => log ? Math.Log10(Math.Max(value, 1e-30)) : value;

    private static NumericManual NamedTicks(IReadOnlyList<string> names) =>
        new([.. names.Select((_, i) => (double)i)], [.. names.Select(name => Shorten(name, 28))]);

    private static NumericManual DecadeTicks(double low, double high)
    {
        var ticks = new NumericManual();
        for (double decade = Math.Floor(Math.Log10(low)); decade <= Math.Log10(high); decade++)
        {
            for (int digit = 1; digit <= 9; digit++)
            {
                if (digit == 1 || (digit is 2 or 5 && high / low < 2e4) || high / low < 5)
                {
                    bool scientific = low < 1e-5 || high >= 1e7;
                    string text = scientific ? FormattableString.Invariant($"{digit}e{decade}") : Format.Number(digit * Math.Pow(10, decade));
                    ticks.AddMajor(decade + Math.Log10(digit), text);
                }
                else
                {
                    ticks.AddMinor(decade + Math.Log10(digit));
                }
            }
        }

        return ticks;
    }

    /// <summary>A line and markers with one label share an entry; null for no label.</summary>
    private LegendItem? LegendEntry(string label)
    {
        if (label != "" && !entries.ContainsKey(label))
        {
            plot.Legend.ManualItems.Add(entries[label] = new LegendItem { LabelText = Shorten(label, 90) });
        }

        return entries.GetValueOrDefault(label);
    }

    private Coordinates[] Place(IEnumerable<(double X, double Y)> points, string label, string mark)
    {
        FigurePoint[] placed = [.. points.Select(point => new FigurePoint(label, mark, point.X, point.Y))];
        numbers.AddRange(placed);
        return [.. placed.Select(point => new Coordinates(Scale(point.X, logX), Scale(point.Y, logY)))];
    }
}
