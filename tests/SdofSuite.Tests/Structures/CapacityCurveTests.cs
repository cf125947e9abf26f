using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Structures;

public sealed class CapacityCurveTests : IDisposable
{
    private const string Curve = "oscillator.1.capacity_curve";

    private readonly StudyFolder study = new("""
        limits.slight = "5 mm"

        [motions]
        model = "sea"
        scenarios = [{ magnitude = 6, distance = "20 km" }]
        realizations = 2
        scaling = { intensity = "sa", levels = ["0.1 g", "0.5 g", "15 g"] }

        [[oscillator]]
        capacity_curve = [["10 mm", "0.2 g"], ["40 mm", "0.25 g"], ["80 mm", "0.1 g"]]
        """);

    public void Dispose() => study.Dispose();

    [Fact]
    public void BelowYieldThePeakIsOnTheCurveAndPastItsEndIsCollapse()
    {
        // At half the yield Sa, Sd is half the yield Sd. The spectrum is read at the samples, and Newmark adds about as much error: 0.3% each.
        Dictionary<string, string>[] rows = study.Run("out");
        Close.Relative(0.005, rows[0].Number("peak_displacement_m"), 0.006);
        Assert.Equal(["completed", "completed", "collapsed"], rows[..3].Select(row => row["status"]));
        Close.Relative(2 * Math.PI * Math.Sqrt(0.01 / (0.2 * 9.80665)), study.MainCurves("out")[0].Number("period_s"), 1e-12);
    }

    [Theory]
    [InlineData("takeda")]
    [InlineData("origin-centered")]
    [InlineData("park")]
    public void ItIsTheOscillatorWithThatBackboneForAnyMass(string rule)
    {
        string byHand = "oscillator=[{ mass = '100 t', collapse_displacement = '80 mm', hysteresis = "
            + $"{{ rule = '{rule}', backbone = [[0.01, 196133], [0.04, 245166.25], [0.08, 98066.5]] }} }}]";
        Close.Series(Peaks("force", byHand), Peaks("spectral", $"oscillator.1.hysteresis.rule={rule}"), 1e-9);
    }

    [Theory]
    [InlineData("0.01,0.2\n0.04,0.25\n0.08,0.1\n", "['m', 'g']")]
    [InlineData("Sa [g];Sd [cm]\n0;0\n0,1;0,5\n0,2;1\n0,25;4\n0,1;8\n", null)]
    [InlineData("Spectral displacement,Spectral acceleration\n10,0.2\n40,0.25\n80,0.1\n", "['mm', 'g']")]
    public void ATableGivesTheSameStructureAndIsSavedWithTheStudy(string table, string? units)
    {
        string file = study.Files.Write("curve.csv", table);
        Close.Series(Peaks("inline"), Peaks("table", [$"{Curve}={file}", .. units is null ? [] : new[] { $"oscillator.1.capacity_units={units}" }]), 1e-9);
        File.Delete(file);
        Sdof.Succeed("run", study.Files["table/study.toml"], "--out", study.Files["again"]);
        study.AssertSameResults("table", "again");
    }

    [Fact]
    public void ACurveOfManyPointsIsWarnedOfOrIdealisedByItsArea()
    {
        const string Smooth = $"{Curve}=[[1, 0.04], [4, 0.14], [10, 0.2], [50, 0.2]]";
        const string Units = "oscillator.1.capacity_units=['mm', 'g']";
        Assert.Contains("idealize = true", study.DryRun(Smooth, Units), StringComparison.Ordinal);

        // 70% of the peak is reached at 4 mm.
        study.Run("out", Smooth, Units, "oscillator.1.idealize=true");
        Close.Relative(2 * Math.PI * Math.Sqrt(0.004 / (0.14 * 9.80665)), study.MainCurves("out")[0].Number("period_s"), 1e-9);
    }

    [Theory]
    [InlineData("has no unit", $"{Curve}=[[0.01, 0.2], [0.08, 0.2]]")]
    [InlineData("by rising Sd", $"{Curve}=[['10 mm', '0.2 g'], ['8 mm', '0.3 g']]")]
    [InlineData("stiffens at Sd = 0.02 m", $"{Curve}=[['10 mm', '0.1 g'], ['20 mm', '0.3 g']]")]
    [InlineData("one straight line", $"{Curve}=[['10 mm', '0.1 g'], ['20 mm', '0.2 g']]")]
    [InlineData("the point where it ends", $"{Curve}=[['10 mm', '0.1 g']]")]
    [InlineData("implausible", $"{Curve}=[[0.001, 2], [0.08, 2]]", "oscillator.1.capacity_units=['mm', 'g']")]
    [InlineData("a unit of length and then", "oscillator.1.capacity_units=['g', 'm']")]
    [InlineData("already fixes this", "oscillator.1.period=0.3")]
    [InlineData("is the backbone", "oscillator.1.hysteresis={ rule = 'bilinear', backbone = [[0.01, 2]] }")]
    public void ACurveThatCannotBeMeantIsRefused(string message, params string[] changes) => study.Try(changes).AssertRefused(message);

    private double[] Peaks(string folder, params string[] changes) =>
        [.. study.Run(folder, changes).Where(row => row["status"] == "completed").Select(row => row.Number("peak_displacement_m"))];
}
