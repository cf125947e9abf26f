using Microsoft.Playwright;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Reports;

/// <summary>The example of the README, run once with a name that tries to be markup.</summary>
public sealed class ParapetExample : IDisposable
{
    public ParapetExample() => Run = Sdof.Succeed("run", Study.Path, "--out", Study.Files["out"], "--set", "wall.2.name='<b>lowered</b>'");

    internal StudyFolder Study { get; } = new(File.ReadAllText(Repository.PathOf("examples/parapet.toml")));

    internal Sdof Run { get; }

    public void Dispose() => Study.Dispose();
}

public sealed class FirstPageTests(ParapetExample example) : IClassFixture<ParapetExample>
{
    [Fact]
    public void TheExampleAnswersItsQuestionOnOneScreenWithNoEmptyCellAndNoWarning()
    {
        Dictionary<string, string>[] rates = example.Study.Table("out", "risk");
        Assert.Equal(6, rates.Length);
        Assert.All(rates, row => Assert.True(row.Number("annual_rate_lower") > 0 && row.Number("extrapolated_share") < 0.1));
        Assert.All(example.Study.MainCurves("out"), curve => Assert.Equal(("fitted", "false"), (curve["status"], curve["median_extrapolated"])));
        double[] overturning = [.. rates.Where(row => row["limit_state"] == "overturning").Select(row => row.Number("annual_rate"))];
        Assert.Equal(overturning.OrderDescending(), overturning);
        Assert.Contains("Only braced meets the target of once in 5,000 years.", example.Run.Output, StringComparison.Ordinal);
        Assert.InRange(example.Run.Output.Count('\n'), 15, 36);
        Assert.DoesNotContain("warning", example.Run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("(d)", example.Run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task PrintedItsAnswerFitsOnePageAndItHasNoFormControls()
    {
        string chromium = Environment.GetEnvironmentVariable("SDOF_TEST_CHROMIUM") ?? "";
        Assert.SkipUnless(File.Exists(chromium), "This needs SDOF_TEST_CHROMIUM, the path of the Chromium that .ci/run installs.");
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });

        // Less its margins, an A4 page is 688 pixels wide, and a Letter page 935 high.
        IPage page = await browser.NewPageAsync(new() { Offline = true, ViewportSize = new() { Width = 688, Height = 935 } });
        await page.GotoAsync(new Uri(example.Study.Files["out/report.html"]).AbsoluteUri);
        Assert.True(await page.Locator("select").First.IsVisibleAsync());
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal(0, await page.Locator("select:visible, input:visible, button:visible, b").CountAsync());
        Assert.True(await page.EvaluateAsync<bool>("document.querySelector('.first').getBoundingClientRect().bottom <= innerHeight"));
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        Assert.Equal(["1.5 m", "230 mm", "0.8 m", "230 mm", "1.5 m", "230 mm"], await page.Locator(".first svg text").AllTextContentsAsync());
        Assert.Equal(1, await page.Locator(".first img").CountAsync());
        Assert.Equal(3, await page.Locator(".first ul").Last.Locator("li").CountAsync());
    }
}
