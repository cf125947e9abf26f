namespace SdofSuite.IO.Hazard;

/// <summary>Reads acceptable annual rates. Whatever is wrong is an argument fault, to which the caller adds the place.</summary>
internal static class TargetRates
{
    public static double Parse(string text) => Numbers.TryParse(text, out double rate) && HazardKeys.AnnualRate.Allows(rate) && rate < 1
        ? rate
        : throw new ArgumentException(
            $"{Names.Quote(text)} is not an annual rate. Give one over the return period: 2e-4 is once in 5,000 years, or 1% in 50 years.");

    /// <summary>The target of each of the <paramref name="limits"/> that a name stands for.</summary>
    public static KeyValuePair<string, double>[] ForLimit(string name, string rate, IReadOnlyList<string> limits) =>
        limits.Where(limit => Names.Same(limit, name)).ToArray() is [_, ..] named
            ? [.. named.Select(limit => KeyValuePair.Create(limit, Parse(rate)))]
            : throw new ArgumentException($"there is no limit state {Names.Quote(name)}. {Names.Suggest(name, limits)}");
}
