using System.Runtime.CompilerServices;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Dynamics;

/// <summary>Which code steps a batch. Both give the same bytes.</summary>
public enum Kernel
{
    /// <summary>One analysis per SIMD lane, at the widest the processor has; scalar where it has none.</summary>
    Auto,

    /// <summary>One analysis at a time.</summary>
    Scalar,
}

/// <summary>Nonlinear time-history analysis of oscillators that start from rest, by Newmark's method.</summary>
public static class Newmark
{
    /// <summary>One or two analyses are quicker in turn than in a vector that is mostly idle.</summary>
    private const int FewestForVector = 3;

    /// <summary>From this many on, the lanes left idle cost less than mixing substeps does.</summary>
    private const int FewestAlike = 16;

    [ThreadStatic]
    private static VectorKernel? vectorKernel;

    /// <summary>One analysis.</summary>
    public static Response Analyze(Oscillator oscillator, Accelerogram motion, NewmarkOptions? options = null) =>
        ScalarKernel.Run(new Integration(oscillator, motion.TimeStep, options ?? new NewmarkOptions()), motion);

    /// <summary>One analysis with its energy balance and, if <paramref name="keepHistory"/> is set, its state at every step.</summary>
    public static DetailedResponse AnalyzeInDetail(Oscillator oscillator, Accelerogram motion, NewmarkOptions? options = null, bool keepHistory = false) =>
        new(oscillator, motion, options ?? new NewmarkOptions(), keepHistory ? HistoryDetail.EveryStep : HistoryDetail.None);

    /// <summary>Many analyses, answered in order. No result depends on the kernel, the threads or the other analyses.</summary>
    /// <param name="analyses">Any mix of rules, time steps and lengths.</param>
    /// <param name="options">Shared by all.</param>
    /// <param name="kernel">The vector kernel by default.</param>
    /// <param name="threads">Null uses every core.</param>
    public static Response[] AnalyzeAll(
        IReadOnlyList<(Oscillator Oscillator, Accelerogram Motion)> analyses, NewmarkOptions? options = null,
        Kernel kernel = Kernel.Auto, int? threads = null) =>
        AnalyzeAll(analyses, options ?? new NewmarkOptions(), kernel == Kernel.Auto && Simd.Width > 1 ? Simd.Width : null,
            threads ?? Environment.ProcessorCount);

    /// <summary><paramref name="progress"/> is given the steps taken since it was last called.</summary>
    internal static Response AnalyzeWithProgress(Oscillator oscillator, Accelerogram motion, NewmarkOptions options, Action<long> progress) =>
        ScalarKernel.Run(new Integration(oscillator, motion.TimeStep, options), motion, new StepCounter.Observer(new StepCounter(progress)));

    /// <summary>A null <paramref name="width"/> selects the scalar kernel.</summary>
    internal static Response[] AnalyzeAll(IReadOnlyList<(Oscillator Oscillator, Accelerogram Motion)> analyses, NewmarkOptions options, int? width, int threads)
    {
        Require.Between(threads, 1, 4096);
        Dictionary<Setup, Integration> earlier = [];
        Lane Start(Oscillator oscillator, Accelerogram motion)
        {
            var setup = new Setup(oscillator, motion.TimeStep);
            earlier[setup] = new Integration(oscillator, motion.TimeStep, options, alike: earlier.GetValueOrDefault(setup));
            return new Lane(earlier[setup], motion);
        }

        Lane[] lanes = [.. analyses.Select(analysis => Start(analysis.Oscillator, analysis.Motion))];
        IEnumerable<Lane[]> queues = width is null ? lanes.Chunk(1) : Queues(lanes, threads);
        Parallel.ForEach(queues.ToArray(), new ParallelOptions { MaxDegreeOfParallelism = threads }, queue =>
        {
            if (width is int vector && queue.Length >= FewestForVector)
            {
                (vectorKernel ??= new VectorKernel()).Run(queue, vector);
                return;
            }

            foreach (Lane lane in queue)
            {
                lane.Response = ScalarKernel.Run(lane.Integration, lane.Motion);
            }
        });
        return Array.ConvertAll(lanes, lane => lane.Response);
    }

    /// <summary>
    /// Analyses with the same substeps are cheapest together, if there are enough; the rest share one queue.
    /// Within a queue the longest go first, and those on one motion side by side.
    /// </summary>
    private static IEnumerable<Lane[]> Queues(Lane[] lanes, int threads)
    {
        // With several threads, each gets a few queues of whole sets of lanes, so that none waits long for the others.
        int longest = threads == 1 ? int.MaxValue : VectorKernel.Lanes * (1 + lanes.Length / (4 * threads * VectorKernel.Lanes));
        return lanes
            .GroupBy(lane => lane.Integration.Substeps)
            .GroupBy(alike => alike.Count() >= FewestAlike ? alike.Key : 0)
            .Select(groups => groups.SelectMany(alike => alike).GroupBy(lane => lane.Motion).SelectMany(onOneMotion => onOneMotion))
            .SelectMany(queue => queue.OrderByDescending(lane => lane.PlannedSteps).Chunk(longest));
    }

    /// <summary>Oscillators are told apart by identity, which is quick.</summary>
    private readonly record struct Setup(Oscillator Oscillator, double TimeStep)
    {
        public bool Equals(Setup other) => ReferenceEquals(Oscillator, other.Oscillator) && TimeStep == other.TimeStep;

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Oscillator);
    }
}
