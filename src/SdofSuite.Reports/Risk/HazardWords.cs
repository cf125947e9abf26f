using SdofSuite.Loss;

namespace SdofSuite.Reports.Risk;

/// <summary>Says what a hazard is, and how it was extended.</summary>
internal static class HazardWords
{
    /// <param name="hazard">With its tails.</param>
    /// <param name="source">Its file; empty for points that were typed.</param>
    /// <param name="measure">What it is on.</param>
    /// <param name="withUnit">Writes an intensity.</param>
    public static string Describe(ExtendedHazard hazard, string source, string measure, Func<double, string> withUnit)
    {
        string Point(Index index) =>
            $"{withUnit(hazard.Levels[index])} ({(hazard.AnnualRates[index] is > 0 and double rate ? RiskWords.Once(rate) : "never")})";
        string points = hazard.Levels.Count == 1 ? $"of {Point(0)}" : $"from {Point(0)} to {Point(^1)}";
        (string lower, string upper) = (Format.Fixed(hazard.LowerSlope, 1), Format.Fixed(hazard.UpperSlope, 1));
        string slopes = !hazard.HasUpperTail ? $"a slope of {lower} below"
            : lower == upper ? $"a slope of {lower}"
            : $"slopes of {lower} below and {upper} above";
        return $"Hazard: {(source == "" ? "" : $"{source}, with ")}{measure} {points}. Its tails beyond that are assumed to be power laws, with {slopes}.";
    }
}
