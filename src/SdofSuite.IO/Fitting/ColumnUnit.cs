namespace SdofSuite.IO.Fitting;

/// <summary>Numbers in flags that refer to a column, and so are in its unit and not in SI.</summary>
internal static class ColumnUnit
{
    private static readonly Dimension[] Dimensions =
        [Dimension.Fraction, Dimension.Length, Dimension.Pressure, Dimension.Velocity, Dimension.Acceleration,
            Dimension.Force, Dimension.Energy, Dimension.Time];

    /// <summary>A bare number is taken as it is, and one with a unit is converted to <paramref name="unit"/>.</summary>
    public static double Parse(string flag, string text, string unit)
    {
        string given = Quantity.UnitOf(text);
        if (!Numbers.TryParse(text.TrimEnd()[..^given.Length], out double number) || Math.Abs(number) > 1e100)
        {
            throw new InputException(flag, $"{Names.Quote(text)} is not a number. Give one with a decimal point.");
        }

        if (given == "" || given == unit)
        {
            return number;
        }

        return Ratio(given, unit) is double ratio
            ? Numbers.Tidy(number * ratio)
            : throw new InputException(flag, $"{Names.Quote(text)} cannot be converted, as the column {(unit == "" ? "states no unit" : $"is in {unit}")}. "
                + "Give a bare number in the unit of the column.");
    }

    public static double Positive(string flag, string text, string unit) => Parse(flag, text, unit) is double value and >= 1e-100
        ? value
        : throw new InputException(flag, $"{Names.Quote(text)} is not above zero. Give a number that is.");

    public static double[] List(string flag, string text, string unit, List<string> warnings)
    {
        string[] items = FitTable.Split(text);
        if (items.Length == 0)
        {
            throw new InputException(flag, "the list is empty. Give numbers separated by commas.");
        }

        WarnOfBareNumbers(flag, items, unit, warnings);
        return [.. items.Select(item => Parse(flag, item, unit))];
    }

    /// <summary>A number without a unit, in a list whose others have one, may have been meant in theirs.</summary>
    public static void WarnOfBareNumbers(string flag, string[] items, string unit, List<string> warnings)
    {
        string? bare = Array.Find(items, item => Numbers.TryParse(item.Trim(), out double number) && number != 0);
        if (bare is not null && Array.Find(items, item => Quantity.UnitOf(item) != "") is string stated)
        {
            warnings.Add($"{flag}: {Names.Quote(bare.Trim())} has no unit beside {Names.Quote(stated.Trim())}, and was taken in that of the column, {unit}. "
                + "Give every number its unit.");
        }
    }

    /// <summary>The size of <paramref name="given"/> in <paramref name="unit"/>; null unless both are units of one quantity.</summary>
    public static double? Ratio(string given, string unit) => given == "" || unit == "" ? null
        : Dimensions.Select(dimension => dimension.SizeOf(given) / dimension.SizeOf(unit)).FirstOrDefault(ratio => ratio is not null);
}
