using SdofSuite.Hysteresis;
using SdofSuite.Numerics;

namespace SdofSuite.Pushover;

/// <summary>
/// Reduces a computed or measured pushover curve as Vanin et al. (2017) do their tests. Points are in m and N, start at
/// the origin and never go back in displacement.
/// </summary>
internal static class Idealization
{
    private const double SecantShare = 0.7;
    private const double FailureShare = 0.8;

    /// <summary>Where the force has fallen by 20% from its peak, or else the last displacement.</summary>
    public static double UltimateDisplacement(IReadOnlyList<(double Displacement, double Force)> points)
    {
        (int peak, (double _, double strength)) = points.Index().MaxBy(point => point.Item.Force);
        int beyond = Enumerable.Range(peak, points.Count - peak).FirstOrDefault(i => points[i].Force < FailureShare * strength, -1);
        return beyond < 0 ? points[^1].Displacement : Crossing(points[beyond - 1], points[beyond], FailureShare * strength);
    }

    /// <summary>Elastic on the secant at 70% of the peak, then flat, with the curve's own area up to <paramref name="ultimate"/>.</summary>
    public static Backbone Bilinear(IReadOnlyList<(double Displacement, double Force)> points, double ultimate)
    {
        double[] displacements = [.. points.Select(point => point.Displacement)], forces = [.. points.Select(point => point.Force)];
        int last = Array.FindIndex(displacements, displacement => displacement >= ultimate);
        double endForce = last >= 0 && displacements[last] == ultimate ? forces[last] : Interpolation.Clamped(displacements, forces, ultimate);
        (double Displacement, double Force)[] used = [.. points.Where(point => point.Displacement < ultimate), (ultimate, endForce)];
        double secantForce = SecantShare * Require.Positive(used.Max(point => point.Force), "The largest base shear");
        int above = Array.FindIndex(used, point => point.Force >= secantForce);
        double stiffness = secantForce / Require.Positive(Crossing(used[above - 1], used[above], secantForce), "The displacement at 70% of the peak");
        double area = used.Zip(used.Skip(1), (from, to) => (to.Displacement - from.Displacement) * (from.Force + to.Force) / 2).Sum();

        // The area under the bilinear curve is k u_y (u_u - u_y / 2).
        double plasticSquared = ultimate * ultimate - 2 * area / stiffness;
        Require.That(
            plasticSquared > 1e-6 * ultimate * ultimate, $"The curve does not yield before its ultimate displacement of {ultimate:G4} m. Push it further.");
        double yieldDisplacement = ultimate - Math.Sqrt(plasticSquared);
        return new Backbone((yieldDisplacement, stiffness * yieldDisplacement));
    }

    private static double Crossing((double Displacement, double Force) from, (double Displacement, double Force) to, double force) =>
        from.Displacement + (to.Displacement - from.Displacement) * (force - from.Force) / (to.Force - from.Force);
}
