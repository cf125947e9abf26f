using System.Runtime.CompilerServices;
using SdofSuite.Numerics;

namespace SdofSuite.Dynamics;

/// <summary>What the rows of ground acceleration hold.</summary>
internal enum GroundLayout
{
    /// <summary>A sample for each lane. All have the same substeps, and the kernel interpolates between rows.</summary>
    Samples,

    /// <summary>One sample, in the first column: every lane is at the same place in the same motion.</summary>
    SharedSamples,

    /// <summary>A step for each lane, interpolated beforehand because their substeps differ.</summary>
    Steps,
}

/// <summary>Copies the lanes' ground motions into rows for the vector kernel, a column to a lane.</summary>
internal sealed class GroundFeed
{
    /// <summary>Rows are loaded this many at a time, after the one that they start from.</summary>
    public const int Chunk = VectorKernel.Lanes;

    private const int ScratchLength = Chunk + Lane.Spare;

    private readonly double[] scratch = new double[Simd.MaxWidth * ScratchLength];
    private readonly ArraySegment<double>[] columns = new ArraySegment<double>[Simd.MaxWidth];

    /// <summary>Where each step ends, as a fraction of the interval between two rows counted back from its end.</summary>
    public double[] Offsets { get; private set; } = [];

    /// <summary>Of the rows last loaded.</summary>
    public GroundLayout Layout { get; private set; }

    public void Prepare(Lane[] queue)
    {
        int substeps = queue[0].Integration.Substeps;
        bool stepwise = Array.Exists(queue, lane => lane.Integration.Substeps != substeps);
        Offsets = ScalarKernel.SubstepOffsets(stepwise ? 1 : substeps);
        Layout = stepwise ? GroundLayout.Steps : GroundLayout.Samples;
    }

    /// <summary>Loads the next rows, stopping where a motion ends. Gives the number of intervals between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Load<T>(ReadOnlySpan<Lane?> lanes, Span<double> rows, int stride) where T : struct, ISimd<T>
    {
        Lane first = lanes[0]!;
        long steps = (long)Chunk * Offsets.Length;
        bool shared = true;
        foreach (Lane? lane in lanes)
        {
            steps = Math.Min(steps, lane!.PlannedSteps - lane.StepsTaken);
            shared &= ReferenceEquals(lane.Motion, first.Motion) && lane.StepsTaken == first.StepsTaken;
        }

        if (Layout != GroundLayout.Steps)
        {
            Layout = shared ? GroundLayout.SharedSamples : GroundLayout.Samples;
        }

        int count = (int)(steps / Offsets.Length), loaded = Layout == GroundLayout.SharedSamples ? 1 : lanes.Length;
        for (int i = 0; i < loaded; i += T.Width)
        {
            for (int column = 0; column < T.Width; column++)
            {
                columns[column] = Column(lanes[..loaded], i + column, count);
            }

            Transpose.Columns<T>(columns, count + 1, ref rows[i], stride);
        }

        // The kernel outlives its batch, and must not keep a motion alive.
        Array.Clear(columns);
        return count;
    }

    /// <summary>An idle lane may hold any finite values, since they are multiplied by zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ArraySegment<double> Column(ReadOnlySpan<Lane?> lanes, int index, int count)
    {
        var column = new ArraySegment<double>(scratch, index % Simd.MaxWidth * ScratchLength, ScratchLength);
        return index >= lanes.Length ? column
            : Layout == GroundLayout.Steps ? lanes[index]!.NextSteps(count, column)
            : lanes[index]!.NextSamples(count);
    }
}
