using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using SdofSuite.Numerics;

namespace SdofSuite.Dynamics;

/// <summary>The numbers that the vector kernel keeps for its lanes, and the steps along a branch that it takes on whole vectors of them.</summary>
internal static class LaneTable
{
    /// <summary>One cache line more than the lanes, so that the rows do not compete for the same cache sets.</summary>
    public const int Row = VectorKernel.Lanes + Simd.MaxWidth;

    // Rows of the table, each with one value per lane. The ground samples follow them.
    public const int Predicted = 0 * Row;
    public const int Drift = 1 * Row;
    public const int Kick = 2 * Row;
    public const int Displacement = 3 * Row;
    public const int Peak = 4 * Row;
    public const int PerGround = 5 * Row;
    public const int Constant = 6 * Row;
    public const int PerDrift = 7 * Row;
    public const int PerPredicted = 8 * Row;
    public const int Lower = 9 * Row;
    public const int Upper = 10 * Row;
    public const int Heading = 11 * Row;
    public const int Ground = 12 * Row;
    public const int TableLength = Ground + (GroundFeed.Chunk + 1) * Row;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetBranch(ref double lane, in BranchStep step)
    {
        Unsafe.Add(ref lane, PerGround) = step.PerGround;
        Unsafe.Add(ref lane, Constant) = step.Constant;
        Unsafe.Add(ref lane, PerDrift) = step.PerDrift;
        Unsafe.Add(ref lane, PerPredicted) = step.PerPredicted;
        Unsafe.Add(ref lane, Lower) = step.Lower;
        Unsafe.Add(ref lane, Upper) = step.Upper;
        Unsafe.Add(ref lane, Heading) = step.Heading;
    }

    /// <summary>The scalar kernel's step, operation for operation. Gives a bit for each lane that turned back on its branch or passed an end of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static (ulong Reversed, ulong Passed) TryStep<T, TGround>(ref double table, ref double samples, nint lanes, double offset, double beta)
        where T : struct, ISimd<T> where TGround : struct, IGroundRows
    {
        T offsets = T.Broadcast(offset), betas = T.Broadcast(beta), zero = T.Broadcast(0);
        ulong reversed = 0, passed = 0;
        for (nint index = lanes - T.Width; index >= 0; index -= T.Width)
        {
            ref double lane = ref Unsafe.Add(ref table, index);
            T kick = T.Load(ref lane, Kick), predicted = T.Load(ref lane, Predicted);
            T displacement = T.Fma(betas, kick, predicted), drift = T.Load(ref lane, Drift) + kick;
            predicted += drift;
            displacement.Store(ref lane, Displacement);
            T.MaxAbs(T.Load(ref lane, Peak), displacement).Store(ref lane, Peak);
            drift.Store(ref lane, Drift);
            predicted.Store(ref lane, Predicted);

            T ground = TGround.At(ref samples, index, Row, offsets);
            kick = T.Fma(T.Load(ref lane, PerGround), ground, T.Load(ref lane, Constant));
            kick = T.Fma(T.Load(ref lane, PerPredicted), predicted, T.Fma(T.Load(ref lane, PerDrift), drift, kick));
            kick.Store(ref lane, Kick);
            T next = T.Fma(betas, kick, predicted);
            reversed = reversed << T.Width | T.Below(T.Load(ref lane, Heading) * (next - displacement), zero);
            passed = passed << T.Width | T.Below(next, T.Load(ref lane, Lower)) | T.Below(T.Load(ref lane, Upper), next);
        }

        return (reversed, passed);
    }

    /// <summary>
    /// Takes all the steps of a sample interval at once, with each vector's state held in registers. A vector in which any lane
    /// leaves its branch is left as it was, and has a bit set at its first lane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static ulong Glide<T, TGround>(ref double table, ref double samples, nint lanes, double[] offsets, double beta)
        where T : struct, ISimd<T> where TGround : struct, IGroundRows
    {
        T betas = T.Broadcast(beta);
        ulong refused = 0;

        // Two vectors hide the latency of a step, if there are 32 registers to hold them. The second may be of idle lanes.
        bool inPairs = Avx512F.IsSupported || AdvSimd.Arm64.IsSupported;
        for (nint index = 0; index < lanes; index += inPairs ? 2 * T.Width : T.Width)
        {
            ref double lane = ref Unsafe.Add(ref table, index), nextLane = ref Unsafe.Add(ref lane, T.Width);
            var first = new Glider<T>(ref lane, TGround.Interval<T>(ref samples, index, Row), betas);
            Glider<T> second = inPairs ? new(ref nextLane, TGround.Interval<T>(ref samples, index + T.Width, Row), betas) : default;
            foreach (double offset in offsets)
            {
                T offsetOfStep = T.Broadcast(offset);
                first.Step(ref lane, offsetOfStep, betas);
                if (inPairs)
                {
                    second.Step(ref nextLane, offsetOfStep, betas);
                }
            }

            refused |= first.TryCommit(ref lane) ? 0 : 1UL << (int)index;
            refused |= !inPairs || second.TryCommit(ref nextLane) ? 0 : 1UL << (int)(index + T.Width);
        }

        return refused;
    }

    /// <summary>One vector on its way through a sample interval.</summary>
    private struct Glider<T> where T : struct, ISimd<T>
    {
        private readonly T groundAtEnd;
        private readonly T groundRise;
        private T kick;
        private T predicted;
        private T drift;
        private T displacement;
        private T least;
        private T most;

        /// <summary>The least move along the branch's heading, which is negative after a reversal.</summary>
        private T advance;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Glider(ref double lane, (T End, T Rise) ground, T beta)
        {
            groundAtEnd = ground.End;
            groundRise = ground.Rise;
            kick = T.Load(ref lane, Kick);
            predicted = T.Load(ref lane, Predicted);
            drift = T.Load(ref lane, Drift);
            least = most = displacement = T.Fma(beta, kick, predicted);
            advance = T.Broadcast(0);
        }

        /// <summary>The arithmetic of <see cref="TryStep"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Step(ref double lane, T offset, T beta)
        {
            drift += kick;
            predicted += drift;
            T load = T.Fma(T.Load(ref lane, PerGround), T.Fma(offset, groundRise, groundAtEnd), T.Load(ref lane, Constant));
            kick = T.Fma(T.Load(ref lane, PerPredicted), predicted, T.Fma(T.Load(ref lane, PerDrift), drift, load));
            T next = T.Fma(beta, kick, predicted);
            advance = T.Min(advance, T.Load(ref lane, Heading) * (next - displacement));
            least = T.Min(least, next);
            most = T.Max(most, next);
            displacement = next;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool TryCommit(ref double lane)
        {
            if ((T.Below(advance, T.Broadcast(0)) | T.Below(least, T.Load(ref lane, Lower)) | T.Below(T.Load(ref lane, Upper), most)) != 0)
            {
                return false;
            }

            kick.Store(ref lane, Kick);
            predicted.Store(ref lane, Predicted);
            drift.Store(ref lane, Drift);
            T.MaxAbs(T.MaxAbs(T.Load(ref lane, Peak), least), most).Store(ref lane, Peak);
            return true;
        }
    }
}
