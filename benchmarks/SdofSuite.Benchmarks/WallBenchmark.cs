using BenchmarkDotNet.Attributes;
using SdofSuite.Dynamics;
using SdofSuite.IO;
using SdofSuite.IO.Studies;
using SdofSuite.Signals;
using SdofSuite.Studies;

namespace SdofSuite.Benchmarks;

/// <summary>One block of the example study on one core: both walls on every level of both sites, under nine motions of its strongest level.</summary>
[MemoryDiagnoser]
public class WallBenchmark
{
    private (Oscillator Oscillator, Accelerogram Motion)[] analyses = [];

    [GlobalSetup]
    public void Prepare()
    {
        StudyCase study = StudyFile.Read(new Inputs(), Path.Combine(AppContext.BaseDirectory, "urm-walls.toml"), []).Study.Cases[0];
        int scenario = study.Motions.Scenarios.Index().Single(entry => entry.Item is { Magnitude: 6, Distance: 19e3 }).Index;
        var chain = new MotionChain(new StageClock());
        analyses = [..
            from realization in Enumerable.Range(1, 9)
            from placed in Enumerable.Range(0, study.PlacedModelCount).Select(study.PlacedModelAt)
            select (study.ModelOf(placed).System.Oscillator, chain.Follow(study, new MotionId(scenario, realization), placed, 0).Input)];
    }

    [Benchmark(Baseline = true)]
    public Response[] Scalar() => Newmark.AnalyzeAll(analyses, kernel: Kernel.Scalar, threads: 1);

    [Benchmark]
    public Response[] Vector() => Newmark.AnalyzeAll(analyses, kernel: Kernel.Auto, threads: 1);
}
