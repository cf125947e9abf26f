using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>Reads acceptable annual rates. Whatever is wrong is an argument fault, to which the caller adds the place.</summary>
internal static class TargetRates
{
    public static double Parse(string text) => Numbers.TryParse(text, out double rate) && HazardKeys.AnnualRate.Allows(rate) && rate < 1
        ? rate
        : throw new ArgumentException(
            $"{Names.Quote(text)} is not an annual rate. Give one over the return period: 2e-4 is once in 5,000 years, or 1% in 50 years.");

    /// <summary>One rate for every limit state, or a list such as "minor=0.01,collapse=2e-4".</summary>
    public static RateTargets ParseList(string text, IReadOnlyList<string> limits) => text.Contains('=')
        ? ByName(Names.Items(text).Select(item => item.Split('=', 2, StringSplitOptions.TrimEntries)).Select(pair => (pair[0], pair[^1])), limits)
        : RateTargets.None with { OfEvery = Parse(text) };

    /// <summary>Each name must be that of one of the <paramref name="limits"/>, in any letter case.</summary>
    public static RateTargets ByName(IEnumerable<(string Name, string Rate)> given, IReadOnlyList<string> limits)
    {
        KeyValuePair<string, double>[] targets = [.. given.SelectMany(target => ForLimit(target.Name, target.Rate, limits))];
        return targets.GroupBy(target => target.Key).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new ArgumentException($"{Names.Quote(twice.Key)} is given two targets. Keep one.")
            : new RateTargets(null, targets.ToDictionary());
    }

    private static KeyValuePair<string, double>[] ForLimit(string name, string rate, IReadOnlyList<string> limits) =>
        limits.Where(limit => Names.Same(limit, name)).ToArray() is [_, ..] named
            ? [.. named.Select(limit => KeyValuePair.Create(limit, Parse(rate)))]
            : throw new ArgumentException($"there is no limit state {Names.Quote(name)}. {Names.Suggest(name, limits)}");
}
