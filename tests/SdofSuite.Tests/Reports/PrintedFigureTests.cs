using System.Globalization;
using System.Xml.Linq;
using SdofSuite.Reports.Figures;
using SdofSuite.Tests.Support;
using SdofSuite.Workflows.Tools;
using SkiaSharp;

namespace SdofSuite.Tests.Reports;

public sealed class PrintedFigureTests : IDisposable
{
    private const string Title = "Site response";

    private static readonly string Motion = Repository.Fixture("site/input_motion.csv");
    private static readonly FigureFormat OneColumn = new(0.085, null, OmitsTitle: false);
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("85x60mm", 85, 60)]
    [InlineData("3.5 x 2.5 in", 88.9, 63.5)]
    [InlineData("17cm×90mm", 170, 90)]
    public void BothFilesHaveTheSizeAskedForAndTextOfSevenPointsOrMore(string size, double width, double height)
    {
        Assert.Empty(Sdof.Json("site", "class-c", Motion, "--figure-size", size, "--out", scratch["out"])["warnings"]!.AsArray());
        XElement svg = XElement.Load(scratch["out/figures/spectra.svg"]);
        Assert.Equal((width, height), (Number(svg, "width"), Number(svg, "height")));
        double pointsPerUnit = width / 25.4 * 72 / double.Parse(svg.Attribute("viewBox")!.Value.Split(' ')[2], CultureInfo.InvariantCulture);
        Assert.All(Texts(svg), text => Assert.InRange(Number(text, "font-size") * pointsPerUnit, 6.999, 8.1));

        // 600 dots to the inch are 23,622 to the metre, which is 0x5C46.
        byte[] png = File.ReadAllBytes(scratch["out/figures/spectra.png"]);
        using SKBitmap picture = SKBitmap.Decode(png);
        Assert.Equal((Math.Round(width / 25.4 * 600), Math.Round(height / 25.4 * 600)), (picture.Width, picture.Height));
        Assert.True(png.AsSpan().IndexOf((byte[])[.. "pHYs"u8, 0, 0, 0x5C, 0x46, 0, 0, 0x5C, 0x46, 1]) > 0);
        Assert.Contains(new SKColor(0x00, 0x72, 0xB2), picture.Pixels);
    }

    [Fact]
    public void AJobThatIsSavedLaterLeavesOutItsTitlesAndNothingElse()
    {
        string[] Words(bool noTitles, string folder)
        {
            var result = new SiteJob("class-c", Motion) { NoTitles = noTitles, FigureSize = "120mm" }.Run(cancellation: TestContext.Current.CancellationToken);
            Assert.Empty(result.Warnings.Concat(result.Save(scratch[folder], cancellation: TestContext.Current.CancellationToken)));
            return [.. Texts(XElement.Load(scratch[$"{folder}/figures/spectra.svg"])).Select(text => text.Value.Trim())];
        }

        Assert.Equal([Title], Words(noTitles: false, "with").Except(Words(noTitles: true, "without")));
    }

    [Fact]
    public void AStudysReportKeepsItsOwnFigures()
    {
        string Run(string folder, params string[] flags)
        {
            string old = Repository.Fixture("format-1/results");
            Sdof.Succeed(["report", old, "--out", scratch[folder], .. flags]);
            return scratch.Read($"{folder}/report.html");
        }

        Assert.Equal(Run("plain"), Run("paper", "--figure-size", "140mm", "--no-titles"));
        Assert.All(Directory.GetFiles(scratch["paper/figures"], "*.svg"), path => Assert.Equal(140, Number(XElement.Load(path), "width")));
    }

    [Fact]
    public void LongLabelsAreWrappedWithinTheColumnAndTheHeightGrowsForTheLegend()
    {
        string sentence = string.Join(' ', Enumerable.Repeat("precompressed", 6));
        using var chart = new Chart(sentence, sentence, sentence, logX: true);
        for (int series = 0; series < 7; series++)
        {
            chart.Line([(1e-4, 0), (1, series)], series, $"{series} {sentence}");
        }

        chart.Limits(1e-4, 1, 0, 7);
        Figure figure = chart.Draw("long", "");
        FigureImages printed = figure.Image.In(OneColumn);
        Assert.False(printed.IsCramped);
        Assert.Equal(10 * 6, Texts(XElement.Parse(printed.Svg)).Sum(text => text.Value.Split("precompressed").Length - 1));

        // Text that ran off the page would leave ink on its edge.
        using SKBitmap picture = SKBitmap.Decode(printed.Png);
        (int right, int bottom) = (picture.Width - 1, picture.Height - 1);
        Assert.All(Enumerable.Range(0, bottom), y => Assert.Equal((SKColors.White, SKColors.White), (picture.GetPixel(0, y), picture.GetPixel(right, y))));
        Assert.All(Enumerable.Range(0, right), x => Assert.Equal((SKColors.White, SKColors.White), (picture.GetPixel(x, 0), picture.GetPixel(x, bottom))));

        // Drawing at one size leaves no trace on another.
        Assert.True(figure.Image.In(OneColumn with { Height = 0.04 }).IsCramped);
        Assert.Equal(printed.Svg, figure.Image.In(OneColumn).Svg);
    }

    [Fact]
    public void ASizeThatLeavesNoRoomForTheDataIsWarnedOf() => Assert.Contains(
        "too little room in acceleration, spectra", Sdof.Succeed("site", "class-c", Motion, "--figure-size", "50x30mm", "--out", scratch["out"]).Error,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("85", "mm, cm or in")]
    [InlineData("85x60", "mm, cm or in")]
    [InlineData("800x600px", "mm, cm or in")]
    [InlineData("wide", "85x60mm")]
    [InlineData("8,5cm", "85x60mm")]
    [InlineData("85cm", "50 to 300 mm")]
    [InlineData("85x6mm", "a height of 6 mm")]
    public void ASizeThatIsNotOneIsRefused(string size, string help) =>
        Sdof.Run("site", "class-c", Motion, "--figure-size", size, "--out", scratch["out"]).AssertRefused("--figure-size", help);

    private static IEnumerable<XElement> Texts(XElement svg) => svg.Descendants().Where(element => element.Name.LocalName == "text");

    private static double Number(XElement element, string attribute) =>
        double.Parse(element.Attribute(attribute)!.Value.TrimEnd('m'), CultureInfo.InvariantCulture);
}
