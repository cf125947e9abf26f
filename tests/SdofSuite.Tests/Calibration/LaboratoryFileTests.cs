using System.Text.Json.Nodes;
using SdofSuite.Calibration;
using SdofSuite.Hysteresis;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Calibration;

/// <summary>One synthetic test of 40 mm and 8 kN, written in the layouts and units of laboratories.</summary>
public sealed class LaboratoryFileTests : IDisposable
{
    private const double MillimetresPerInch = 25.4;
    private const double KilonewtonsPerKip = 4.4482216152605;

    private static readonly CyclicTest Test = Synthetic.Test(new TakedaRule(Synthetic.Hardening), path: Synthetic.Path(stepsPerQuarter: 3));
    private static readonly string[] Units = ["--displacement-unit", "mm", "--force-unit", "kN"];
    private static readonly string[] Height = ["--height", "2m"];
    private static readonly string Metric = Rows((u, f) => $"{u},{f}");
    private static readonly string Tabbed = Metric.Replace(',', '\t');
    private static readonly string Kips = Rows((u, f) => $"{u / MillimetresPerInch},{f / KilonewtonsPerKip}");
    private static readonly string Pounds = Rows((u, f) => $"{u / MillimetresPerInch},{1000 * f / KilonewtonsPerKip}");
    private static readonly string Moments = Rows((u, f) => $"{u / 2000},{2 * f}");
    private static readonly string Path = Rows((u, _) => $"{u}");
    private static readonly string Loads = Rows((_, f) => $"{f}");
    private static readonly string PathList = $"[{Path.Replace('\n', ',')}]";
    private static readonly string LoadList = $"[{Loads.Replace('\n', ',')}]";
    private static readonly string Lists = $"'disp': {PathList}, 'force': {LoadList}";
    private static readonly string TimedRows = string.Concat(Metric.TrimEnd().Split('\n').Select((row, i) => $"[{i},{row}],"));

    private readonly Scratch scratch = new();

