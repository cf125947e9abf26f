using ScottPlot;

namespace SdofSuite.Reports.Figures;

/// <summary>Ticks at given places, whose labels are kept from running into each other. Numbers are thinned out, and names are wrapped.</summary>
internal sealed class FittedTicks(ITickGenerator given) : ITickGenerator
{
    /// <summary>Labels may take this much more than their room before their letters touch.</summary>
    public const float Tolerance = 1.15f;

    private const float Gap = 6;

    /// <summary>The share of a figure's width that the names of its rows may take.</summary>
    private const float RowNameShare = 0.42f;

    public Tick[] Ticks { get; private set; } = [];

    public int MaxTickCount { get; set; }

    /// <summary>Of the whole figure.</summary>
    public float FigureWidth { get; set; }

    /// <summary>Whether some names still ran into each other when it was last drawn.</summary>
    public bool Overlaps { get; private set; }

    /// <summary>The length of axis that keeps its names apart.</summary>
    public float NeededLength { get; private set; }

    /// <summary>Taken for the axis while the figure is laid out, when the plot offers the whole figure's length instead.</summary>
    public float? KnownLength { get; set; }

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle)
    {
        given.Regenerate(range, edge, size, paint, labelStyle);
        Tick[] labelled = [.. given.Ticks.Where(tick => tick.IsMajor).OrderBy(tick => tick.Position)];
        double perUnit = (KnownLength ?? size.Length) / Math.Abs(range.Span);
        float Extent(Tick tick) => edge.IsVertical() ? labelStyle.Measure(tick.Label, paint).Height : labelStyle.Measure(tick.Label, paint).Width + Gap;
        double Crowding(Tick a, Tick b) => (Extent(a) + Extent(b)) / 2 / (Math.Abs(a.Position - b.Position) * perUnit);

        if (labelled.All(IsNumber))
        {
            // Whole positions are the decades of a logarithmic axis, so they have the first claim.
            List<Tick> kept = [];
            foreach (Tick tick in labelled.OrderBy(tick => tick.Position != Math.Round(tick.Position)))
            {
                kept.AddRange(kept.TrueForAll(other => Crowding(tick, other) <= 1) ? [tick] : []);
            }

            Ticks = [.. given.Ticks.Select(tick => kept.Contains(tick) ? tick : Tick.Minor(tick.Position))];
            return;
        }

        double spacing = labelled.Zip(labelled.Skip(1), (a, b) => b.Position - a.Position).DefaultIfEmpty(Math.Abs(range.Span)).Min();
        float room = edge.IsVertical() ? RowNameShare * FigureWidth : (float)(spacing * perUnit) - Gap;
        Ticks = [.. labelled.Select(tick => Tick.Major(tick.Position, labelStyle.Wrapped(tick.Label, room, paint)))];
        double crowding = Ticks.Zip(Ticks.Skip(1), Crowding).DefaultIfEmpty(0).Max();
        Overlaps = crowding > Tolerance;
        NeededLength = (float)(crowding * perUnit * Math.Abs(range.Span));
    }

    private static bool IsNumber(Tick tick) => double.TryParse(tick.Label, System.Globalization.CultureInfo.InvariantCulture, out _);
}
