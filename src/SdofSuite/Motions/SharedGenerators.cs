namespace SdofSuite.Motions;

/// <summary>
/// The generators used lately, on any thread. Preparing one costs as much as making several motions, and a report makes a few motions
/// of every scenario again.
/// </summary>
internal static class SharedGenerators
{
    /// <summary>A generator keeps about one number for each sample of its motions, so this is 8 MB.</summary>
    private const long MostSamples = 1 << 20;

    private static readonly Dictionary<(RegionalModel, double, double, MotionVariability), MotionGenerator> Known = [];
    private static readonly Lock Turn = new();
    private static long heldSamples;

    public static MotionGenerator Of(RegionalModel region, double magnitude, double distance, MotionVariability variability)
    {
        (RegionalModel, double, double, MotionVariability) key = (region, magnitude, distance, variability);
        lock (Turn)
        {
            if (Known.TryGetValue(key, out MotionGenerator? known))
            {
                return known;
            }
        }

        var generator = new MotionGenerator(region, magnitude, distance, variability);
        long samples = MotionGenerator.MostSamplesOf(region, magnitude, distance, variability);
        lock (Turn)
        {
            if (heldSamples + samples > MostSamples)
            {
                Known.Clear();
                heldSamples = 0;
            }

            heldSamples += Known.TryAdd(key, generator) ? samples : 0;
        }

        return generator;
    }
}
