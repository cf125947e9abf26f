using MathNet.Numerics.Distributions;
using SdofSuite.Dynamics;
using SdofSuite.Fragility;
using SdofSuite.IO;
using SdofSuite.IO.Studies;
using SdofSuite.Numerics;
using SdofSuite.Studies;
using SdofSuite.Tests.Support;
using SdofSuite.Uncertainty;

namespace SdofSuite.Tests.Fragility;

/// <summary>
/// A study whose peaks are drawn instead of analysed, and then fitted as a real one's are. At a PGV of 100 mm/s the median peak is the limit of
/// 15 mm. The peak is proportional to the PGV, times lognormal factors for the scenario, motion, floor, model and analysis.
/// </summary>
internal sealed class SyntheticStudy
{
    public const string Floors = "building={ storeys = 6, period = 0.3 }";
    public const string ManyLevels = "motions.scaling.levels={ from = '20 mm/s', to = '400 mm/s', count = 20, spacing = 'log' }";
    public const string Period = "wall.1.period={ distribution = 'lognormal', median = 0.25, beta = 0.2 }";
    public const string Strength = "wall.1.strength={ distribution = 'uniform', min = '1 kPa', max = '3 kPa' }";
    public const string Weights = "motions.scenarios=[{ magnitude = 5, distance = 2e4, weight = 0.7 }, { magnitude = 6, distance = 3e4, weight = 0.2 }, "
        + "{ magnitude = 7, distance = 5e4, weight = 0.1 }]";

    private const string Text = """
        [motions]
        model = "sea"
        scenarios = [{ magnitude = 6, distance = "30 km" }]
        realizations = 20
        scaling = { intensity = "pgv", levels = { from = "30 mm/s", to = "400 mm/s", count = 8, spacing = "log" } }

        [[wall]]
        length = 4
        height = 2.5
        thickness = "110 mm"
        density = 1900
        period = 0.25
        strength = "2 kPa"
        hysteresis.rule = "takeda"

        [limits]
        minor = "15 mm"
        """;

    private readonly Lazy<StudyCase> template;

    /// <summary>Without scaling, each motion has the target PGV of its scenario.</summary>
    public SyntheticStudy(string[] overrides, bool scaled = true) => template = new Lazy<StudyCase>(() =>
    {
        using var files = new Scratch();
        string text = scaled ? Text : Text.Replace("scaling =", "# scaling =", StringComparison.Ordinal);
        return StudyFile.Read(new Inputs(), files.Write("study.toml", text), overrides).Study.Cases[0];
    });

    /// <summary>The logarithmic scatter that all the analyses of a motion share.</summary>
    public double OfMotion { get; init; } = 0.3;

    /// <summary>The logarithmic scatter of each analysis by itself. An incremental analysis keeps it from level to level.</summary>
    public double OfAnalysis { get; init; } = 0.2;

    /// <summary>The difference in ln peak from one scenario or floor to the next. With none, the fragility is exactly lognormal.</summary>
    public double Step { get; init; } = 0.1;

    /// <summary>The soil passes on no more than this PGV, in m/s.</summary>
    public double Saturation { get; init; } = double.PositiveInfinity;

    /// <summary>For the first limit, over all the floors.</summary>
    public FragilityFit Fit(int seed, FitMethod? method = null)
    {
        StudyCase entry = template.Value with { Samples = Samples(template.Value, seed) };
        var store = new AnalysisStore();
        var random = new RandomStream(seed, 7);
        foreach (MotionId motion in entry.Motions.Ids)
        {
            store.Put(new WorkUnit(0, motion), [.. Analyses(entry, motion, random)]);
        }

        var pooled = new Placement(0, 0, entry.Floors.Count > 1 ? null : 0);
        var fitter = new CurveFitter(new CaseData(entry, 0, 0, store), pooled, Weighting.Scenario);
        return fitter.Fit(method ?? CurveFitter.MethodsOf(entry, entry.Structures[0])[0])[0];
    }

    private static double NextNormal(RandomStream random) => Normal.InvCDF(0, 1, random.NextUniform());

    /// <summary>Two inputs matter, the second one less.</summary>
    private static double EffectOf(StudyCase entry, ModelSample model) => model.Values.Take(2).Select((value, input) =>
    {
        Distribution distribution = entry.Sampling!.Inputs[input].Distribution;
        return 0.3 / (1 + input) * Math.Log(value / distribution.Quantile(0.5)) / Math.Log(distribution.Quantile(0.84) / distribution.Quantile(0.5));
    }).Sum();

    private static IReadOnlyList<ModelSample> Samples(StudyCase template, int seed)
    {
        if (template.Sampling is not { } sampling)
        {
            return template.Samples;
        }

        int draws = template.Samples.Count / sampling.ModelsPerDraw;
        var plan = new SamplingPlan(sampling.Method, draws, seed, [.. sampling.Inputs.Select(input => input.Name)], []);
        return [..
            from draw in Enumerable.Range(0, draws)
            from quantiles in plan.Models(draw, 0)
            select template.Nominal with { Values = [.. sampling.Inputs.Zip(quantiles, (input, share) => input.Distribution.Quantile(share))] }];
    }

    private IEnumerable<Analysis> Analyses(StudyCase entry, MotionId motion, RandomStream random)
    {
        double shared = OfMotion * NextNormal(random) + 3 * Step * (motion.Source % 3);
        for (int index = 0; index < entry.PlacedModelCount; index++)
        {
            PlacedModel placed = entry.PlacedModelAt(index);
            double ofSlot = shared + Step * placed.Floor + EffectOf(entry, entry.Samples[placed.Sample]), ofSeries = NextNormal(random);
            foreach (double pgv in entry.Scaling?.Levels ?? [entry.Motions.Scenarios[motion.Source].TargetPgv!.Value])
            {
                double own = OfAnalysis * (entry.Design == StudyDesign.Ida ? ofSeries : NextNormal(random));
                double peak = 0.15 * Math.Min(pgv, Saturation) * Math.Exp(ofSlot + own);
                yield return new Analysis { PlacedIndex = index, ScaledTo = pgv, Intensity = pgv, Peak = peak, Status = ResponseStatus.Completed };
            }
        }
    }
}
