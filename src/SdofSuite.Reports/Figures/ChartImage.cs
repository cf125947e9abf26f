using System.Text.RegularExpressions;
using ScottPlot;
using SkiaSharp;

namespace SdofSuite.Reports.Figures;

/// <summary>A finished plot as SVG and as PNG.</summary>
internal static partial class ChartImage
{
    public const int UsualHeight = 520;

    private const int Width = 760;
    private const float PngScale = 1.5f;

    /// <summary>Skia numbers its clip paths through the whole process, so they are numbered again to give the same bytes in every run.</summary>
    public static string Svg(Plot plot, int height)
    {
        Dictionary<string, int> clips = [];
        string svg = ClipName().Replace(plot.GetSvgXml(Width, height), clip =>
        {
            clips.TryAdd(clip.Value, clips.Count);
            return $"clip{clips[clip.Value]}";
        });
        return svg.Replace("font-family=\"DejaVu Sans\"", "font-family=\"DejaVu Sans, Verdana, sans-serif\"", StringComparison.Ordinal);
    }

    /// <summary>A chart is mostly runs of one colour, which compress as well with no filter and little effort, in a fifth of the time.</summary>
    public static byte[] Png(Plot plot, int height)
    {
        plot.ScaleFactor = PngScale;
        var size = new SKImageInfo((int)(Width * PngScale), (int)(height * PngScale), SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var surface = SKSurface.Create(size);
        plot.Render(surface.Canvas, size.Width, size.Height);
        using SKPixmap pixels = surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 3))!;
        return png.ToArray();
    }

    [GeneratedRegex("""(?<=<clipPath id="|clip-path="url\(#)cl_[0-9a-f]+""")]
    private static partial Regex ClipName();
}
