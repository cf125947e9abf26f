using SdofSuite.Hysteresis;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Calibration;

public sealed class IdleFlagTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--amplitude 5mm --seed 2", "--seed has no effect")]
    [InlineData("--amplitude 5mm --zero --force-unit kN --height 2m", "--zero, --height, --force-unit have no effect")]
    [InlineData("--amplitude 1,2mm", "1 has no unit, so it is taken as SI, and not as mm")]
    [InlineData("PATH --flip-force --area 1m2 --force-offset 1kN", "--area, --flip-force, --force-offset have no effect")]
    [InlineData("PATH --force-unit kN", "--force-unit has no effect")]
    [InlineData("TEST --height 2m", "--height has no effect")]
    [InlineData("TEST --force-offset 0.2", "--force-offset has no unit, and is taken to be in N")]
    [InlineData("BARE", "the displacement states no unit")]
    [InlineData("BARE --displacement-unit m", null)]
    [InlineData("--amplitude 1mm,2mm --noise 1% --seed 2", null)]
    [InlineData("--amplitude 0.001,0.002", null)]
    [InlineData("PATH --displacement-offset 1mm", null)]
    [InlineData("TEST --zero", null)]
    public void CycleNamesWhatItDoesNotUse(string arguments, string? warning) =>
        AssertWarning(warning, ["cycle", Repository.PathOf("examples/takeda.toml"), .. arguments.Split(' ').Select(FileFor)]);

    [Theory]
    [InlineData("--describe --rule takeda --seed 2 --mass 1t", "--rule, --seed, --mass have no effect")]
    [InlineData("--rule bilinear --symmetric", "--symmetric has no effect")]
    [InlineData("--rule rocking --symmetric --fix negative_yield_force=6kN", "--symmetric has no effect on a spring")]
    [InlineData("--rule bilinear --loss-by cycles", "--loss-by has no effect")]
    [InlineData("--rule takeda --for-opensees --loss-by amplitude", "--loss-by has no effect")]
    [InlineData("--rule bilinear --mass 1t", "--mass has no effect")]
    [InlineData("--rule flag --fix beta=0.2 --fix 1.beta=0.5", "--fix beta=0.2 has no effect")]
    [InlineData("--rule elastic --fix stiffness=1kN/mm --seed 2", "--seed, --effort have no effect")]
    [InlineData("--rule bilinear --bound yield_force=5:7kN", "5 has no unit")]
    [InlineData("--rule bilinear --fix yield_force=6", "far too small for this test")]
    [InlineData("--rule bilinear --fix yield_force=6000", null)]
    [InlineData("--rule bilinear --bound yield_force=1kN:7kN", null)]
    [InlineData("--rule takeda --symmetric --loss-by cycles --seed 2", null)]
    [InlineData("--rule flag+flag --fix beta=0.2 --fix 1.beta=0.5", null)]
    public void CalibrateNamesWhatItDoesNotUse(string arguments, string? warning)
    {
        string[] effort = arguments.Contains("--describe", StringComparison.Ordinal) ? [] : ["--effort", "0.01"];
        AssertWarning(warning, ["calibrate", FileFor("TEST"), .. arguments.Split(' '), .. effort]);
    }

    /// <summary>With no <paramref name="expected"/> warning, there must be none about a flag or a unit. A rough fit may draw others.</summary>
    private static void AssertWarning(string? expected, string[] command)
    {
        string[] warnings = [.. Sdof.Json(command)["warnings"]!.AsArray().Select(warning => (string)warning!)];
        if (expected is null)
        {
            Assert.All(warnings, warning => Assert.DoesNotMatch("no effect|no unit", warning));
        }
        else
        {
            Assert.Single(warnings, warning => warning.Contains(expected, StringComparison.Ordinal));
        }
    }

    private string FileFor(string argument) => argument switch
    {
        "PATH" => scratch.Write("path.csv", "displacement [mm]\n0\n2\n-2\n"),
        "BARE" => scratch.Write("bare.csv", "displacement\n0\n0.5\n-0.5\n"),
        "TEST" => scratch.Write("test.csv", $"displacement [mm],force [kN]\n{Synthetic.Rows(Synthetic.Test(new TakedaRule(Synthetic.Hardening)))}"),
        _ => argument,
    };
}
