using SdofSuite.Uncertainty;
using static SdofSuite.IO.Studies.DistributionKeys;

namespace SdofSuite.IO.Studies;

/// <summary>A table such as { distribution = "normal", mean = "5 MPa", cov = 0.13 }, in the units of the key that it stands for.</summary>
internal static class DistributionReader
{
    private static readonly string[] SizedKeys = [Mean, Median, Sd, Min, Max];

    public static Distribution Read(Setting table, Quantity quantity)
    {
        Quantity bound = quantity with { Lowest = Math.Min(0, quantity.Lowest) };
        table.Allow(DistributionKeys.Table);
        Setting[] sized = [.. SizedKeys.Select(table.Optional).OfType<Setting>()];
        if (sized.FirstOrDefault(value => value.Unit is not ("" or "%")) is { } withUnit
            && sized.FirstOrDefault(value => value.Value is (long or double) and not (0L or 0.0)) is { } bare)
        {
            throw bare.Error($"{TomlWriter.Inline(bare)} has no unit, though its neighbour is in {withUnit.Unit}. Give its unit too.");
        }

        DistributionFamily family = table.Get(Family);
        (double centre, double spread) = family switch
        {
            DistributionFamily.Normal => Normal(table.Allow(Family, Mean, Cov, Sd, Min, Max), quantity),
            DistributionFamily.Lognormal => Lognormal(table, quantity),
            _ => ((table.Allow(Family, Min, Max)[Min].As(bound) + table[Max].As(bound)) / 2, 1),
        };
        var distribution = new Distribution(
            family, centre, spread, table.Optional(Min)?.As(bound) ?? double.NegativeInfinity, table.Optional(Max)?.As(bound) ?? double.PositiveInfinity);
        return distribution.Lowest >= distribution.Highest ? throw table[Max].Error("max must be above min. Swap or correct them.")
            : !(spread > 0) ? throw table.Error("this distribution has no spread. Give it one above zero, or write a plain number.")
            : distribution.ShareKept >= 0.01 ? distribution
            : throw table.Error($"min and max keep only {Numbers.Brief(100 * distribution.ShareKept)}% of this distribution. Check their units.");
    }

    private static (double Mean, double Deviation) Normal(Setting table, Quantity quantity)
    {
        double mean = table[Mean].As(quantity);
        return (mean, table.OneOf(Cov, Sd) == Cov ? Math.Abs(mean) * table.Get(Cov) : table[Sd].As(quantity with { Lowest = 0 }));
    }

    private static (double Median, double Beta) Lognormal(Setting table, Quantity quantity)
    {
        string centreKey = table.OneOf(Mean, Median), spreadKey = table.OneOf(Cov, Beta, Sd);
        double centre = table[centreKey].As(quantity);
        if (centre <= 0 || (centreKey == Median && spreadKey == Sd))
        {
            throw table.Error("a lognormal variable needs a mean above zero with cov, sd or beta, or a median above zero with cov or beta.");
        }

        double spread = spreadKey == Sd ? table[Sd].As(quantity with { Lowest = 0 }) / centre : table.Get(spreadKey == Beta ? Beta : Cov);
        double beta = spreadKey == Beta ? spread : Math.Sqrt(Math.Log(1 + spread * spread));
        return (centreKey == Median ? centre : centre * Math.Exp(-beta * beta / 2), beta);
    }
}
