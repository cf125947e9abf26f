using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>A hazard from the few points that a code gives.</summary>
internal static class CodePoints
{
    /// <summary>Real curves have slopes from about 1 to 5. One far outside them comes from a slip in a unit or a return period.</summary>
    private const double SteepestSlope = 12;
    private const double FlattestSlope = 0.5;

    /// <param name="place">Where the points were given, for messages.</param>
    /// <param name="points">In any order, with intensities in SI.</param>
    /// <param name="slope">Of the tails; null for those of the ends.</param>
    /// <param name="slopeName">How to give the slope.</param>
    public static ExtendedHazard Read(string place, IEnumerable<(double ReturnPeriod, double Intensity)> points, double? slope, string slopeName)
    {
        (double ReturnPeriod, double Intensity)[] sorted = [.. points.Order()];
        if (sorted.Length == 1 && slope is null)
        {
            throw new InputException(place, "one point does not say how fast the hazard falls. Add a second, or give k of rate = k0 im^-k, "
                + $"as in {slopeName}3. It is about 2 where earthquakes are rare, and up to 4 where they are frequent.");
        }

        foreach (((double shorter, double weaker), (double longer, double stronger)) in sorted.Zip(sorted.Skip(1)))
        {
            string pair = $"the points at {Numbers.Brief(shorter)} and {Numbers.Brief(longer)} years";
            if (longer == shorter || stronger <= weaker)
            {
                throw new InputException(place, $"{pair} do not rise. Give each longer return period a higher intensity.");
            }

            if (Math.Log(longer / shorter) / Math.Log(stronger / weaker) is (> SteepestSlope or < FlattestSlope) and double odd)
            {
                throw new InputException(
                    place, $"{pair} give the hazard a slope of {Numbers.Brief(Numbers.Tidy(odd, 2))}, which no site has. Check their units.");
            }
        }

        return ExtendedHazard.Of([.. sorted.Select(point => point.Intensity)], [.. sorted.Select(point => 1 / point.ReturnPeriod)], slope);
    }
}
