using SdofSuite.Dynamics;
using SdofSuite.IO;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;
using SdofSuite.Workflows;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Tests.Workflows;

/// <summary>Records that are arrays, singly and in batches. The engine that passes them to Python is tested from Python.</summary>
public sealed class ArrayTests : IDisposable
{
    private static readonly Source[] Models = [Repository.PathOf("examples/takeda.toml"), Repository.PathOf("examples/rocking.toml")];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.02, 1)]
    public void AnArrayIsMeasuredAndDoubtedAsItsTextIs(double offset, int warnings)
    {
        Source array = Source.FromSamples("burst", [.. Burst(1).Select(sample => sample + offset)], "5 ms", "g");
        MeasureResult Measure(Source source) => new MeasureJob(new RecordBatch(source) { Reading = new() { Scale = -2 } }).Go();
        MeasureResult direct = Measure(array);
        Assert.Equal(Measure(Source.FromText("burst", array.Text!)).ToJson().ToJsonString(), direct.ToJson().ToJsonString());
        Assert.Equal(warnings, direct.Warnings.Count);
    }

    [Fact]
    public void ASampleThatIsNotFiniteIsFoundAtAnyPlace() => Assert.All(Enumerable.Range(0, 19), index =>
    {
        double[] samples = new double[19];
        samples[index] = index % 2 == 0 ? double.NaN : double.NegativeInfinity;
        string message = Assert.Throws<InputException>(() => Source.FromSamples("mine", samples, 0.01, "g")).Message;
        Assert.Contains($"mine: the sample at index {index} ", message, StringComparison.Ordinal);
    });

    [Fact]
    public void TwoArraysOfOneNameAreRefused()
    {
        var job = new ReadJob(new RecordBatch(Source.FromSamples("twin", Burst(1), 0.005, "g"), Source.FromSamples("twin", Burst(2), 0.005, "g")));
        Assert.Contains("two different inputs", Assert.Throws<InputException>(job.Go).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void ABatchIsItsSingleAnalysesInOrderWhateverItsBlocks(int threads)
    {
        double[] scales = [1, -2.5, 1];
        Source[] records = [.. Enumerable.Range(0, 90).Select(number => Source.FromSamples($"burst {number}", Burst(number), 0.005, "g"))];
        JobResult<IReadOnlyList<BatchAnalysis>> batch = new BatchJob(Models, new RecordBatch(records)) { Scales = scales, Threads = threads }.Go();
        Oscillator[] oscillators = [.. Models.Select(model => new SdofFiles().ReadOscillator(model.Name))];
        Assert.Equal(
            from number in Enumerable.Range(0, records.Length)
            from scale in scales
            from model in Enumerable.Range(0, Models.Length)
            select (Models[model].Name, $"burst {number}", scale, Newmark.Analyze(oscillators[model], Accelerogram.FromG(Burst(number), 0.005).Scale(scale))),
            batch.Value.Select(analysis => (analysis.Model, analysis.Record, analysis.Scale, analysis.Response)));

        batch.SaveIn(scratch["batch"]);
        Assert.Equal(
            batch.Value.Select(analysis => analysis.Response.PeakDisplacement),
            Repository.Rows(scratch["batch/batch.csv"]).Select(row => row.Number("peak_displacement [m]")));
    }

    private static double[] Burst(int number)
    {
        int count = 700 + 3 * number;
        return [.. Enumerable.Range(0, count).Select(i => 0.3 * Math.Sin((0.1 + 0.001 * number) * i) * Math.Pow(Math.Sin(Math.PI * i / count), 2))];
    }
}
