using SdofSuite.Fragility;
using SdofSuite.Numerics;
using SdofSuite.Studies;
using static SdofSuite.Tests.Fragility.SyntheticStudy;

namespace SdofSuite.Tests.Fragility;

/// <summary>The designs of studies and of users' tables, each as the fit that a seed gives.</summary>
internal static class SyntheticDesigns
{
    private const string Cloud = "fragility.method=cloud";
    private const string Ida = "fragility.method=ida";
    private const string Stripes = "fragility.method=stripe_lognormal";
    private const string MonteCarlo = "uncertainty.method=monte_carlo";
    private const string Twenty = "uncertainty.samples=20";

    private static readonly string Targets = "motions.scenarios=[" + string.Join(", ",
        from pgv in (int[])[30, 50, 80, 130, 200]
        from scenario in (string[])["magnitude = 5, weight = 0.7", "magnitude = 6, weight = 0.2", "magnitude = 7, weight = 0.1"]
        select $"{{ {scenario}, distance = '{3000 / pgv} km', pgv = '{pgv} mm/s' }}") + "]";

    public static TheoryData<string> All => [.. Designs(0).Keys];

    /// <summary><paramref name="step"/> is <see cref="SyntheticStudy.Step"/>, and makes the fragility a mixture that is not quite lognormal.</summary>
    public static Func<int, FragilityFit> Named(string design, double step) => Designs(step)[design];

    private static Dictionary<string, Func<int, FragilityFit>> Designs(double step)
    {
        Func<int, FragilityFit> Study(params string[] overrides) => Fits(new SyntheticStudy(overrides) { Step = step });
        return new()
        {
            ["weighted stripes"] = Fits(new SyntheticStudy([Targets], scaled: false) { Step = step }),
            ["weighted stripes, pooled floors"] = Fits(new SyntheticStudy([Targets, Floors], scaled: false) { Step = step }),
            ["scaled motions"] = Study(),
            ["8 scaled motions"] = Study("motions.realizations=8", ManyLevels),
            ["20 levels, pooled floors"] = Study(ManyLevels, Floors),
            ["20 levels, independent floors"] = Fits(new SyntheticStudy([ManyLevels, Floors]) { OfMotion = 0, OfAnalysis = 0.4, Step = step }),
            ["weighted scaled motions"] = Study(Weights),
            ["common beta"] = Fits(new SyntheticStudy([Floors, "limits.major=30mm"]) { Step = step }, FitMethod.CommonBeta),
            ["uncertain capacity"] = Fits(new SyntheticStudy(["limits.minor={ displacement = '15 mm', beta = 0.5 }"]) { OfMotion = 0.1, OfAnalysis = 0.05 }),
            ["Latin hypercube"] = Study(Period, Strength, Twenty),
            ["Latin hypercube, like motions"] = Fits(new SyntheticStudy([Period, Strength, Twenty]) { OfMotion = 0.03, OfAnalysis = 0.1 }),
            ["Latin hypercube of 8"] = Study(Period, Strength, "uncertainty.samples=8"),
            ["Latin hypercube, chaotic"] = Fits(new SyntheticStudy([Period, Strength, Twenty]) { OfMotion = 0, OfAnalysis = 0.5 }),
            ["Monte Carlo"] = Study(Period, Strength, Twenty, MonteCarlo),
            ["Sobol"] = Study(Period, Strength, "uncertainty.samples=8", "uncertainty.method=sobol", "motions.realizations=12"),
            ["lognormal stripes"] = Study(Stripes),
            ["lognormal stripes, weights"] = Fits(new SyntheticStudy([Targets, Stripes], scaled: false) { Step = step }),
            ["lognormal stripes, hypercube"] = Study(Stripes, Period, Strength, "uncertainty.samples=10"),
            ["cloud, pooled floors"] = Study(Cloud, Floors),
            ["cloud, weights"] = Fits(new SyntheticStudy([Targets, Cloud], scaled: false) { Step = step }),
            ["cloud, hypercube"] = Study(Cloud, Period, Strength, "uncertainty.samples=10"),
            ["IDA"] = Study(Ida),
            ["IDA, weights"] = Study(Ida, Weights),
            ["IDA, pooled floors"] = Study(Ida, Floors),
            ["IDA, Monte Carlo"] = Study(Ida, Period, Strength, "uncertainty.samples=10", MonteCarlo),
            ["table of counts"] = seed => FragilityFitter.FitLimit(Counts(seed, trials: 360)),
            ["table of small counts"] = seed => FragilityFitter.FitLimit(Counts(seed, trials: 20)),
            ["table of measured intensities"] = seed => FragilityFitter.FitLimit(Outcomes(Points(seed, 200, levels: 1))),
            ["table of 30 levels by motion"] = seed => FragilityFitter.FitLimit(Outcomes(Points(seed, 30, levels: 30))),
            ["table of a cloud"] = seed => CloudModel.Fit(Points(seed, 60, levels: 1)).Summarize(1),
            ["table of a cloud by motion"] = seed => CloudModel.Fit(Points(seed, 20, levels: 30)).Summarize(1),
            ["table of incremental analyses"] = seed => Incremental(seed).Fit(new DemandLimit("limit", 1)).Fit,
        };
    }

    private static Func<int, FragilityFit> Fits(SyntheticStudy study, FitMethod? method = null) => seed => study.Fit(seed, method);

    private static IEnumerable<Observation> Counts(int seed, int trials)
    {
        var random = new RandomStream(seed, 8);
        foreach (double intensity in (double[])[0.15, 0.3, 0.6, 1, 1.6, 2.5, 4])
        {
            double exceedances = BinomialDraw.Next(random, trials, new FragilityCurve(1, 0.5).Probability(intensity));
            yield return new Observation(intensity, 1) { Count = exceedances };
            yield return new Observation(intensity, 0) { Count = trials - exceedances };
        }
    }

    /// <summary>Each motion has an intensity of its own, or is scaled to every level. The median demand is the intensity.</summary>
    private static CloudPoint[] Points(int seed, int motions, int levels)
    {
        var random = new RandomStream(seed, 9);
        double[] noise = new double[2 + levels];
        return [.. Enumerable.Range(0, motions).SelectMany(motion =>
        {
            random.FillNormal(noise);
            return Enumerable.Range(0, levels).Select(level =>
            {
                double intensity = levels == 1 ? Math.Exp(0.7 * noise[0]) : 0.2 * Math.Pow(25, level / (levels - 1.0));
                return new CloudPoint(intensity, intensity * Math.Exp(0.3 * noise[1] + 0.3 * noise[2 + level])) { Motion = motion };
            }).ToArray();
        })];
    }

    private static IEnumerable<Observation> Outcomes(CloudPoint[] points) =>
        points.Select(point => new Observation(point.Intensity, point.Demand >= 1 ? 1 : 0) { Motion = point.Motion });

    /// <summary>The highest level censors about a sixth of the records.</summary>
    private static IdaGroup Incremental(int seed)
    {
        double[] noise = new double[44], levels = [.. Enumerable.Range(1, 15).Select(level => 0.1 * level)];
        new RandomStream(seed, 10).FillNormal(noise);
        return new IdaGroup(null, [.. noise.Select(z => new IdaRecord("", [.. levels.Select(level => (level, (double?)(level * Math.Exp(0.4 * z))))]))]);
    }
}
