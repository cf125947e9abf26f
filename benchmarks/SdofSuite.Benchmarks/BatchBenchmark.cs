using BenchmarkDotNet.Attributes;
using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.Signals;
using SdofSuite.Workflows;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Benchmarks;

/// <summary>The batch that python/benchmark.py times from Python, starting from the same arrays.</summary>
public class BatchBenchmark
{
    private const int Records = 1000;
    private const int Samples = 4000;
    private const double TimeStep = 0.005;

    private readonly double[][] bursts = [.. Enumerable.Range(0, Records).Select(Burst)];

    /// <summary>3 is the automatic choice for this model. A wall that rocks takes about 20.</summary>
    [Params(3, 20)]
    public int Substeps { get; set; }

    /// <summary>The call that Python makes, with the checks of each record.</summary>
    [Benchmark]
    public JobResult Job()
    {
        Source model = Source.FromText("model", "oscillator.mass = 1500\nhysteresis = { rule = 'takeda', backbone = [[0.004, 6000], [0.1, 9000]] }");
        Source[] records = [.. bursts.Select((samples, number) => Source.FromSamples($"record {number}", samples, TimeStep, "g"))];
        return new BatchJob([model], new RecordBatch(records)) { Substeps = Substeps }.Run();
    }

    [Benchmark]
    public Response[] Unchecked()
    {
        var oscillator = new Oscillator { Mass = 1500, Rule = new TakedaRule(new Backbone((0.004, 6000), (0.1, 9000))) };
        return Newmark.AnalyzeAll([.. bursts.Select(samples => (oscillator, Accelerogram.FromG(samples, TimeStep)))], new() { Substeps = Substeps });
    }

    private static double[] Burst(int number) =>
        [.. Enumerable.Range(0, Samples).Select(i => 0.3 * Math.Sin((0.05 + 0.0002 * number) * i) * Math.Pow(Math.Sin(Math.PI * i / Samples), 2))];
}
