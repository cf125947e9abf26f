using SdofSuite.Hysteresis;
using SdofSuite.Numerics;

namespace SdofSuite.Calibration;

/// <summary>Tries to get energy out of a fitted rule, on paths that no laboratory would follow.</summary>
internal static class EnergyCheck
{
    private const int Paths = 40;
    private const int Repeats = 20;

    /// <summary>
    /// The least work that any probe had put in at any moment, in J; zero but for rounding if the rule is sound. Each
    /// probe repeats a random loop, of up to three times <paramref name="reach"/>, so that a gain per cycle builds up.
    /// </summary>
    public static double LeastWork(Func<Spring> createSpring, double reach)
    {
        double least = 0;
        for (int probe = 0; probe < Paths; probe++)
        {
            var random = new RandomStream(probe);
            double size = 3 * reach * Math.Pow(0.01, random.NextUniform());
            double centre = size * (random.NextUniform() - 0.5), width = size * Math.Pow(0.05, random.NextUniform());
            double[] loop = [.. Enumerable.Range(0, 4).Select(_ => centre + width * (random.NextUniform() - 0.5))];
            double[] path = [size, -size * random.NextUniform(), .. Enumerable.Repeat(loop, Repeats).SelectMany(points => points)];
            least = Math.Min(least, LeastWork(createSpring(), path));
        }

        return least;
    }

    /// <summary>Exact, since it stops at every corner.</summary>
    private static double LeastWork(Spring spring, double[] path)
    {
        WorkSum work = default;
        double least = 0;
        foreach (double to in path)
        {
            int direction = Math.Sign(to - work.Displacement);
            if (spring.Branch.Heading * direction < 0)
            {
                spring.Reverse(work.Displacement);
            }

            while (direction != 0 && spring.Branch.End(direction) < direction * to)
            {
                work.Add(spring.Branch, direction * spring.Branch.End(direction));
                least = Math.Min(least, work.Total);
                spring.Pass(direction);
            }

            work.Add(spring.Branch, to);
            least = Math.Min(least, work.Total);
        }

        return least;
    }
}
