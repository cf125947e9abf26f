using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace SdofSuite.Reports.Figures;

/// <summary>Sets a plot on a page of any size, with its legend below it. Text keeps its size, and is wrapped to fit. Lengths are in the plot's units.</summary>
internal sealed class ChartLayout
{
    private const float Margin = 3;

    /// <summary>About what the vertical axis takes of the width, and the horizontal axis of the height.</summary>
    private const float AxisDepth = 50;

    /// <summary>Data with less room than this either way cannot be read; 15 mm on paper.</summary>
    private const float LeastRoom = 80;

    private readonly Plot plot;
    private readonly float shape;
    private readonly (LabelStyle Style, string Text) title;
    private readonly (LabelStyle Style, string Text) xLabel;
    private readonly (LabelStyle Style, string Text) yLabel;
    private readonly (LabelStyle Style, string Text)[] legendLabels;

    /// <summary>Of a heat map, whose cells are one unit of each axis.</summary>
    private readonly (LabelStyle Style, string Text)[] cellLabels;
    private readonly FittedTicks? columnTicks;
    private readonly FittedTicks? rowTicks;

    /// <summary><paramref name="shape"/> is the height over the width of the axes with their labels, where the page's height is free.</summary>
    public ChartLayout(Plot plot, float shape)
    {
        static (LabelStyle, string) AsGiven(LabelStyle style) => (style, style.Text);
        static FittedTicks? Fitted(IAxis axis) =>
            axis.TickGenerator is NumericManual given ? (FittedTicks)(axis.TickGenerator = new FittedTicks(given)) : null;

        (this.plot, this.shape) = (plot, shape);
        (title, xLabel, yLabel) = (AsGiven(plot.Axes.Title.Label), AsGiven(plot.Axes.Bottom.Label), AsGiven(plot.Axes.Left.Label));
        legendLabels = [.. plot.Legend.GetItems().Select(item => AsGiven(item.LabelStyle))];
        cellLabels = plot.GetPlottables<Rectangle>().Any() ? [.. plot.GetPlottables<Text>().Select(cell => AsGiven(cell.LabelStyle))] : [];
        (columnTicks, rowTicks) = (Fitted(plot.Axes.Bottom), Fitted(plot.Axes.Left));
        plot.HideLegend();
        plot.Legend.Orientation = Orientation.Horizontal;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
    }

    /// <summary>A null <paramref name="height"/> takes what the figure needs.</summary>
    public SKPicture Record(float width, float? height, bool omitsTitle, out bool isCramped)
    {
        using var paint = Paint.NewDisposablePaint();
        columnTicks?.FigureWidth = width;
        rowTicks?.FigureWidth = width;
        float legendHeight = FitLegend(width, paint);
        float plotHeight = height is float whole ? Math.Max(whole - legendHeight, whole / 2) : shape * width;
        PixelRect data = FitLabels(width, plotHeight, omitsTitle, paint);
        if (height is null)
        {
            float needed = Math.Max(rowTicks?.NeededLength ?? 0, RoomForCells(paint).Height);
            plotHeight += Math.Max(0, Math.Max(needed, LeastRoom + 1) - data.Height);
            data = FitLabels(width, plotHeight, omitsTitle, paint);
        }

        var page = new SKRect(0, 0, width, height ?? plotHeight + legendHeight);
        using var recorder = new SKPictureRecorder();
        SKCanvas canvas = recorder.BeginRecording(page);
        using (var white = new SKPaint { Color = SKColors.White })
        {
            canvas.DrawRect(page, white);
        }

        RenderOnce(canvas, AreaOf(width, plotHeight));
        plot.Legend.Render(canvas, paint, new PixelRect(0, width, plotHeight + legendHeight + 1, plotHeight), Alignment.UpperCenter);
        PixelSize cells = RoomForCells(paint);
        isCramped = Math.Min(data.Width, data.Height) < LeastRoom || plotHeight + legendHeight > page.Height + 1
            || columnTicks is { Overlaps: true } || rowTicks is { Overlaps: true }
            || cells.Width > data.Width || cells.Height > FittedTicks.Tolerance * data.Height;
        return recorder.EndRecording();
    }

    private static PixelRect AreaOf(float width, float height) => new(Margin, width, height, Margin);

    private static void Wrap((LabelStyle Style, string Text) label, float room, Paint paint) =>
        label.Style.Text = label.Style.Wrapped(label.Text, room, paint);

    /// <summary>Gives its height.</summary>
    private float FitLegend(float width, Paint paint)
    {
        if (legendLabels.Length == 0)
        {
            return 0;
        }

        Legend legend = plot.Legend;
        foreach ((LabelStyle, string) label in legendLabels)
        {
            Wrap(label, width - legend.Padding.Horizontal - legend.SymbolWidth - legend.SymbolPadding - Margin, paint);
        }

        return legend.GetLayout(new PixelSize(width, float.PositiveInfinity), paint).LegendRect.Height;
    }

    /// <summary>Labels are centred on the data, whose place depends on the labels. So they are wrapped for the place of a first layout.</summary>
    private PixelRect FitLabels(float width, float height, bool omitsTitle, Paint paint)
    {
        var data = new PixelRect(AxisDepth, width, height - AxisDepth, 0);
        for (int round = 0; round < 2; round++)
        {
            float across = 2 * Math.Min(data.HorizontalCenter, width - data.HorizontalCenter) - 2 * Margin;
            Wrap(omitsTitle ? (title.Style, "") : title, across, paint);
            Wrap(xLabel, across, paint);
            Wrap(yLabel, 2 * Math.Min(data.VerticalCenter, height - data.VerticalCenter) - 2 * Margin, paint);
            columnTicks?.KnownLength = data.Width;
            rowTicks?.KnownLength = data.Height;
            data = plot.Layout.LayoutEngine.GetLayout(AreaOf(width, height), plot, paint).DataRect;
        }

        foreach ((LabelStyle, string) label in cellLabels)
        {
            Wrap(label, (float)(data.Width / plot.Axes.Bottom.Width), paint);
        }

        return data;
    }

    /// <summary>The plot's own way renders twice, in case its limits have changed.</summary>
    private void RenderOnce(SKCanvas canvas, PixelRect area)
    {
        using var pack = new RenderPack(plot, area, canvas);
        foreach (IRenderAction action in plot.RenderManager.RenderActions)
        {
            pack.CanvasState.Save();
            action.Render(pack);
            pack.CanvasState.RestoreAll();
        }
    }

    /// <summary>The size of data area in which every cell holds its label.</summary>
    private PixelSize RoomForCells(Paint paint)
    {
        PixelSize[] sizes = [.. cellLabels.Select(label => label.Style.Measure(paint).Size).DefaultIfEmpty()];
        return new PixelSize(sizes.Max(size => size.Width) * plot.Axes.Bottom.Width, sizes.Max(size => size.Height) * plot.Axes.Left.Height);
    }
}
