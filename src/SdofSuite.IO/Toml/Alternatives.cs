namespace SdofSuite.IO.Toml;

/// <summary>Other values that a setting could have had, from the way in which it was read.</summary>
internal static class Alternatives
{
    /// <summary>Near values come first, since they are the likeliest to be valid and the first that makes a difference ends the search.</summary>
    private static readonly double[] Factors = [0.9, 1.1, 0.5, 2, 0.1, 10];

    /// <summary>Empty for a setting that was not read as a number, a choice or a flag.</summary>
    public static IEnumerable<object> Of(Setting setting) => (setting.ReadAs, setting.Value) switch
    {
        (Quantity quantity, _) when Ranges.TrySplit(setting) is var (number, unit) => Numbers(quantity.Convert(number, unit), quantity),
        (Type { IsEnum: true } choices, string chosen) => Enum.GetNames(choices).Select(Text.Names.OfMember).Where(name => !Text.Names.Same(name, chosen)),
        (_, bool flag) => [!flag],
        (Type, long count) => [count + 1, count - 1, 2 * count],
        _ => [],
    };

    private static IEnumerable<object> Numbers(double value, Quantity quantity)
    {
        double width = quantity.Highest - quantity.Lowest;
        double[] across = [quantity.Lowest, quantity.Lowest + width / 100, quantity.Lowest + width / 2, quantity.Highest];
        return Factors.Select(factor => factor * value).Concat(across)
            .Where(other => other != value && quantity.Allows(other))
            .Select(other => (object)$"{Text.Numbers.Exact(other)} {quantity.Dimension.SiSymbol}");
    }
}
