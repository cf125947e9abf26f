using SdofSuite.Numerics;

namespace SdofSuite.Workflows;

/// <summary>A flag's values between commas. An item may be a range, first:last:count, evenly spaced in the logarithm.</summary>
internal static class ValueList
{
    private const int MostInRange = 1000;

    /// <summary>Without repeats. <paramref name="parse"/> reads one value with its unit.</summary>
    public static double[] Parse(string flag, string list, Func<string, double> parse) =>
        [.. Names.Items(list).SelectMany(item => item.Contains(':') ? Range(flag, item, parse) : [parse(item)]).Distinct()];

    /// <summary>The values as they were typed: the single ones, and the ends of ranges.</summary>
    public static string[] Written(string list) => [.. Names.Items(list).SelectMany(item => item.Split(':', StringSplitOptions.TrimEntries).Take(2))];

    /// <summary>Null unless a number other than zero lacks the unit that another has. <paramref name="takenAs"/> is what it then means.</summary>
    public static string? BareDoubt(string flag, IReadOnlyList<string> values, string takenAs)
    {
        string? bare = values.FirstOrDefault(value => Numbers.TryParse(value, out double number) && number != 0);
        string? withUnit = values.FirstOrDefault(value => Quantity.UnitOf(value) != "");
        return bare is null || withUnit is null
            ? null
            : $"{flag} has {bare} with no unit beside {withUnit}, so it is taken as {takenAs}. Give each number its unit.";
    }

    private static IEnumerable<double> Range(string flag, string item, Func<string, double> parse)
    {
        if (item.Split(':') is not [string from, string to, string howMany] || !Numbers.TryParse(howMany, out double count)
            || !double.IsInteger(count) || count is < 2 or > MostInRange)
        {
            throw new InputException(flag, $"{Names.Quote(item)} is not first:last:count, with a whole count from 2 to {MostInRange}. Correct the range.");
        }

        (double first, double last) = (parse(from), parse(to));
        return first > 0 && last > first && double.IsFinite(last / first)
            ? Interpolation.LogSpaced(first, last, (int)count).Select(value => Numbers.Tidy(value, 12))
            : throw new InputException(flag, $"{Names.Quote(item)} must rise from above zero, since a range is evenly spaced in the logarithm. Correct it.");
    }
}