    public static TheoryData<string, string[]> StatedUnits => new()
    {
        { $"Disp (in.),Load (lbs)\n{Pounds}", [] },
        { $"Deflection [inches],Load [lb]\n{Pounds}", ["--displacement-unit", "in", "--force-unit", "lbf"] },
        { $"disp_inches,load_lbs\n{Pounds}", [] },
        { $"Disp,Load\nin.,lbs\n{Pounds}", [] },
        { $"Disp (in),Load (k)\n{Kips}", [] },
        { $"Disp (mm) top,Load (kN) actuator\n{Metric}", [] },
        { $"dispMm,forceKN\n{Metric}", [] },
        { $"mm,kN\n{Metric}", [] },
        { $"disp_mm,force_N\n{Rows((u, f) => $"{u},{1000 * f}")}", [] },
        { $"Desplazamiento (cm),Carga (tonf)\n{Rows((u, f) => $"{u / 10},{f / 9.80665}")}", [] },
        { $"Disp (mm),Load (t)\n{Rows((u, f) => $"{u},{f / 9.80665}")}", [] },
        { $"Перемещение (мм),Нагрузка (кН)\n{Metric}", [] },
        { $"位移（mm）,荷载（kN）\n{Metric}", [] },
        { $"# units: mm, kN\ndrift,force\n{Metric}", [] },
        { $"// Wall 1\n{{'concrete': {{'fc': 30, 'units': 'MPa'}}, {Lists}}}", Units },
        { $"Units: kips, in\ndisp,force\n{Kips}", [] },
        { $"Units: in, kips\ndisp,force\n{Kips}", [] },
        { $"# units: kip-in\ndisp,force\n{Kips}", [] },
        { $"Displacement in inches and load in kips\ndisp,force\n{Kips}", [] },
        { $"# Displacement and force are in mm and kN\ndisp,force\n{Metric}", [] },
        { $"displacement_unit,mm\nforce_unit,kN\ndisp,force\n{Metric}", [] },
        { $"# Column 1: displacement (mm)\n# Column 2: force (kN)\ndisp,force\n{Metric}", [] },
        { $"disp,force\n{Metric}# All values in mm and kN\n", [] },
        { $"Test unit,CM\nHeight (m),2.5\nAxial load: 200 N\nUnits: height in m, displacement in mm, force in kN\ndisp,force\n{Metric}", [] },
        { $"Test unit,CM\nPeak displacement (in): 1.57\nLoad at 2 m\ndisp,force\n{Metric}", Units },
        { $"Wall 1\n{Test.Count}\nDisp (mm)\tLoad (kN)\n{Tabbed}", [] },
        { $"Disp (mm)\tLoad (kN)\n{Test.Count}\n{Tabbed}", [] },
        { $"Rotation (rad),Moment (kNm)\n{Moments}", Height },
        { $"theta,M\nrad,kN-m\n{Moments}", Height },
        { $"rotation_rad,moment_kN_m\n{Moments}", Height },
        { $"rotation,moment\n{Moments}", [.. Height, "--displacement-unit", "rad", "--force-unit", "kN.m"] },
        { $"Giro (mrad),Momento (kN·m)\n{Rows((u, f) => $"{u / 2},{2 * f}")}", Height },
        { $"Chord rotation (deg),Base moment (N mm)\n{Rows((u, f) => $"{double.RadiansToDegrees(u / 2000)},{2e6 * f}")}", Height },
        { $"Drift (%),Moment (ft-kips)\n{Rows((u, f) => $"{u / 20},{f / KilonewtonsPerKip * 2 / 0.3048}")}", Height },
        { $"LVDT (mm),Rotation (rad),Moment (kNm),Axial load (kN)\n{Rows((u, f) => $"{u / 9},{u / 2000},{2 * f},100")}", Height },
        { $"Disp (mm),Rotation (rad),Moment (kNm),Force (kN)\n{Rows((u, f) => $"{u},{u / 9},{3 * f},{f}")}", [] },
        { $"{{'source': [{{'units': ['mm', 'kN'], 'year': 2030, 'authors': ['A']}}], 'test': {{{Lists}}}}}", [] },
        { $"{{'source': [{{'units': 'mm, kN', 'year': 2030}}], 'test': {{{Lists}}}}}", [] },
        { $"{{'units': {{'length': 'millimetres', 'force': 'kN', 'stress': 'MPa'}}, {Lists}}}", [] },
        { $"{{'dispUnit': 'mm', 'force_units': 'kN', 'cover': {{'value': 1, 'unit': 'in'}}, 'geometry': {{'units': 'm'}}, {Lists}}}", [] },
        { $"{{'note': 'Displacement in mm, force in kN', {Lists}}}", [] },
        { $"{{'disp': {{'unit': 'mm', 'values': {PathList}}}, 'force': {{'unit': 'kN', 'data': {LoadList}}}}}", [] },
        { $"[{{'name': 'Load', 'unit': 'kN', 'values': {LoadList}}}, {{'name': 'Top', 'unit': 'mm', 'values': {PathList}}}]", [] },
        { $"[{Rows((u, f) => $"{{'disp': {u}, 'force': {f}, 'disp_unit': 'mm', 'force_unit': 'kN'}},")}]", [] },
        { $"[{Rows((u, f) => $"{{'name': 'A', 'unit': 'SI', 'disp_mm': {u}, 'force_kN': {f}, 'strains': [1, 2]}},")}]", [] },
        { $"{{'columns': ['time', 'disp', 'force'], 'units': ['s', 'mm', 'kN'], 'data': [{TimedRows}]}}", [] },
        { $"{{'meta': {{'fields': [{{'name': 't', 'unit': 's'}}, {{'name': 'a', 'unit': 'mm'}}, {{'name': 'b', 'unit': 'kN'}}]}}, 'xy': [{TimedRows}]}}", [] },
        { $"[['t', 'Disp (mm)', 'Load (kN)'], {TimedRows}]", [] },
        { $"{{'size': [1, 2], 'data': [{TimedRows}]}}", [.. Units, "--displacement-column", "2", "--force-column", "3"] },
        { $"{{'disp_mm': {{{Numbered(Path)}}}, 'force_kN': {{{Numbered(Loads)}}}}}", [] },
    };

    public static TheoryData<string, string[], string> Doubts => new()
    {
        { $"disp,force [kN]\n{Rows((u, f) => $"{u / 1000},{f}")}", [], "the displacement states no unit, and is taken to be in m, so that it reaches 40 mm" },
        { $"Force displacement history, No. 1\n{Test.Count}\n{Tabbed}", Units, "column 1 is taken as the displacement" },
        { $"Invented 2030, No. 1\n{Test.Count},\n{Metric}", Units, "column 1 is taken as the displacement" },
        { $"{Test.Count}\n{Metric.Replace(',', ' ')}", Units, "column 1 is taken as the displacement" },
        { $"Cyclic test of wall 1\n{Metric.Replace(',', ' ')}", Units, "column 1 is taken as the displacement" },
        { $"Wall 1\n{Tabbed}", Units, "column 1 is taken as the displacement" },
        { $"Wall 1\n500\n{Tabbed}", Units, $"line 2: 500 is taken as the number of rows, but {Test.Count} follow" },
        { $"[{TimedRows}]", Units, "column 2 is taken as the displacement and column 3 as the force" },
        { $"[{PathList}, {LoadList}]", Units, "column 1 is taken as the displacement" },
        { $"Units: in, kN\ndisp (mm),force\n{Metric}", [], "is read in its own unit, mm, although the file also states in" },
        { $"disp (mm),force (east)\n{Metric}", Units, "'east' in column 2 'force (east)' is no unit that is known" },
        { $"disp (mm),force (kN),drift (%)\n{Rows((u, f) => $"{u},{f},{u / 25}")}", Height, "implies a height of 2.5 m, but --height says 2 m" },
    };

