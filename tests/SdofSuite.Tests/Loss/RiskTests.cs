using System.Text.Json.Nodes;
using CsCheck;
using SdofSuite.Fragility;
using SdofSuite.IO;
using SdofSuite.IO.Curves;
using SdofSuite.IO.Hazard;
using SdofSuite.Loss;
using SdofSuite.Tests.Support;
using static System.FormattableString;

namespace SdofSuite.Tests.Loss;

/// <summary>The mathematics of damage and loss, against closed forms, the paper and OpenQuake.</summary>
public sealed class RiskTests
{
    private const double G = 9.80665;

    [Fact]
    public void StateProbabilitiesAreNeverNegativeAndSumToOne() => Property.ForAll(Property.Uniform(0, 1).Array[1, 6], 500, exceedances =>
    {
        double[] states = DamageMatrix.StateProbabilities(exceedances);
        Assert.All(states, probability => Assert.InRange(probability, 0, 1));
        Assert.Equal(1, states.Sum(), 1e-14);
        Assert.Equal((1 - exceedances.Max(), exceedances[^1]), (states[0], states[^1]));
    });

    [Fact]
    public void RatesAndProbabilitiesAreInversesEvenWhenTiny() => Property.ForAll(
        Property.Uniform(-30, -3), 200, logRate => Close.Relative(Math.Exp(logRate), Poisson.Rate(Poisson.Probability(Math.Exp(logRate), 50), 50), 1e-13));

    /// <summary>For λ = k0 im^-k the rate is k0 median^-k exp(k² β² / 2). The levels reach far enough for the tails to vanish.</summary>
    [Fact]
    public void APowerLawHazardGivesTheClosedForm() => Property.ForAll(
        Gen.Select(Property.Uniform(1, 4), Property.Uniform(0.1, 3), Property.Uniform(0.01, 0.9), Gen.Int[2, 30]), 60, drawn =>
        {
            (double k, double median, double beta, int count) = drawn;
            double[] levels = [.. Enumerable.Range(0, count).Select(i => 1e-6 * Math.Pow(1e10, i / (count - 1.0)))];
            var hazard = new HazardCurve(levels, levels.Select(level => 1e-4 * Math.Pow(level, -k)));
            Close.Relative(PowerLawRate(k, median, beta), hazard.AnnualRate(new FragilityCurve(median, beta)), 1e-7);
        });

    [Fact]
    public void TheExpectedAnnualLossIsTheClosedFormWhateverTheUnits()
    {
        using var scratch = new Scratch();
        string curves = scratch.Write("curves.csv", "state,median_pga_g,beta\nminor,0.2,0.5\ncollapse,0.6,0.5\n");
        string hazard =
            scratch.Write("hazard.csv", Invariant($"PGA (cm/s2),return_period\n{100 * G * 100},1e9\n{0.001 * G * 100},{1e4 * Math.Pow(0.001, 2.5)}\n"));
        JsonNode result =
            Sdof.Json("loss", curves, "--hazard", hazard, "--cost-ratios", "collapse=100%,minor=0.1", "--replacement-cost", "2000")["results"]![0]!;
        Close.Relative(2000 * (0.1 * PowerLawRate(2.5, 0.2, 0.5) + 0.9 * PowerLawRate(2.5, 0.6, 0.5)), result.Number("expected_annual_loss"), 1e-9);
    }

    [Fact]
    public void WhatATruncatedHazardLeavesOutIsAccountedFor()
    {
        using var scratch = new Scratch();
        string curves = scratch.Write("curves.csv", "state,median_pga_g,beta\ncollapse,0.3,0.5\n");
        JsonNode answer = Sdof.Json("loss", curves, "--hazard", scratch.Write("hazard.csv", "pga_g,rate\n0.2,0.0025\n0.4,0.000625\n"));
        JsonNode limit = answer["results"]![0]!["limit_states"]![0]!;
        double counted = limit.Number("annual_rate") + limit.Number("left_out_below");
        Assert.InRange(PowerLawRate(2, 0.3, 0.5), counted, counted + limit.Number("left_out_above"));
        Assert.Equal(2, answer["warnings"]!.AsArray().Count(warning => ((string)warning!).Contains("Extend the hazard curve", StringComparison.Ordinal)));
    }

