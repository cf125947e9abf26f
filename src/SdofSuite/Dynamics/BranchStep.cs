using System.Runtime.CompilerServices;

namespace SdofSuite.Dynamics;

/// <summary>A branch as the kernels see it: the kick is linear in the ground acceleration and the two predictors.</summary>
internal record struct BranchStep(double PerGround, double Constant, double PerDrift, double PerPredicted, double Lower, double Upper, double Heading)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Kick(double ground, double drift, double predicted) =>
        Math.FusedMultiplyAdd(PerPredicted, predicted, Math.FusedMultiplyAdd(PerDrift, drift, Math.FusedMultiplyAdd(PerGround, ground, Constant)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Holds(double from, double to) => to <= Upper && to >= Lower && Heading * (to - from) >= 0;

    /// <summary>The end that <paramref name="direction"/> leads to, measured in that direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double End(double direction) => double.MaxNative(direction * Lower, direction * Upper);
}
