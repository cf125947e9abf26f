using SdofSuite.Numerics;

namespace SdofSuite.Hysteresis;

/// <summary>
/// Scales the backbone's forces: not at all until a start, then linearly down to a residual fraction at an end. The
/// loss reaches a side when the force next crosses zero towards it, so the force never jumps.
/// </summary>
public sealed class StrengthLoss
{
    /// <summary>As a ductility.</summary>
    internal const double LatestStart = 1e6;

    private readonly double rate;

    private StrengthLoss(bool countsCycles, double start, double end, double residual)
    {
        Require.That(Require.Finite(end) > start, $"Strength loss ends at {end}, which is not after its start at {start}. Raise the end.");
        CountsCycles = countsCycles;
        (Start, End) = (start, end);
        Residual = Require.Between(residual, 0.01, 1);
        rate = (1 - residual) / (end - start);
    }

    internal bool CountsCycles { get; }

    internal double Start { get; }

    internal double End { get; }

    internal double Residual { get; }

    /// <summary>
    /// By inelastic cycles. An excursion between two zero-force crossings is half a cycle if it travels further than
    /// both the yield displacement and half the largest peak on its side; noise and small inner loops are not counted.
    /// </summary>
    public static StrengthLoss ByCycles(double start, double end, double residual) => new(true, Require.NotNegative(start), end, residual);

    /// <summary>By the largest ductility reached on either side; <paramref name="start"/> is 1 or more.</summary>
    public static StrengthLoss ByDuctility(double start, double end, double residual) => new(false, Require.Between(start, 1, LatestStart), end, residual);

    internal double FactorAt(double demand) => double.ClampNative(1 - rate * (demand - Start), Residual, 1);
}