    [Fact]
    public void AHazardThatEndsInZerosLosesNoEarthquake()
    {
        var hazard = new HazardCurve([1, 2, 4, 8], [0.1, 0.02, 0, 0]);
        Close.Relative(0.1, hazard.AnnualMean(_ => 1), 1e-12);
        Assert.Equal(0.01, hazard.RateAt(3), 1e-15);
    }

    /// <summary>The print is rounded to 0.1, and two cells fall on a tie.</summary>
    [Fact]
    public void ThePublishedMatricesGiveTheFortyCellsOfTable5()
    {
        JsonArray results = Sdof.Json("loss", Repository.Fixture("published/bakhshi2008_figure5_matrices.csv"))["results"]!.AsArray();
        Dictionary<string, string>[] cells =
            [.. Repository.Rows(Repository.Fixture("published/bakhshi2008_table5_loss.csv")).Where(row => row["verdict"] == "reproduces")];
        Assert.Equal(40, cells.Length);
        Assert.All(cells, cell =>
        {
            JsonArray matrix = results.Single(result => (string)result!["name"]! == $"{cell["building"]}/{cell["site"]}")!["matrix"]!.AsArray();
            double percent = 100 * matrix.Single(row => row.Number("im") == cell.Number("cav_m_s")).Number("mean_cost_ratio");
            Assert.Equal(cell.Number("recomputed_percent"), percent, 1e-9);
            Assert.Equal(cell.Number("printed_percent"), percent, 0.051);
        });
    }

    /// <summary>The engine prints seven digits.</summary>
    [Fact]
    public void OpenQuakesClassicalDamageExampleIsReproduced()
    {
        JsonNode result = Sdof.Json(
            "loss", OpenQuake("fragility_model_continuous.xml"), "--hazard", OpenQuake("hazard_curves_continuous.csv"),
            "--hazard-levels", "0.05:1.4:0.05", "--investigation-time", "50", "--years", "100", "--integration", "openquake")["results"]![0]!;
        Dictionary<string, string> engine = Repository.Rows(OpenQuake("damage_continuous.csv"))[0];
        Assert.All(
            "no_damage slight moderate extensive complete".Split(' ')
                .Zip(result["worst_state_in_years"].Numbers()), pair => Close.Relative(engine.Number(pair.First), pair.Second, 1e-6));
    }

    /// <summary>The engine's map interpolates probabilities and we interpolate rates, which differ by a share of about half the probability.</summary>
    [Theory]
    [InlineData("hazard_curve-mean-AvgSA_34.csv", 0.549778, 0.001, 50, 1e-3)]
    [InlineData("hazard_curve-mean-AvgSA_34.csv", 0.201022, 0.1, 50, 1e-3)]
    [InlineData("hazard_curve-mean-PGA_1.csv", 0.829805, 0.00210499, 1, 1e-4)]
    public void OpenQuakesCurvesPassThroughTheirMappedIntensities(string name, double levelInG, double poe, double years, double tolerance)
    {
        SiteHazard hazard = new HazardFile(new Inputs().Open(OpenQuake(name)), new HazardOptions(new GivenAxis("--hazard-"), Site: 1)).Read();
        Close.Relative(-Math.Log(1 - poe) / years, hazard.Curve.RateAt(levelInG * G), tolerance);
    }

    private static double PowerLawRate(double k, double median, double beta) => 1e-4 * Math.Pow(median, -k) * Math.Exp(k * k * beta * beta / 2);

    private static string OpenQuake(string name) => Repository.RealData($"fragility/openquake/{name}");
}
