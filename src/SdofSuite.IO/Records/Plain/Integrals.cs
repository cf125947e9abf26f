using SdofSuite.Numerics;

namespace SdofSuite.IO.Records.Plain;

/// <summary>Tells a velocity or a displacement by its numbers, whatever it is called.</summary>
internal static class Integrals
{
    /// <summary>Series are compared by their changes over this many seconds, which neither rounding nor a slow drift disturbs much.</summary>
    private const double LagSeconds = 0.05;

    /// <summary>The rectangle rule lags the trapezoidal one by half a step, which at ten samples a period leaves this correlation.</summary>
    private const double LeastCorrelation = 0.95;

    private const double UnitTolerance = 0.1;

    /// <summary>A motion and its integrals start below this share of their peaks.</summary>
    private const double AtRest = 0.25;

    private const int FewestSamples = 30;

    /// <summary>The factors by which the units of a series and of its integral can differ.</summary>
    private static readonly double[] UnitRatios =
    [
        1,
        .. from acceleration in (string[])["g", "m/s2", "cm/s2"]
           from length in (string[])["m", "cm", "mm", "in", "ft"]
           select Dimension.Acceleration.RequireSize(acceleration) / Dimension.Length.RequireSize(length),
    ];

    /// <summary>
    /// Whether <paramref name="candidate"/> is the first or the second integral of <paramref name="source"/>. A sine and a cosine are that to each
    /// other in shape, so the two must also start from rest, and their sizes must agree in some usual units.
    /// </summary>
    public static bool IsIntegral(double[] candidate, double[] source, double timeStep)
    {
        int lag = (int)Math.Clamp(Math.Round(LagSeconds / timeStep), 1, source.Length);
        if (source.Length < FewestSamples * lag || !StartsAtRest(candidate) || !StartsAtRest(source))
        {
            return false;
        }

        double[] once = Integrate(source, timeStep), change = Changes(candidate, lag);
        return Matches(change, Changes(once, lag)) || Matches(Changes(change, lag), Changes(Changes(Integrate(once, timeStep), lag), lag));
    }

    private static bool StartsAtRest(double[] values) => Math.Abs(values[0]) < AtRest * Peak.Magnitude(values);

    private static double[] Integrate(double[] values, double timeStep)
    {
        double[] integral = new double[values.Length];
        for (int i = 1; i < values.Length; i++)
        {
            integral[i] = integral[i - 1] + timeStep * (values[i - 1] + values[i]) / 2;
        }

        return integral;
    }

    private static double[] Changes(double[] values, int lag) => [.. Enumerable.Range(lag, values.Length - lag).Select(i => values[i] - values[i - lag])];

    private static bool Matches(double[] found, double[] expected)
    {
        double product = Dot(found, expected), ratio = product / Dot(expected, expected);
        return product / Math.Sqrt(Dot(found, found) * Dot(expected, expected)) >= LeastCorrelation
            && UnitRatios.Any(usual => Math.Abs(ratio / usual - 1) <= UnitTolerance);
    }

    private static double Dot(double[] first, double[] second) => first.Zip(second, (a, b) => a * b).Sum();
}
