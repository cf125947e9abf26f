using ScottPlot;
using SkiaSharp;

namespace SdofSuite.Reports.Figures;

/// <summary>
/// ScottPlot leaves a line's dashes on the paint that it shares with markers, in the plot and in the legend. They would break up a marker's
/// outline, and Skia's SVG writer complains on standard error of a filled shape that has them.
/// </summary>
internal sealed class SolidMarker(IMarker shape) : IMarker
{
    public void Render(SKCanvas canvas, Paint paint, Pixel center, float size, MarkerStyle markerStyle)
    {
        paint.SKPathEffect = null!;
        shape.Render(canvas, paint, center, size, markerStyle);
    }
}
