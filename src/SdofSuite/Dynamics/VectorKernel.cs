using System.Numerics;
using System.Runtime.CompilerServices;
using SdofSuite.Numerics;
using static SdofSuite.Dynamics.LaneTable;

namespace SdofSuite.Dynamics;

/// <summary>
/// Steps up to 128 analyses together, one per SIMD lane. They share the scheme; their rules, time steps, substeps and
/// lengths may differ. A lane that finishes takes the next analysis in the queue. One instance serves one thread.
/// </summary>
/// <remarks>
/// Each sweep commits the previous step of every lane, tries the next on the lane's current branch, and flags the lanes
/// that left it. Only those few are then solved one by one. Sweeping several vectors hides the latency of a step.
/// While corners are rare, it glides through a whole sample interval at a time, and goes step by step only where that meets one.
/// </remarks>
internal sealed class VectorKernel
{
    public const int Lanes = 2 * Bank;

    /// <summary>The lanes whose flags fit one word.</summary>
    private const int Bank = 64;

    /// <summary>Gliding pays while fewer corners than this are met for each vector and sample interval.</summary>
    private const double MostCornersToGlide = 0.1;

    private static readonly BranchStep Idle = new(0, 0, 0, 0, double.MinValue, double.MaxValue, 0);

    private readonly AlignedArray<double> storage = new(TableLength);
    private readonly Lane?[] running = new Lane?[Lanes];

    /// <summary>Those of the running lanes, one reference nearer.</summary>
    private readonly Integration?[] integrations = new Integration?[Lanes];
    private readonly GroundFeed feed = new();

    /// <summary>Met since the last chunk of ground was loaded.</summary>
    private long corners;

    /// <summary>A way to leave a branch. Structs, so that the loop over the corners is compiled once for each.</summary>
    private interface ICorner
    {
        /// <summary>Moves the spring to its next branch, and gives the direction; 0 if the corner is not a plain one after all.</summary>
        static abstract double Begin(Integration integration, ref double lane);
    }

    private Span<double> Table => storage.Span;

