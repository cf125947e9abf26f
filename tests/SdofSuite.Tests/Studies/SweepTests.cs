using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Studies;
using SdofSuite.Studies;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Studies;

public sealed class SweepTests : IDisposable
{
    private readonly StudyFolder study = new();

    public void Dispose() => study.Dispose();

    [Fact]
    public void EachCaseOfAGridEqualsTheStudyWithThoseValuesSet()
    {
        string[] common = ["site.column=class-c", "building={ storeys = 2, period = 0.2, levels = 0 }"];
        Dictionary<string, string>[] rows = study.Run("grid", [
            .. common, "sweep.wall.1.strength={ from = '0.5 kPa', to = '1.5 kPa', count = 3 }", "sweep.building.levels=[0, 2]",
            "sweep.wall.1.hysteresis.rule=['takeda', 'origin-centered']", "sweep.site.column=['class-c', 'class-d']"]);
        string[] oneCase = [.. common, "wall.1.strength=1kPa", "building.levels=2", "wall.1.hysteresis.rule=origin-centered", "site.column=class-d"];
        string[] plain = [.. study.Run("one", oneCase)
            .Select(row => row["peak_displacement_m"])];

        Assert.Equal((24 * 6, 24), (rows.Length, study.Table("grid", "sweep").Length));
        const string CaseName = "strength=1 kPa; rule=origin-centered; levels=2; column=class-d";
        Assert.Equal(plain, rows.Where(row => row["case"] == CaseName).Select(row => row["peak_displacement_m"]));
        Assert.Equal(["0.5", "1", "1.5"], rows.Select(row => row["wall.1.strength [kPa]"]).Distinct());
        Assert.All(["medians", "heat-map", "overlay"], kind => Assert.NotEmpty(Directory.GetFiles(study.Files["grid/figures"], $"*-{kind}-*.png")));
        Sdof.Succeed("run", study.Files["grid/study.toml"], "--out", study.Files["again"]);
        study.AssertSameResults("grid", "again", "study.toml", "sweep.csv");
    }

    [Fact]
    public void TheFiguresHoldEveryCaseWithItsIntervalOrItsBound()
    {
        string[] limits = [.. Enumerable.Range(1, 22).Select(i => $"c{i},{i + 1},{i + 1}"), "never,2000,50"];
        string cases = study.Files.Write("cases.csv", $"name,limits.minor [mm],wall.1.damping [%]\n{string.Join('\n', limits)}\n");
        study.Run(
            "out", $"sweep.cases={cases}", "fragility.method=ida",
            "motions.scaling={ intensity = 'pga', levels = ['0.02 g', '0.2 g', '2 g'] }");
        Dictionary<string, string>[] marks =
            [.. Directory.GetFiles(study.Files["out/figures"], "*-medians-*.csv").Order().SelectMany(Repository.Rows)];
        double[] Drawn(string mark) => [.. marks.Where(row => row["mark"] == mark).Select(row => row.Number("x"))];
        Dictionary<string, string>[] fitted = [.. study.Table("out", "sweep").Where(row => row["status"] == "fitted")];
        Assert.Equal(22, fitted.Length);
        double[] InG(params string[] columns) => [.. fitted.SelectMany(row => columns.Select(column => row.Number(column) / 9.80665))];
        Close.Series(InG("median"), Drawn("point"), 1e-5);
        Close.Series(InG("median_lower", "median_upper"), Drawn("whisker"), 1e-5);
        Assert.Equal(2, Drawn("line")[0], 1e-5);
    }

    [Fact]
    public void AHeatMapHoldsEveryCaseOfThreeParameters()
    {
        study.Run(
            "out", "fragility.method=ida", "motions.scaling={ intensity = 'pga', levels = ['0.02 g', '2 g'] }",
            "sweep.wall.1.period=[0.1, 0.2]", "sweep.wall.1.damping=[0.02, 0.05]", "sweep.wall.1.strength=['1 kPa', '2 kPa']");
        Assert.Equal(8, Repository.Rows(Directory.GetFiles(study.Files["out/figures"], "*-heat-map-*.csv").Single()).Length);
    }

