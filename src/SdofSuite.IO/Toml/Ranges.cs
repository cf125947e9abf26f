using System.Globalization;

namespace SdofSuite.IO.Toml;

/// <summary>Values written as a list, or as a range such as { from = "0.1 g", to = "1 g", count = 10 }.</summary>
internal static class Ranges
{
    public static bool IsRange(Setting setting) =>
        setting.IsTable && (setting.Entries.ContainsKey(RangeKeys.From) || setting.Entries.ContainsKey(RangeKeys.To));

    /// <summary>A range's values are in the unit of its start. A single value is a list of one.</summary>
    public static IReadOnlyList<Setting> Values(Setting setting)
    {
        if (!IsRange(setting))
        {
            return setting.Value is List<Setting> ? setting.NonEmptyItems : [setting];
        }

        setting.Allow(RangeKeys.Table);
        (double from, string unit) = Split(setting[RangeKeys.From]);
        double to = InUnit(setting[RangeKeys.To], unit);
        bool log = setting.Get(RangeKeys.Spacing) == Spacing.Log;
        if (to <= from || (log && from <= 0))
        {
            throw setting.Error($"the range runs from {Numbers.Brief(from)} to {Numbers.Brief(to)}. Make it rise{(log ? ", from above zero" : "")}.");
        }

        if (log && setting.Optional(RangeKeys.Step) is { } step)
        {
            step.Warn("this has no effect, because a range with log spacing is divided by its count.");
        }

        bool byCount = log || setting.OneOf(RangeKeys.Count, RangeKeys.Step) == RangeKeys.Count;
        int count = byCount ? setting.Get(RangeKeys.Count) : Steps(setting[RangeKeys.Step], to - from, unit) + 1;
        return [.. Enumerable.Range(0, count).Select(i => i / (count - 1.0))
            .Select(share => Numbers.Tidy(log ? from * Math.Pow(to / from, share) : from + share * (to - from), log ? 4 : 10))
            .Select(value => new Setting(unit == "" ? value : $"{Numbers.Exact(value)} {unit}", setting.Origin))];
    }

    /// <summary>The number and the unit of a setting; null if it is no number.</summary>
    public static (double Number, string Unit)? TrySplit(Setting setting) => setting.Value switch
    {
        long or double => (Convert.ToDouble(setting.Value, CultureInfo.InvariantCulture), ""),
        string text when Quantity.UnitOf(text) is var unit && Numbers.TryParse(text.TrimEnd()[..^unit.Length], out double number) => (number, unit),
        _ => null,
    };

    private static (double Number, string Unit) Split(Setting end) => TrySplit(end) is var (number, unit) && double.IsFinite(number)
        ? (number, unit)
        : throw end.Error($"{TomlWriter.Inline(end)} is not a number. Give one, with its unit in quotes if it has one.");

    private static double InUnit(Setting end, string unit)
    {
        (double number, string own) = Split(end);
        double ratio = (own == unit ? 1 : Dimensions.Ratio(own, unit))
            ?? throw end.Error($"{TomlWriter.Inline(end)} cannot be put in the unit of 'from'. Give each number of the range its unit, or none of them.");
        return ratio == 1 ? number : Numbers.Tidy(number * ratio);
    }

    private static int Steps(Setting step, double span, string unit)
    {
        double steps = span / InUnit(step, unit);
        return steps >= 0.999 && steps < RangeKeys.Count.Highest && Math.Abs(steps - Math.Round(steps)) < 1e-6
            ? (int)Math.Round(steps)
            : throw step.Error(
                $"{TomlWriter.Inline(step)} does not divide the range into 1 to {RangeKeys.Count.Highest} equal steps. Change it, or give a count.");
    }
}
