using BenchmarkDotNet.Attributes;
using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Toml;
using SdofSuite.Motions;
using SdofSuite.Signals;

namespace SdofSuite.Benchmarks;

/// <summary>
/// The cost of one time step on one core: a 0.2 s oscillator under 256 different motions, all of which yield it. Every
/// rule takes 100 steps or a few more in its period, so that all meet their corners equally often. The last cases vary the batch,
/// or take only 40 steps in a period.
/// </summary>
[MemoryDiagnoser]
public class KernelBenchmark
{
    private const int Analyses = 256;
    private const int Intervals = 8192;
    private const int Substeps = 3;
    private const int Steps = Analyses * Intervals * Substeps;
    private const double Mass = 1500;
    private const double YieldDisplacement = 0.0015;
    private const double Stiffness = Mass * 100 * Math.PI * Math.PI;
    private const double Strength = Stiffness * YieldDisplacement;

    private static readonly Backbone Hardening = new((YieldDisplacement, Strength), (101 * YieldDisplacement, 6 * Strength));
    private static readonly StrengthLoss Loss = StrengthLoss.ByCycles(1, 10, 0.8);
    private static readonly RockingRule Rocking = new(new Backbone((YieldDisplacement, Strength), (0.05, Strength), (1, 0)));

    private static readonly Dictionary<string, HysteresisRule> Rules = new()
    {
        ["elastic"] = new ElasticRule(Stiffness),
        ["bilinear"] = new BilinearRule(Hardening),
        ["takeda"] = new TakedaRule(Hardening),
        ["takeda, loss"] = new TakedaRule(Hardening) { StrengthLoss = Loss },
        ["takeda, pinched"] = new TakedaRule(Hardening) { PinchX = 0.6, PinchY = 0.25 },
        ["origin"] = new OriginCenteredRule(Hardening),
        ["origin, loss"] = new OriginCenteredRule(Hardening) { StrengthLoss = Loss },
        ["rocking"] = Rocking,
        ["rocking, friction"] = new ParallelRule(Rocking, new BilinearRule(new Backbone((YieldDisplacement / 4, Strength / 20)))),
        ["flag"] = new FlagRule(Hardening),
        ["imk"] = new ImkRule(Hardening) { StrengthCapacity = 1e4, PostCapCapacity = 1e4, ReloadingCapacity = 1e4, UnloadingCapacity = 1e4 },
        ["park"] = new ParkRule(Hardening) { Beta = 0.05, Gamma = 0.5 },
        ["bouc-wen"] = new BoucWenRule(Hardening) { DeltaEta = 0.001 },
    };

    private (Oscillator Oscillator, Accelerogram Motion)[] analyses = [];
    private (Oscillator Oscillator, Accelerogram Motion)[][] batches = [];
    private NewmarkOptions options = new();

    public static IEnumerable<string> Cases =>
        [.. Rules.Keys, "unequal lengths", "one motion", "mixed substeps", "takeda, coarse", "bilinear, coarse"];

    [ParamsSource(nameof(Cases))]
    public string Case { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        var generator = new MotionGenerator(RegionalModelReader.Read(TomlReader.Read(new Inputs().Open(PresetKind.Models, "sea"))), 6.5, 26e3);
        Accelerogram Motion(int index, int intervals)
        {
            ArraySegment<double> samples = generator.Generate(1, index + 1).Values;
            return Accelerogram.FromMetresPerSecondSquared([.. Enumerable.Range(0, intervals + 1).Select(i => samples[i % (Intervals + 1)])], 0.005);
        }

        var oscillator = new Oscillator { Mass = Mass, Rule = Rules.GetValueOrDefault(Case) ?? Rules[Case == "bilinear, coarse" ? "bilinear" : "takeda"] };
        Accelerogram shared = Motion(0, Intervals);
        bool coarse = Case.EndsWith("coarse", StringComparison.Ordinal);
        options = new NewmarkOptions { Substeps = Case == "mixed substeps" ? null : coarse ? 1 : Substeps };

        // Lengths and substeps vary evenly about their means, which keeps the total of useful steps.
        analyses = [.. Enumerable.Range(0, Analyses).Select(i => Case switch
        {
            "unequal lengths" => (oscillator, Motion(i, Intervals + (i % 2 == 0 ? 1 : -1) * 32 * (i / 2))),
            "one motion" => (oscillator with { Rule = oscillator.Rule.Scale(1, 0.75 + 0.5 * i / Analyses) }, shared),
            "mixed substeps" => (Needing(oscillator, i == Analyses - 1 ? Substeps : 1 + i % 5), Motion(i, Intervals)),
            _ => (oscillator, Motion(i, coarse ? Substeps * Intervals : Intervals)),
        })];

        // Small batches, so that no count of substeps fills the lanes by itself.
        batches = [.. analyses.Chunk(Case == "mixed substeps" ? 64 : Analyses)];
        Response[] responses = Scalar();
        double Yield(int i) => analyses[i].Oscillator.Rule.Envelope?.Positive.YieldDisplacement ?? 0;
        if (responses.Sum(response => response.Steps) != Steps || responses.Where((response, i) => response.PeakDisplacement <= Yield(i)).Any())
        {
            throw new InvalidOperationException("An analysis stayed elastic or took another number of steps, so the figures would mislead.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Steps)]
    public Response[] Scalar() => Run(Kernel.Scalar);

    [Benchmark(OperationsPerInvoke = Steps)]
    public Response[] Vector() => Run(Kernel.Auto);

    /// <summary>With the period that takes <paramref name="substeps"/> steps in each sample.</summary>
    private static Oscillator Needing(Oscillator oscillator, int substeps) => oscillator with { Rule = oscillator.Rule.Scale(2.5 / substeps, substeps / 2.5) };

    private Response[] Run(Kernel kernel) => [.. batches.SelectMany(batch => Newmark.AnalyzeAll(batch, options, kernel, threads: 1))];
}
