using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;
using SkiaSharp;
using static System.FormattableString;

namespace SdofSuite.Reports.Figures;

/// <summary>A finished plot as SVG and as PNG. It is laid out and recorded once, and the record is played into both. Thread-safe.</summary>
internal sealed partial class ChartImage
{
    public const int UsualHeight = 520;

    private const float ScreenWidth = 760;
    private const float ScreenPixelsPerUnit = 1.5f;

    /// <summary>On paper the ticks' text, of 13 units, is 7 points high, which is the least that journals ask for.</summary>
    private const double MetresPerUnit = 7.0 / 13 * Inch / 72;
    private const double Inch = 0.0254;
    private const double PrintedPixelsPerMetre = 600 / Inch;

    private readonly ChartLayout layout;
    private readonly int screenHeight;
    private readonly Lock turn = new();

    public ChartImage(Plot plot, int screenHeight)
    {
        this.screenHeight = screenHeight;
        layout = new ChartLayout(plot, screenHeight / ScreenWidth);
        OnScreen = Draw(default);
    }

    public FigureImages OnScreen { get; }

    public FigureImages In(FigureFormat format) => format == default ? OnScreen : Draw(format);

    /// <summary>Skia numbers its clip paths through the whole process, so they are numbered again to give the same bytes in every run.</summary>
    private static string Svg(SKPicture picture, bool isPrinted)
    {
        using var stream = new SKDynamicMemoryWStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(picture.CullRect, stream))
        {
            picture.Playback(canvas);
        }

        using SKData xml = stream.DetachAsData();
        Dictionary<string, int> clips = [];
        string svg = ClipName().Replace(Encoding.UTF8.GetString(xml.AsSpan()), clip =>
        {
            clips.TryAdd(clip.Groups[2].Value, clips.Count);
            return $"{clip.Groups[1].Value}clip{clips[clip.Groups[2].Value]}";
        });
        if (isPrinted)
        {
            (float width, float height) = (picture.CullRect.Width, picture.CullRect.Height);
            string size = Invariant($"width=\"{1000 * MetresPerUnit * width:0.##}mm\" height=\"{1000 * MetresPerUnit * height:0.##}mm\"");
            svg = PageSize().Replace(svg, Invariant($"{size} viewBox=\"0 0 {width} {height}\""), count: 1);
        }

        return svg.Replace("font-family=\"DejaVu Sans\"", "font-family=\"DejaVu Sans, Verdana, sans-serif\"", StringComparison.Ordinal);
    }

    [GeneratedRegex("""(clipPath id="|clip-path="url\(#)(cl_[0-9a-f]+)""")]
    private static partial Regex ClipName();

    [GeneratedRegex("width=\"[^\"]*\" height=\"[^\"]*\"")]
    private static partial Regex PageSize();

    private FigureImages Draw(FigureFormat format)
    {
        bool isPrinted = format.Width is not null;
        float width = (float?)(format.Width / MetresPerUnit) ?? ScreenWidth;
        float? height = isPrinted ? (float?)(format.Height / MetresPerUnit) : screenHeight;
        lock (turn)
        {
            using SKPicture picture = layout.Record(width, height, format.OmitsTitle, out bool isCramped);
            byte[] png = isPrinted
                ? PngImage.Of(picture, (float)(MetresPerUnit * PrintedPixelsPerMetre), PrintedPixelsPerMetre)
                : PngImage.Of(picture, ScreenPixelsPerUnit, pixelsPerMetre: null);
            return new FigureImages(png, Svg(picture, isPrinted), isCramped);
        }
    }
}
