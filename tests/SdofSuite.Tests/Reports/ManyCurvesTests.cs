using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Reports;

public class ManyCurvesTests
{
    /// <summary>Skia writes to the process's own standard error, so this needs a real one.</summary>
    [Fact]
    public void DottedLinesWithMarkersAreDrawnWithoutComplaint()
    {
        using var scratch = new Scratch();
        using Child child = Child.Sdof("run", Repository.Case("messages/twelve-limits.toml"), "--out", scratch["out"]);
        Sdof run = child.Wait();
        Assert.Equal(0, run.ExitCode);
        Assert.DoesNotContain("path effect", run.Error, StringComparison.Ordinal);
        Assert.Contains("l11 (51.8 mm)", scratch.Read("out/figures/01-curves-parapet-on-rock.svg"), StringComparison.Ordinal);
    }
}
