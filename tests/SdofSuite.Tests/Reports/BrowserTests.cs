using MathNet.Numerics.Distributions;
using Microsoft.Playwright;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Reports;

public sealed class BrowserTests : IDisposable
{
    private const string Tagged = "<img src=x onerror=alert(1)></script><b>wall</b>";

    private readonly StudyFolder study = new(File.ReadAllText(Repository.Example));

    public void Dispose() => study.Dispose();

    [Fact]
    public async Task AReaderChoosesAmongHundredsOfCurvesAndReadsOffAProbability()
    {
        string chromium = Environment.GetEnvironmentVariable("SDOF_TEST_CHROMIUM") ?? "";
        Assert.SkipUnless(File.Exists(chromium), "This needs SDOF_TEST_CHROMIUM, the path of the Chromium that .ci/run installs.");
        study.Run("out", "motions.realizations=3", $"wall.1.name='{Tagged}'", "wall.2.name='=1+1'", "sweep.wall.1.damping=[0.02, 0.03, 0.05]");
        Dictionary<string, string> curve = study.MainCurves("out").Single(row =>
            (row["case"], row["wall"], row["site"], row["level"], row["limit_state"]) == ("damping=0.05", Tagged, "class-d", "all", "minor"));
        Assert.Equal(288, study.MainCurves("out").Length);
        string[] tables = Directory.GetFiles(study.Files["out"], "*.csv", SearchOption.AllDirectories);
        Assert.All(tables, table => Assert.DoesNotMatch("(^|[,\n])\"?=", File.ReadAllText(table)));

        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        IPage page = await browser.NewPageAsync(new() { Offline = true });
        List<string> surprises = [];
        page.PageError += (_, error) => surprises.Add(error);
        page.Dialog += (_, dialog) => surprises.Add(dialog.Message);
        page.RequestFailed += (_, request) => surprises.Add(request.Url);
        await page.GotoAsync(new Uri(study.Files["out/report.html"]).AbsoluteUri);
        Assert.Equal(["Answer", "Warnings"], (await page.Locator("h2").AllTextContentsAsync()).Take(2));
        (string, string)[] choices =
            [("Case", "damping=0.05"), ("Wall or building", Tagged), ("Site", "class-d"), ("Floor", "all levels"), ("Limit state", "minor")];
        foreach ((string chooser, string choice) in choices)
        {
            await page.Locator($"select[name='{chooser}']").SelectOptionAsync(new SelectOptionValue { Label = choice });
        }

        double probability = LogNormal.CDF(Math.Log(curve.Number("median")), curve.Number("beta"), 0.05);
        Assert.Equal(FormattableString.Invariant($"{100 * probability:G3}%"), (await ReadAt(page, "50"))[2]);
        Assert.StartsWith("extrapolated", (await ReadAt(page, "500"))[4], StringComparison.Ordinal);
        Assert.Equal("", (await ReadAt(page, "5,0"))[2]);

        await page.Locator("select[name='Floor']").SelectOptionAsync("");
        Assert.Equal(8, await page.Locator("#explorer tbody tr").CountAsync());
        Assert.Equal(0, await page.Locator("b, img:not([src^='data:'])").CountAsync());
        Assert.True(await page.EvaluateAsync<bool>("[...document.images].every(image => image.naturalWidth > 0)"));

        // An A4 page less its margins is 688 pixels wide.
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.SetViewportSizeAsync(688, 1000);
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        Assert.True(await page.EvaluateAsync<bool>("[...document.querySelectorAll('body > details table')].every(table => table.checkVisibility())"));
        Assert.Empty(surprises);
    }

    private static async Task<IReadOnlyList<string>> ReadAt(IPage page, string intensity)
    {
        await page.Locator("input[name='Intensity']").FillAsync(intensity);
        return await page.Locator("#explorer tbody td").AllTextContentsAsync();
    }
}
