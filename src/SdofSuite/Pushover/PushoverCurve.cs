using SdofSuite.Hysteresis;

namespace SdofSuite.Pushover;

/// <summary>The whole structure under a rising lateral load.</summary>
/// <param name="Curve">Base shear or total face load in N, against the control displacement in m. Its first point is the yield point.</param>
/// <param name="Weight">The seismic weight in N.</param>
/// <param name="UltimateDisplacement">Of the control point at failure, in m.</param>
/// <param name="Mechanism">What limits the strength, in a few words.</param>
internal sealed record PushoverCurve(Backbone Curve, double Weight, double UltimateDisplacement, string Mechanism)
{
    /// <summary>From the origin to failure.</summary>
    public IReadOnlyList<(double Displacement, double Force)> Points =>
        [(0, 0), .. Curve.Points.Where(point => point.Displacement < UltimateDisplacement),
            (UltimateDisplacement, Math.Max(0, Curve.ForceAt(UltimateDisplacement)))];

    /// <summary>The largest load up to failure, in N.</summary>
    public double Strength => Points.Max(point => point.Force);
}
