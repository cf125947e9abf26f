using SdofSuite.Dynamics;
using SdofSuite.IO.Models;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Records;
using SdofSuite.Signals;

namespace SdofSuite.Workflows.Tools;

/// <summary>
/// Every model under every channel of some records, at every scale, on all cores and SIMD lanes. The value is in the order of the records,
/// then of the scales, then of the models. Each response is the one that an <see cref="AnalyzeJob"/> gives.
/// </summary>
/// <param name="Models">Model files that give a mass.</param>
/// <param name="Records">With any processing.</param>
public sealed record BatchJob(IReadOnlyList<Source> Models, RecordBatch Records) : Job<JobResult<IReadOnlyList<BatchAnalysis>>>
{
    private const string Command = "batch";

    /// <summary>Enough to keep the lanes full, and few enough that progress is seen and a cancellation is prompt.</summary>
    private const int LargestBlock = 4 * VectorKernel.Lanes;

    /// <summary>A response, and its row in a table.</summary>
    private const int BytesPerAnalysis = 300;

    /// <summary>Model files that give a mass.</summary>
    public IReadOnlyList<Source> Models { get; init => field = Snapshot.Of(value); } = Snapshot.Of(Models);

    /// <summary>Factors on each record, after any processing; 1 by default.</summary>
    public Amount? Scales { get; init; }

    /// <inheritdoc cref="AnalyzeJob.Substeps"/>
    public Amount? Substeps { get; init; }

    /// <inheritdoc cref="AnalyzeJob.Scheme"/>
    public string? Scheme { get; init; }

    /// <inheritdoc cref="AnalyzeJob.Rest"/>
    public Amount? Rest { get; init; }

    /// <inheritdoc cref="Study.Threads"/>
    public Amount? Threads { get; init; }

    private protected override JobResult<IReadOnlyList<BatchAnalysis>> Execute(JobContext context)
    {
        NewmarkOptions options = AnalyzeJob.ReadOptions(Scheme, Substeps);
        double rest = AnalyzeJob.ReadRest(Rest);
        double[] scales = InputException.At("--scales", () => Array.ConvertAll(Names.Items(Scales?.Text ?? "1"), RecordEntryKeys.Scale.Range.Parse));
        Model[] models = Models.Count > 0
            ? [.. Models.Select(source => new Model(source.Name, new ModelFile(context.Inputs, context.PathOf(source))))]
            : throw new InputException(Command, "there is no model. Give at least one.");
        List<ProcessedChannel> channels = [];
        Records.ForEachChannel(context, Command, channels.Add);
        double longestStep = channels.Max(channel => channel.Motion.TimeStep);
        foreach (Model model in models)
        {
            string? coarse = InputException.At(model.Name, () => options.CoarseStepWarning(model.Oscillator, longestStep));
            context.Warn(model.File.UnitsWarning(), coarse is null ? null : $"{model.Name}: {coarse}");
        }

        BatchAnalysis[] analyses = Analyze(context, new Grid(channels, scales, models), rest, options);
        context.Warn(MisplacedChannels(channels));
        context.Warn(ResponseWarnings(analyses, models));
        return new(analyses, BatchOutput.Present(analyses));
    }

    private static IEnumerable<string> MisplacedChannels(List<ProcessedChannel> channels)
    {
        if (channels.FindAll(channel => channel.Channel.Vertical).ConvertAll(channel => channel.Label) is [_, ..] vertical)
        {
            yield return $"These channels are vertical, but are applied as horizontal shaking: {RecordSet.Some(vertical)}. Choose others with --channel.";
        }

        if (channels.FindAll(channel => channel.Channel.InBorehole).ConvertAll(channel => channel.Label) is [_, ..] buried)
        {
            yield return $"These channels were recorded in a borehole, but are applied as the motion of the surface: {RecordSet.Some(buried)}.";
        }
    }