    /// <summary>Gives each analysis of <paramref name="queue"/> its response. With the longest first, they end close together.</summary>
    public void Run(Lane[] queue, int width)
    {
        switch (width)
        {
            case 8: Run<Simd512<double>>(queue); break;
            case 4: Run<Simd256<double>>(queue); break;
            case 2: Run<Simd128<double>>(queue); break;
            default: Run<Simd64>(queue); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<T>(Lane[] queue) where T : struct, ISimd<T>
    {
        double beta = queue[0].Integration.Beta;
        bool cornersAreRare = true;
        feed.Prepare(queue);
        for (int lane = 0; lane < Lanes; lane++)
        {
            Vacate(lane);
        }

        for (int next = 0, active; (active = Fill(queue, ref next)) > 0;)
        {
            int count = feed.Load<T>(running.AsSpan(0, active), Table[Ground..], Row);
            int vectors = (active + T.Width - 1) / T.Width;
            corners = 0;
            Advance<T>(new Sweep(vectors * T.Width, count, feed.Offsets, beta, Glides: cornersAreRare && feed.Offsets.Length > 1));
            cornersAreRare = corners < MostCornersToGlide * vectors * count;
            for (int index = 0; index < active; index++)
            {
                if (running[index] is { } lane && (lane.StepsTaken += (long)count * feed.Offsets.Length) == lane.PlannedSteps)
                {
                    Retire(index, Math.FusedMultiplyAdd(beta, Table[Kick + index], Table[Predicted + index]), 0);
                }
            }
        }
    }

    /// <summary>Closes the gaps that finished analyses left, and starts new ones after the rest. Gives the lanes in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fill(Lane[] queue, ref int next)
    {
        Span<double> table = Table;
        int active = Lanes;
        for (int gap = Lanes - 1; gap >= 0; gap--)
        {
            if (running[gap] is null && --active > gap)
            {
                (running[gap], integrations[gap]) = (running[active], integrations[active]);
                for (int row = 0; row < Ground; row += Row)
                {
                    table[row + gap] = table[row + active];
                }

                Vacate(active);
            }
        }

        // A newcomer would be out of step with lanes that share their ground, so it waits while most of them last.
        int wanted = feed.Layout == GroundLayout.SharedSamples && active >= Lanes / 2 ? active : Lanes;
        while (active < wanted && next < queue.Length)
        {
            Lane lane = queue[next++];
            (running[active], integrations[active]) = (lane, lane.Integration);
            (table[Predicted + active], table[Drift + active], table[Kick + active]) = lane.Integration.Start(lane.Motion.Samples[0]);
            table[LaneTable.Peak + active] = 0;
            SetBranch(ref table[active], lane.Integration.Step);
            if (lane.Integration.Stopped)
            {
                Retire(active, 0, 0);
            }
            else
            {
                active++;
            }
        }

        return active;
    }

    private void Advance<T>(in Sweep sweep) where T : struct, ISimd<T>
    {
        switch (feed.Layout)
        {
            case GroundLayout.Samples when sweep.Offsets.Length > 1: Advance<T, OwnSamples>(sweep); break;
            case GroundLayout.SharedSamples: Advance<T, SharedSamples>(sweep); break;
            default: Advance<T, OwnSteps>(sweep); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance<T, TGround>(in Sweep sweep) where T : struct, ISimd<T> where TGround : struct, IGroundRows
    {
        ref double table = ref Table[0];
        long steps = 0;
        for (int i = 0; i < sweep.Intervals; i++)
        {
            ref double ground = ref Unsafe.Add(ref table, Ground + i * Row);
            ref double highGround = ref Unsafe.Add(ref ground, TGround.Column(Bank));

            // A chunk has as many intervals as there are lanes, so this brings all of the next one while the kernel steps.
            running[i]?.FetchAhead(sweep.Intervals, GroundFeed.Chunk);
            if (sweep.Glides)
            {
                GlideBank<T, TGround>(ref ground, 0, sweep, steps);
                GlideBank<T, TGround>(ref ground, Bank, sweep, steps);
                steps += sweep.Offsets.Length;
                continue;
            }

            foreach (double offset in sweep.Offsets)
            {
                steps++;
                (ulong Reversed, ulong Passed) low = TryStep<T, TGround>(ref table, ref ground, Math.Min(sweep.Lanes, Bank), offset, sweep.Beta);
                (ulong Reversed, ulong Passed) high = sweep.Lanes <= Bank ? default
                    : TryStep<T, TGround>(ref Unsafe.Add(ref table, Bank), ref highGround, sweep.Lanes - Bank, offset, sweep.Beta);
                TurnCorners<TGround>(ref table, ref ground, low, high, offset, steps);
            }
        }
    }

    /// <summary>Takes the bank that starts at lane <paramref name="first"/> through a sample interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void GlideBank<T, TGround>(ref double ground, int first, in Sweep sweep, long stepsBefore)
        where T : struct, ISimd<T> where TGround : struct, IGroundRows
    {
        ref double table = ref storage.First;
        int lanes = Math.Min(sweep.Lanes - first, Bank);
        ulong refused = Glide<T, TGround>(
            ref Unsafe.Add(ref table, first), ref Unsafe.Add(ref ground, TGround.Column(first)), lanes, sweep.Offsets, sweep.Beta);
        for (int step = 0; refused != 0 && step < sweep.Offsets.Length; step++)
        {
            (ulong Reversed, ulong Passed) flags = default;
            for (ulong left = refused; left != 0; left &= left - 1)
            {
                int inBank = BitOperations.TrailingZeroCount(left), lane = first + inBank;
                (ulong reversed, ulong passed) = TryStep<T, TGround>(
                    ref Unsafe.Add(ref table, lane), ref Unsafe.Add(ref ground, TGround.Column(lane)), T.Width, sweep.Offsets[step], sweep.Beta);
                flags = (flags.Reversed | reversed << inBank, flags.Passed | passed << inBank);
            }

            TurnCorners<TGround>(
                ref table, ref ground, first == 0 ? flags : default, first == 0 ? default : flags, sweep.Offsets[step], stepsBefore + step + 1);
        }
    }

    /// <summary>Taking one kind of corner at a time lets the processor predict the way through the spring.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TurnCorners<TGround>(
        ref double table, ref double ground, (ulong Reversed, ulong Passed) low, (ulong Reversed, ulong Passed) high, double offset, long steps)
        where TGround : struct, IGroundRows
    {
        if ((low.Reversed | high.Reversed) != 0)
        {
            TurnCorners<TGround, Reversal>(ref table, ref ground, low.Reversed, high.Reversed, offset, steps);
        }

        if ((low.Passed | high.Passed) != 0)
        {
            TurnCorners<TGround, Passage>(ref table, ref ground, low.Passed & ~low.Reversed, high.Passed & ~high.Reversed, offset, steps);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TurnCorners<TGround, TCorner>(ref double table, ref double ground, ulong low, ulong high, double offset, long steps)
        where TGround : struct, IGroundRows where TCorner : struct, ICorner
    {
        corners += BitOperations.PopCount(low) + BitOperations.PopCount(high);
        while ((low | high) != 0)
        {
            // The lowest flag of the two words, found and cleared without a branch.
            int inLow = BitOperations.TrailingZeroCount(low), lowIsEmpty = inLow >> 6;
            int index = inLow + lowIsEmpty * BitOperations.TrailingZeroCount(high);
            (low, high) = (low & (low - 1), high & (high - (ulong)lowIsEmpty));
            Integration integration = integrations[index]!;
            ref double lane = ref Unsafe.Add(ref table, index), kick = ref Unsafe.Add(ref lane, Kick), drift = ref Unsafe.Add(ref lane, Drift);
            double direction = integration.HasPlainCorners ? TCorner.Begin(integration, ref lane) : 0;
            double predicted = Unsafe.Add(ref lane, Predicted);
            double acceleration = Unsafe.BitCast<Simd64, double>(TGround.At(ref ground, index, Row, Simd64.Broadcast(offset)));
            if (direction == 0)
            {
                kick = integration.TurnCorner(Unsafe.Add(ref lane, Displacement), kick, predicted, ref drift, acceleration);
            }
            else if (integration.TrySettle(predicted, drift, acceleration, out BranchStep step, out double settled))
            {
                kick = settled;
                SetBranch(ref lane, step);
                continue;
            }
            else
            {
                kick = integration.GoOn(direction, kick, predicted, ref drift, acceleration);
            }

            SetBranch(ref lane, integration.Step);
            if (integration.Stopped)
            {
                Retire(index, Unsafe.Add(ref lane, Displacement), steps);
            }
        }
    }

    /// <summary>Records a lane's response, <paramref name="steps"/> beyond those that it has counted.</summary>
    private void Retire(int index, double displacement, long steps)
    {
        Lane lane = running[index]!;
        lane.Response = lane.Integration.Finish(displacement, Table[LaneTable.Peak + index], lane.StepsTaken + steps);
        Vacate(index);
    }

    /// <summary>Leaves a lane at rest, where it raises no flags.</summary>
    private void Vacate(int index)
    {
        Span<double> table = Table;
        (running[index], integrations[index]) = (null, null);
        table[Predicted + index] = table[Drift + index] = table[Kick + index] = 0;
        SetBranch(ref table[index], Idle);
    }

    private readonly record struct Sweep(int Lanes, int Intervals, double[] Offsets, double Beta, bool Glides);

    private readonly struct Reversal : ICorner
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Begin(Integration integration, ref double lane) => integration.Reverse(Unsafe.Add(ref lane, Displacement));
    }

    private readonly struct Passage : ICorner
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Begin(Integration integration, ref double lane) => integration.TryPass(
            Unsafe.Add(ref lane, Displacement), Math.FusedMultiplyAdd(integration.Beta, Unsafe.Add(ref lane, Kick), Unsafe.Add(ref lane, Predicted)));
    }
}
