using System.Globalization;
using System.Text;
using SdofSuite.IO;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.IO;

public sealed class TableTests : IDisposable
{
    private const string Clean = "im,trials,exceedances\n0.2,40,2\n0.45,40,19\n1.1,40,39\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("IM;Trials;Exceedances\r\n0,2;40;2\r\n0,45;40;19\r\n1,1;40;39\r\n;;\r\n", "utf-8")]
    [InlineData("im\ttrials\texceedances\n0.2\t40\t2\n0.45\t40\t19\n1.1\t40\t39", "utf-16")]
    [InlineData("Essai à Liège, 2020\n\nexceedances,note,im,trials\n2,\"é, ü\",0.2,40\n19,,0.45,40\n# a comment\n39,x,1.1,40\n", "latin1")]
    [InlineData("im   trials  exceedances\n[g]  [-]     [-]\n2D-1   40    2\n0.45   40   19\n1.1    40   39\n", "utf-8")]
    [InlineData("sep=,\r\"im\",\"trials\",\"exceedances\"\r\"0,2\",\"40\",\"2\"\r\"0,45\",\"40\",\"19\"\r\"1,1\",\"40\",\"39\"\r", "utf-8")]
    [InlineData(" im (g) , analyses , exceedances ,\n0.2, 40, 2,\n0.3, 0, 0,\n0.45, 40.0, 19,\n1.1, 40, 39,\n", "utf-8")]
    public void ATableReadsTheSameHoweverItWasSaved(string text, string encodingName)
    {
        Encoding encoding = Encoding.GetEncoding(encodingName);
        Assert.Equal(Fit(scratch.Write("clean.csv", Clean)), Fit(scratch.Write("saved.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)])));
    }

    [Theory]
    [InlineData("im,trials,exceedances\n0.2,40,41\n", "line 2", "41 is not a whole number from 0 to 40")]
    [InlineData("im,exceeded\n0.2,1\n0,0\n", "line 3", "above zero")]
    [InlineData("im,exceeded\n0.2,2\n", "line 2", "from 0 to 1")]
    [InlineData("im,exceeded\n0.2,1\n0.3,\n", "line 3", "empty")]
    [InlineData("im,exceeded\n0,2,1\n0,3,0\n", "line 2", "decimal commas")]
    [InlineData("im,exceeded\n\"1,200\",1\n900,0\n", "'1,200'", "thousands")]
    [InlineData("im,exceeded,weight\n0.2,1,-1\n", "line 2", "'weight'")]
    [InlineData("im,exceeded,weight\n0.2,1,0\n", "nothing to fit")]
    [InlineData("im,im,exceeded\n0.2,0.3,1\n", "both called")]
    [InlineData("pga,exceeded\n0.2,1\n", "no column 'im'", "--im-column")]
    [InlineData("im,exceeded\n0.2,1\n#DIV/0!,0\n", "line 3", "'#DIV/0!'")]
    [InlineData("im,exceeded,wieght\n0.2,1,1\n", "'wieght'", "'weight'")]
    [InlineData("im,failed\n0.2,1\n", "--exceeded-column")]
    public void ADoubtfulTableIsRefusedWithItsCause(string text, params string[] parts) =>
        Sdof.Run("fit", "outcomes", scratch.Write("table.csv", text)).AssertRefused(["table.csv", .. parts]);

    [Theory]
    [InlineData("displacement\n0.002\n-0.002\n")]
    [InlineData("0.002\n-0.002\n")]
    [InlineData("step,displacement_mm\n1,2\n2,-2\n")]
    [InlineData("top_displacement,force\n[mm],[kN]\n2,0\n-2,0\n")]
    [InlineData("# units: mm\ndisplacement\n2\n-2\n")]
    [InlineData("x\n2\n-2\n", "--displacement-column", "x", "--displacement-unit", "mm")]
    public void APathIsSiUnlessItStatesAUnit(string text, params string[] flags) =>
        Assert.Equal("displacement,force\n0.002,3000\n-0.002,-3000\n",
            Sdof.Succeed(["cycle", Repository.PathOf("examples/takeda.toml"), scratch.Write("path.csv", text), .. flags]).Output);

    [Theory]
    [InlineData("Time[s] Accel[g]", "\t")]
    [InlineData("time (s)  acceleration (g)", ",")]
    [InlineData("time (s), acceleration (g)", " ")]
    [InlineData("time;acceleration\ns;g", "\t")]
    [InlineData("time (s)\tacceleration (g)", ";")]
    public void HeadingsMayHaveAnotherSeparatorThanTheNumbers(string headings, string separator)
    {
        using var files = new Scratch();
        string path = files.Write("record.txt", $"A title\n{headings}\n" + "0.00|0.1\n0.01|-0.2\n0.02|0.1\n0.03|0.0\n".Replace("|", separator));
        var motion = Assert.Single(new SdofFiles().ReadRecord(path)).Motion;
        Assert.Equal([0.01, 0.2 * 9.80665], [motion.TimeStep, motion.Pga()]);
    }

    [Theory]
    [InlineData("quake.dat")]
    [InlineData("export.txt")]
    public void ExportsWithTypedHeadingsGiveTheirRecord(string name)
    {
        var motion = Assert.Single(new SdofFiles().ReadRecord(Repository.Case($"mixed-separators/{name}"))).Motion;
        Assert.Equal((300, 0.102), (motion.Count, Math.Round(motion.Pga() / 9.80665, 3)));
    }

    [Fact]
    public void APathInMillimetresWithoutItsUnitIsRefused() =>
        Sdof.Run("cycle", Repository.PathOf("examples/takeda.toml"), scratch.Write("path.csv", "displacement\n0\n16\n"))
            .AssertRefused("line 3", "--displacement-unit mm");

    [Fact]
    public void AGapInASingleColumnIsReported() => Assert.Contains(
        "line 3: skipped", Sdof.Succeed("cycle", Repository.PathOf("examples/takeda.toml"), scratch.Write("path.csv", "displacement\n0\n\n0.002\n")).Error,
        StringComparison.Ordinal);

    [Fact]
    public void ARowLostToALabelThatLooksLikeACommentIsReported() => Assert.Contains(
        "line 2: skipped", Sdof.Succeed("fit", "outcomes", scratch.Write("table.csv", "motion,im,exceeded\n#1,0.1,0\nA,0.2,0\nB,0.3,1\n")).Error,
        StringComparison.Ordinal);

    [Fact]
    public void ADecimalCommaCultureChangesNothing()
    {
        string[] command = ["cycle", Repository.PathOf("examples/takeda.toml"), Repository.PathOf("examples/path.csv")];
        string expected = Sdof.Succeed(command).Output;
        CultureInfo usual = CultureInfo.CurrentCulture, comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = comma;
        string actual = Sdof.Run(command).Output;
        CultureInfo.CurrentCulture = usual;
        Assert.Equal(expected, actual);
    }

    private static string Fit(string path) => Sdof.Json("fit", "outcomes", path)["curves"]!.ToJsonString().ToUpperInvariant();
}