    [Fact]
    public void ATableOfCasesMayLeaveCellsEmptyAndChangeTheMotions()
    {
        string cases = study.Files.Write("cases.csv", "name,wall.1.thickness [mm],seed\nthin,90,\nother,,2\n");
        Dictionary<string, string>[] rows = study.Run("table", $"sweep.cases={cases}");
        IEnumerable<Dictionary<string, string>> separate = study.Run("thin", "wall.1.thickness=90mm").Concat(study.Run("other", "seed=2"));
        Assert.Equal(separate.Select(row => row["peak_displacement_m"]), rows.Select(row => row["peak_displacement_m"]));
        Assert.Equal(["thin", "other"], rows.Select(row => row["case"]).Distinct());
    }

    [Theory]
    [InlineData("sweep.site.2.max_iterations=[50, 1]", "site-2: the soil iteration did not converge")]
    [InlineData("sweep.motions.scaling.levels=['0.05 g', '5 g']", "Rock motions reach 5 g")]
    public void ALaterCaseIsWarnedOfToo(string sweep, string warning)
    {
        study.Run("out", "site=[{ name = 'a' }, { column = 'class-c' }, { name = 'b' }]", "motions.scaling={ intensity = 'pga', levels = '0.05 g' }", sweep);
        Assert.Contains(warning, study.Files.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void WhatASweepPassesOverIsNamed()
    {
        string cases = study.Files.Write("cases.csv", "name,wall.1.thickness [mm],remarks\nthin,90,as drawn\nTotal,,\n");
        string warnings = study.DryRun($"sweep.cases={cases}", "wall.1.thickness=0.2");
        Assert.All(["'remarks' is no key", "cases.csv, line 3: this row sets no key", "--set wall.1.thickness: the sweep sets this key too"], part =>
            Assert.Contains(part, warnings, StringComparison.Ordinal));
        study.Try("wall.1.name=a", "sweep.wall.1.damping=[0.02, 0.05]", "sweep.wall.a.damping=[0.03, 0.04]").AssertRefused("are the same key");
    }

    [Fact]
    public void HazardThatTheScenariosCannotStandForIsWarnedOf()
    {
        string source = $"{{ disaggregation = '{study.Files.Write("hazard.csv", "mag,dist,poe\n5.5,20,0.01\n9.4,100,0.01\n")}' }}";
        Assert.Contains("50% of the hazard is too large", study.DryRun($"motions.scenarios={source}"), StringComparison.Ordinal);
        Assert.Contains("Add scenarios that cover it", study.DryRun($"motions.weights={source}"), StringComparison.Ordinal);
    }

    [Fact]
    public void TheExampleIsLargeAndSharesItsMotionsSoilAndFloors()
    {
        string[] oneScenario = ["motions.scenarios=[{ magnitude = 6, distance = 2e4, pgv = 0.1 }]"];
        StudyPlan example = StudyFile.Read(new Inputs(), Repository.PathOf("examples/wall-sweep.toml"), oneScenario).Study;
        Assert.True(14 * example.PlannedAnalyses >= 200_000);
        Assert.Single(example.Groups());
        Assert.Single(example.Cases.Select(entry => (object)entry.Sites[0]).Distinct(ReferenceEqualityComparer.Instance));
        Assert.Single(example.Cases.Select(entry => entry.Nominal.Building).Distinct());
        Assert.Equal(20, example.Cases.DistinctBy(entry => entry.PeriodOf(0)).Count());
    }

    [Fact]
    public void ASolvedDistanceGivesItsTargetAndACloseOneIsWarnedOf()
    {
        Dictionary<string, string>[] rows = study.Run(
            "out", "motions.realizations=100", "motions.scenarios=[{ magnitude = 5, pgv = '10 mm/s' }, { magnitude = 6.5, pgv = '400 mm/s' }]");

        // The means of 48 and of 100 motions, each scattering by up to 25%, differ by a standard error of 4.4%.
        Assert.All(rows.GroupBy(row => row.Number("target_pgv_m_s")), level =>
            Close.Relative(level.Key, level.Average(row => row.Number("rock_pgv_m_s")), 0.1));
        Assert.Contains("1 of 2 scenarios are outside the range of a point source", study.Files.Read("out/report.html"), StringComparison.Ordinal);
        study.Try("motions.scenarios=[{ magnitude = 4, pgv = '3 m/s' }]").AssertRefused("no distance gives 3000 mm/s");
    }

    [Theory]
    [InlineData(0.1, 2000, true)]
    [InlineData(0.01, 30, false)]
    public void RealisationsAreAddedUntilTheTargetOrTheCap(double target, int cap, bool met)
    {
        string[] common = ["limits.minor=2.5mm", "fragility.intensity=pgv"];
        Dictionary<string, string>[] rows = study.Run(
            "out", [.. common, FormattableString.Invariant($"motions.precision={target}"), $"motions.max_realizations={cap}"]);
        JsonNode precision = study.Manifest("out")["precision"]!;
        Dictionary<string, string> curve = study.MainCurves("out").Single();
        bool narrow = curve.Number("median_upper") <= (1 + target) * curve.Number("median");
        Assert.Equal((met, met, !met), ((bool)precision["met"]!, narrow, rows.Length == 2 * cap));
        Assert.Contains(met ? "was met" : "was not met: the cap of 30", study.Files.Read("out/report.html"), StringComparison.Ordinal);
        study.Run("plain", [.. common, $"motions.realizations={precision["realizations"]}"]);
        study.AssertSameResults("out", "plain");
    }

    [Fact]
    public void ADryRunCountsTheAnalysesAndWritesNothing()
    {
        JsonNode estimate = Sdof.Json("run", study.Path, "--set", "sweep.wall.1.period=[0.2, 0.3]", "--dry-run", "--out", study.Files["out"]);
        Assert.Equal((12, true), ((int)estimate["analyses"]!, (bool)estimate["analyses_exact"]!));
        Assert.True(estimate.Number("estimated_seconds") > 0 && estimate.Number("estimated_bytes") > 0 && !Directory.Exists(study.Files["out"]));
    }

    [Fact]
    public void WeightsAndScenariosCanComeFromADisaggregation()
    {
        // Probabilities of 1 - exp(-rate), for rates of 0.01, 0.03 and 0.06.
        string file = study.Files.Write("hazard.csv", "mag,dist,poe\n5.25,10,0.00995016625083\n5.75,12,0.02955446645149\n5.5,30,0.05823546641575\n");
        Dictionary<string, string>[] weighted = study.Run("weights", "motions.scenarios.1.pgv=0.1", $"motions.weights={{ disaggregation = '{file}' }}");
        Close.Series([0.6, 0.4], [.. weighted.Select(row => row.Number("weight")).Distinct()], 1e-9);
        Dictionary<string, string>[] bins = study.Run("bins", $"motions.scenarios={{ disaggregation = '{file}', most = 2 }}");
        Assert.Equal(
            [("5.5", "30000", 0.667), ("5.75", "12000", 0.333)],
            bins.Select(row => (row["magnitude"], row["distance_m"], Math.Round(row.Number("weight"), 3))).Distinct());
    }

    [Theory]
    [InlineData("sweep.wall.1.thicknes=[0.1, 0.2]", "Did you mean 'thickness'")]
    [InlineData("sweep.wall.1.thickness=[0.11, 230]", "\"230 mm\"", "In the case thickness=230")]
    [InlineData("sweep.wall.1.thickness=0.2", "give a list")]
    [InlineData("sweep.wall.1.thickness=[0.2, 0.2]", "appears twice")]
    [InlineData("sweep.wall.3.thickness=[0.2]", "from 1 to 1")]
    [InlineData("sweep.wall.1.thickness={ from = '0.1 m', to = '200 kN', count = 2 }", "the unit of 'from'")]
    [InlineData("sweep.wall.1.thickness={ from = 0.1, to = 0.2, step = 0.03 }", "does not divide")]
    [InlineData("sweep.title=['a', 'b']", "cannot be swept")]
    public void AMistakenSweepIsRefused(string assignment, params string[] parts) => study.Try(assignment).AssertRefused(parts);
}