    private static IEnumerable<string> ResponseWarnings(BatchAnalysis[] analyses, Model[] models)
    {
        string OfAll(int count) => $"{Format.Count(count)} of {Format.Count(analyses.Length)} analyses";
        int CountOf(ResponseStatus status) => analyses.Count(analysis => analysis.Response.Status == status);
        if (CountOf(ResponseStatus.Diverged) is > 0 and int diverged)
        {
            yield return $"{OfAll(diverged)} diverged and have no result. Use more substeps, or the average-acceleration scheme.";
        }

        if (CountOf(ResponseStatus.Collapsed) is > 0 and int collapsed)
        {
            yield return $"{OfAll(collapsed)} collapsed; their values are those at that moment.";
        }

        bool IsExtrapolated(BatchAnalysis analysis, int index) => analysis.Response.Status != ResponseStatus.Diverged
            && analysis.Response.PeakDisplacement > models[index % models.Length].File.TestedDisplacement;
        if (analyses.Where(IsExtrapolated).Count() is > 0 and int extrapolated)
        {
            yield return $"{OfAll(extrapolated)} peak beyond the displacement to which the specimen was tested, so the model is extrapolated.";
        }
    }

    private BatchAnalysis[] Analyze(JobContext context, Grid grid, double rest, NewmarkOptions options)
    {
        MemoryBudget.Require(Command, $"a batch of {Format.Count(grid.Count)} analyses", (double)BytesPerAnalysis * grid.Count, "Split it.");
        var analyses = new BatchAnalysis[grid.Count];
        int threads = ThreadCount.Of(Threads);
        int blockSize = Math.Min(LargestBlock, (analyses.Length + threads - 1) / threads);
        Action<long> advance = context.StartCount(ProgressKind.Analyses, "Analyses", analyses.Length);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = context.Cancellation };
        Parallel.For(0, (analyses.Length + blockSize - 1) / blockSize, parallel, block =>
        {
            int first = block * blockSize;
            int count = Math.Min(blockSize, analyses.Length - first);
            Response[] responses = Newmark.AnalyzeAll(grid.Inputs(first, count, rest), options, Kernel.Auto, threads: 1);
            for (int i = 0; i < count; i++)
            {
                (ProcessedChannel channel, double scale, Model model) = grid[first + i];
                analyses[first + i] = new BatchAnalysis(model.Name, channel.Label, scale, responses[i]);
            }

            advance(count);
        });
        return analyses;
    }

    private sealed record Model(string Name, ModelFile File)
    {
        public Oscillator Oscillator { get; } = File.Oscillator;
    }

    /// <summary>Numbers every combination of a channel, a scale and a model.</summary>
    private sealed class Grid(List<ProcessedChannel> channels, double[] scales, Model[] models)
    {
        public long Count => (long)channels.Count * scales.Length * models.Length;

        public (ProcessedChannel Channel, double Scale, Model Model) this[int index] =>
            (channels[index / models.Length / scales.Length], scales[index / models.Length % scales.Length], models[index % models.Length]);

        /// <summary>A scaled motion is made once for all its models, and lasts only as long as its block.</summary>
        public List<(Oscillator, Accelerogram)> Inputs(int first, int count, double rest)
        {
            List<(Oscillator, Accelerogram)> inputs = new(count);
            Accelerogram? motion = null;
            for (int index = first; index < first + count; index++)
            {
                (ProcessedChannel channel, double scale, Model model) = this[index];
                if (motion is null || index % models.Length == 0)
                {
                    motion = scale == 1 ? channel.Motion : channel.Motion.Scale(scale);
                    motion = rest == 0 ? motion : motion.AppendRest(rest);
                }

                inputs.Add((model.Oscillator, motion));
            }

            return inputs;
        }
    }
}

/// <summary>One analysis of a <see cref="BatchJob"/>.</summary>
public sealed class BatchAnalysis
{
    internal BatchAnalysis(string model, string record, double scale, Response response)
    {
        Model = model;
        Record = record;
        Scale = scale;
        Response = response;
    }

    /// <summary>The name of the model's source.</summary>
    public string Model { get; }

    /// <summary>The name of the record's file, and then that of its channel if it has one.</summary>
    public string Record { get; }

    /// <summary>One of the job's <see cref="BatchJob.Scales"/>.</summary>
    public double Scale { get; }

    /// <summary>Check its status.</summary>
    public Response Response { get; }
}
