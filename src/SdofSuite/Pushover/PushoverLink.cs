using MathNet.Numerics.Statistics;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Pushover;

/// <summary>CAV = ratio × PGA, fitted in logarithms. Scaling a record leaves its ratio alone, so scaled records give the same line.</summary>
/// <param name="Ratio">The geometric mean of CAV over PGA, in s.</param>
/// <param name="Dispersion">The standard deviation of its logarithm (divisor n - 1); null for one record.</param>
/// <param name="Records">How many pairs it rests on.</param>
internal sealed record CavRegression(double Ratio, double? Dispersion, int Records)
{
    /// <summary>From pairs in m/s² and m/s. Motions at rest say nothing and are left out; null if no other is given.</summary>
    public static CavRegression? Fit(IEnumerable<(double Pga, double Cav)> motions)
    {
        double[] logs = [.. motions.Where(motion => motion.Pga > 0 && motion.Cav > 0).Select(motion => Math.Log(motion.Cav / motion.Pga))];
        return logs.Length == 0 ? null : new CavRegression(Math.Exp(logs.Mean()), logs.Length > 1 ? logs.StandardDeviation() : null, logs.Length);
    }
}

/// <summary>A point of a pushover curve, with the shaking and the damage that go with it.</summary>
/// <param name="Displacement">Of the control point, in m.</param>
/// <param name="BaseShearRatio">Over the weight.</param>
/// <param name="Pga">In m/s², by eq. 12.</param>
/// <param name="Cav">In m/s.</param>
/// <param name="DuctilityIndex">Eq. 13: 0 up to yield and 1 at failure.</param>
/// <param name="StiffnessIndex">The flexural damage ratio of eq. 14, in the form that reaches 1 at failure.</param>
internal sealed record LinkPoint(double Displacement, double BaseShearRatio, double Pga, double Cav, double DuctilityIndex, double StiffnessIndex);

/// <summary>Bakhshi and Karimi's (2008) way from a pushover curve to a place on the fragility curves, their eqs. 11 to 14.</summary>
/// <param name="Regression">Of the motions given.</param>
/// <param name="Points">By rising displacement, up to failure.</param>
internal sealed record PushoverLink(CavRegression Regression, IReadOnlyList<LinkPoint> Points)
{
    /// <summary>R / (B I) of eq. 11, with their R = 4, B = 2.5 and I = 1 for masonry buildings with periods under 0.4 s.</summary>
    public const double MasonryFactor = 4 / (2.5 * 1);

    /// <summary>The best estimates of their five damage states (Table 2).</summary>
    private static readonly double[] StateIndices = [0.05, 0.15, 0.35, 0.67, 1];

    /// <summary>
    /// At half the yield displacement, each corner of the curve and each damage state. Null when the curve fails before it
    /// yields, or no motion has a PGA.
    /// </summary>
    /// <param name="pushover">Of the whole structure.</param>
    /// <param name="motions">The records used, in m/s² and m/s.</param>
    /// <param name="codeFactor">PGA in g over the base shear ratio.</param>
    public static PushoverLink? Of(PushoverCurve pushover, IEnumerable<(double Pga, double Cav)> motions, double codeFactor = MasonryFactor)
    {
        Require.Positive(codeFactor);
        double yield = pushover.Curve.YieldDisplacement, ultimate = pushover.UltimateDisplacement;
        if (ultimate <= yield || CavRegression.Fit(motions) is not { } regression)
        {
            return null;
        }

        double[] displacements =
        [
            yield / 2,
            .. pushover.Points.Skip(1).Select(point => point.Displacement),
            .. StateIndices.Select(index => double.Lerp(yield, ultimate, index)),
        ];
        return new PushoverLink(regression, [.. displacements.Distinct().Order().Select(displacement =>
        {
            double ratio = pushover.Curve.ForceAt(displacement) / pushover.Weight, pga = codeFactor * ratio * Accelerogram.StandardGravity;
            double ductilityIndex = Math.Max(0, (displacement - yield) / (ultimate - yield));
            return new LinkPoint(displacement, ratio, pga, regression.Ratio * pga, ductilityIndex, StiffnessIndex(pushover, displacement));
        })]);
    }

    /// <summary>(k_f / k_m) (k_m - k_0) / (k_f - k_0) on secants. With the paper's k_0 / k_f as first factor it is not 1 at failure.</summary>
    private static double StiffnessIndex(PushoverCurve pushover, double displacement)
    {
        double Secant(double at) => pushover.Curve.ForceAt(at) / at;
        double initial = pushover.Curve.InitialStiffness, current = Secant(displacement), failure = Secant(pushover.UltimateDisplacement);
        return displacement >= pushover.UltimateDisplacement || current <= 0 ? 1
            : current >= initial * (1 - 1e-9) ? 0
            : failure / current * (initial - current) / (initial - failure);
    }
}