    public static TheoryData<string, string[], string> Mistakes => new()
    {
        { $"{{'units': ['mm', 'kN'], {Lists}}}", ["--displacement-unit", "in"], "the file says that it is in mm, but --displacement-unit says in" },
        { $"Units: kips, in\ndisp,force\n{Kips}", ["--displacement-unit", "mm"], "the file says that it is in in" },
        { $"Rotation (rad),Moment (kNm)\n{Moments}", [.. Height, "--force-unit", "kN"], "the file says that it is in kNm" },
        { $"Rotation (rad),Moment (kNm)\n{Moments}", [.. Height, "--displacement-unit", "mm"], "the file says that it is in rad" },
        { $"{{'a': {{'units': ['mm', 'kN']}}, 'b': {{'units': ['in', 'kN']}}, {Lists}}}", [], "the file states mm and in" },
        { $"Rotation (rad),Moment (kNm)\n{Moments}", [], "--height" },
        { $"Disp (mm),Moment (kNm)\n{Metric}", [], "is a moment" },
        { $"Rotation,Moment (kNm)\n{Moments}", Height, "states no unit" },
        { $"Units: kN, m\nRotation (rad),Moment\n{Moments}", Height, "--force-unit kNm" },
        { $"Disp (mm),Load (ton)\n{Metric}", [], "'ton' is not a unit of force" },
        { $"Disp (0.1 mm),Load (kN)\n{Metric}", Units, "'0.1 mm' is not a unit of displacement" },
        { $"Disp (mm)\n{Path}", [], "--force-file" },
        { "{'name': 'wall'}", [], "no list of numbers" },
    };

