using SdofSuite.Hysteresis;
using SdofSuite.Numerics;
using static System.FormattableString;

namespace SdofSuite.Pushover;

/// <summary>
/// A structure's capacity as spectral acceleration against spectral displacement, which is the backbone of its equivalent oscillator for each
/// kilogram of mass.
/// </summary>
/// <param name="Points">In m and m/s², by rising displacement and without the origin.</param>
internal sealed record CapacityCurve(IReadOnlyList<(double Sd, double Sa)> Points)
{
    /// <summary>Points whose secant stiffness is within this share of the first's lie on the elastic branch, but for their rounding.</summary>
    private const double StraightWithin = 0.01;

    public double Strength => Points.Max(point => point.Sa);

    /// <summary>The last point of the straight first branch is the yield point, and those before it are dropped.</summary>
    public Backbone ToBackbone(double mass)
    {
        static double Secant((double Sd, double Sa) point) => point.Sa / point.Sd;
        int straight = Points.TakeWhile(point => Math.Abs(Secant(point) / Secant(Points[0]) - 1) <= StraightWithin).Count();
        (double Sd, double Sa)[] corners = [.. Points.Skip(straight - 1)];
        Require.That(corners.Length > 1, $"The curve is one straight line. Give its yield point, and at least the point where it ends.");
        if (corners.Skip(1).Zip(corners).FirstOrDefault(pair => Secant(pair.First) > Secant(pair.Second)).First is { Sd: > 0 } stiffer)
        {
            throw new ArgumentException(Invariant($"The curve stiffens at Sd = {stiffer.Sd:G4} m: Sa / Sd is higher there than at the point before. ")
                + "Check that Sd comes first, or set idealize = true.");
        }

        return new Backbone([.. corners.Select(point => (point.Sd, mass * point.Sa))]);
    }

    /// <summary>The elastic-plastic curve of <see cref="Idealization"/>, with the Sd at which it ends.</summary>
    public (Backbone Backbone, double Ultimate) Idealized(double mass, double? ultimate)
    {
        (double, double)[] forces = [(0, 0), .. Points.Select(point => (point.Sd, mass * point.Sa))];
        double end = ultimate ?? Idealization.UltimateDisplacement(forces);
        return (Idealization.Bilinear(forces, end), end);
    }
}