    public static TheoryData<string, string, string[]> Pairs => new()
    {
        { $"Disp (mm)\n{Path}", $"Load (kN)\n{Loads}", [] },
        { $"Load (kN)\n{Loads}", $"Weg (mm)\n{Path}", [] },
        { Path, Loads, Units },
        { $"Wall 1\n{Test.Count}\n{Path}", $"Wall 1\n{Test.Count}\n{Loads}", [.. Units, "--displacement-column", "1"] },
        { Timed(Path, 0.1), Timed(Loads, 0.1), Units },
        { $"time [s] disp [mm]\n{Timed(Path, 0.1)}", $"time [s] force [kN]\n{Timed(Loads, 0.1)}", [] },
        { PathList, LoadList, Units },
    };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(StatedUnits), DisableDiscoveryEnumeration = true)]
    public void StatedUnitsAreReadWithoutAWarning(string text, string[] flags) => Assert.Empty(Describe([Write(text), .. flags]));

    [Theory]
    [MemberData(nameof(Doubts), DisableDiscoveryEnumeration = true)]
    public void WhatIsAssumedIsSaid(string text, string[] flags, string warning) =>
        Assert.Contains(Describe([Write(text), .. flags]), given => given.Contains(warning, StringComparison.Ordinal));

    [Theory]
    [MemberData(nameof(Mistakes), DisableDiscoveryEnumeration = true)]
    public void WhatIsContradictedOrMissingIsRefused(string text, string[] flags, string advice) =>
        Sdof.Run(["calibrate", Write(text), "--describe", .. flags]).AssertRefused(advice);

    [Theory]
    [MemberData(nameof(Pairs), DisableDiscoveryEnumeration = true)]
    public void ATestMayComeInTwoFiles(string first, string second, string[] flags) =>
        Describe([scratch.Write("a.txt", first), scratch.Write("b.txt", second), .. flags]);

    [Fact]
    public void OnlyTheOrderOfTwoNamelessFilesIsInDoubt()
    {
        string path = scratch.Write("a.txt", Path), loads = scratch.Write("b.txt", Loads);
        Assert.Contains("by their order", Assert.Single(Describe([path, loads, .. Units])), StringComparison.Ordinal);
        Assert.Empty(Describe([path, "--force-file", loads, .. Units]));
        Assert.Empty(Describe([scratch.Write("force.txt", Loads), scratch.Write("disp.txt", Path), .. Units]));
    }

    [Fact]
    public void AModelRecordsBothFilesAndCycleReadsThemToo()
    {
        string[] files = [scratch.Write("a.txt", Path), "--force-file", scratch.Write("b.txt", Loads), .. Units];
        JsonNode fit = Sdof.Json(["calibrate", .. files, "--rule", "bilinear", "--effort", "0.05", "--out", scratch["out"]]);
        Assert.Contains("tests = [\"a.txt\", \"b.txt\"]", scratch.Read("out/model.toml"), StringComparison.Ordinal);
        Close.Relative(fit.Number("force_error"), Sdof.Json(["cycle", scratch["out/model.toml"], .. files]).Number("force_error"), 1e-9);
    }

    [Fact]
    public void TwoFilesMustHaveTheSameReadings()
    {
        Sdof Run(string path, string loads) =>
            Sdof.Run(["calibrate", scratch.Write("a.txt", path), "--force-file", scratch.Write("b.txt", loads), "--describe", .. Units]);
        Run(Path, $"{Loads}0\n").AssertRefused($"has {Test.Count} readings", $"of b.txt has {Test.Count + 1}");
        Run(Timed(Path, 0.1), Timed(Loads, 0.2)).AssertRefused("b.txt, line 2", "same times");
    }

    [Theory]
    [InlineData("json-units/test.json", 0.0127, 1000 * KilonewtonsPerKip, "--force-unit", "lbf")]
    [InlineData("json-rows/test.json", 0.02, 50_000, "--displacement-unit", "mm", "--force-unit", "kN")]
    [InlineData("lab-headings/title-count.txt", 0.02, 50_000, "--displacement-unit", "mm", "--force-unit", "kN")]
    [InlineData("lab-headings/inches.csv", 0.02, 50_000)]
    [InlineData("lab-headings/moment.csv", 0.02, 50_000, "--height", "2m")]
    public void TheSampleFilesGiveTheirPeaks(string name, double displacement, double force, params string[] flags)
    {
        JsonNode side = Sdof.Json(["calibrate", Repository.Case(name), "--describe", .. flags])["tests"]![0]!["positive"]!;

        // The inches are written to four decimals.
        Close.Relative(displacement, side.Number("ultimate_displacement"), 1e-4);
        Close.Relative(force, side.Number("peak_force"), 1e-4);
    }

    [Fact]
    public void JsonBeyondALimitIsRefusedWithIt()
    {
        Sdof Run(string text) => Sdof.Run("calibrate", Write(text), "--describe");
        Run(new string('[', 100_000)).AssertRefused("limit of 64 levels");
        Run($"[{string.Concat(Enumerable.Repeat("0,", 10_000_001))}]").AssertRefused("JSON values than the limit of 10,000,000");
        Run($"{{{string.Concat(Enumerable.Range(0, 20_000).Select(i => $"'c{i}': [1],"))}}}").AssertRefused("keys in one JSON object than the limit of 16,384");
    }

    [Fact]
    public void ColumnsThatAreNotReadAreNamed() => Assert.Contains(
        "column 1 'Axial load (kN)' is not used",
        Sdof.Succeed("calibrate", Write($"Axial load (kN),Disp (mm),Force (kN)\n{Rows((u, f) => $"9,{u},{f}")}"), "--describe").Error,
        StringComparison.Ordinal);

    private static string Rows(Func<double, double, FormattableString> row) => Synthetic.Rows(Test, row);

    private static string Numbered(string column) => string.Join(',', column.TrimEnd().Split('\n').Select((cell, i) => $"'{i}': {cell}"));

    private static string Timed(string column, double step) =>
        string.Concat(column.TrimEnd().Split('\n').Select((cell, i) => FormattableString.Invariant($"{i * step} {cell}\n")));

    /// <summary>Checks that the files give the one test, and returns the warnings.</summary>
    private static string[] Describe(string[] arguments)
    {
        JsonNode answer = Sdof.Json(["calibrate", .. arguments, "--describe"]);
        JsonNode test = Assert.Single(answer["tests"]!.AsArray())!;
        Assert.Equal(Test.Count, (int)test["rows"]!);
        Close.Relative(0.04, test["positive"].Number("ultimate_displacement"), 1e-9);
        Close.Relative(8000, test["positive"].Number("peak_force"), 1e-9);
        return [.. answer["warnings"]!.AsArray().Select(warning => (string)warning!)];
    }

    /// <summary>The JSON above has single quotes, to be readable.</summary>
    private string Write(string text) => scratch.Write("test.txt", text.Replace('\'', '"'));
}
