using SdofSuite.Hysteresis;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;

namespace SdofSuite.IO.Models;

/// <summary>A [hysteresis] table.</summary>
/// <param name="table">With 'rule' and that rule's keys.</param>
/// <param name="warnings">Receives what was given but has no effect.</param>
internal sealed class HysteresisReader(Setting table, List<string> warnings)
{
    private static readonly Quantity Force = new(Dimension.Force, -1e18, 1e18);

    private enum LossBasis
    {
        Cycles,
        Ductility,
    }

    /// <summary>For a wall: lets a backbone's forces be written as pressures on this area, in m².</summary>
    public double? FaceArea { get; init; }

    /// <summary>The backbone, when the caller has derived it.</summary>
    public Backbone? GivenBackbone { get; init; }

    /// <summary>Whether a table fixes its own forces, so that it has no use for a <see cref="GivenBackbone"/>.</summary>
    public static bool HasOwnBackbone(Setting table) =>
        table.Optional("spring") is { } springs ? springs.Tables.All(HasOwnBackbone) : (table.Optional("backbone") ?? table.Optional("stiffness")) is not null;

    public HysteresisRule Read()
    {
        table.Allow(["rule", .. RuleRegistry.All.SelectMany(rule => rule.Keys).Select(key => key.Name).Distinct()]);
        RuleDefinition definition = table["rule"].Build(() => RuleRegistry.Named(table["rule"].Text));
        if (table.Entries.Keys.FirstOrDefault(key => key != "rule" && !definition.Has(key)) is string foreign)
        {
            string others = string.Join(" or ", RuleRegistry.All.Where(rule => rule.Has(foreign)).Select(rule => rule.Name));
            throw table[foreign].Error($"the {definition.Name} rule has no such key. Remove it, or use {others}.");
        }

        HysteresisRule built = table.Build(() => definition.Read(this));
        if (built is ImkRule && table.Optional("capacity") is null && table["exponent"] is { IsDefault: false, RepeatsDefault: false } exponent)
        {
            exponent.Warn("this has no effect, because no mode has a capacity, so none deteriorates.");
        }

        return built;
    }

    /// <summary>In N. On a wall it may be a face pressure too, so there only its unit can say which it is.</summary>
    public static double Load(Setting load, double? faceArea) => (faceArea, load.Unit) switch
    {
        (double area, string unit) when Dimension.Pressure.SizeOf(unit) is not null => area * load.As(new Quantity(Dimension.Pressure, -1e6, 1e6)),
        (not null, "") when load.As(Force) != 0 =>
            throw load.Error($"{TomlWriter.Inline(load)} could be a face pressure or a total load. Give its unit, as in \"2 kPa\" or \"20 kN\"."),
        _ => load.As(Force),
    };

    /// <summary>A plain number, which is set to <paramref name="fallback"/> if it is absent.</summary>
    public double Number(string key, double fallback, double lowest, double highest) => table.Or(key, fallback).As(Quantity.Number(lowest, highest));

    public double? OptionalNumber(string key, double lowest, double highest) => table.Optional(key)?.As(Quantity.Number(lowest, highest));

    /// <summary>
    /// One of the numbers that a key groups, as in pinching = { x = 0.6, y = 0.25 } or, in the order of the key's fields,
    /// pinching = [0.6, 0.25]. Null if the key is absent, or the field is and need not be there.
    /// </summary>
    public double? Field(RuleKey key, string field, Quantity quantity, bool required = false)
    {
        if (table.Optional(key.Name) is not { } group)
        {
            return null;
        }

        if (group.Value is List<Setting> items && items.Count == key.Fields.Length)
        {
            return group.Items[Array.IndexOf(key.Fields, field)].As(quantity);
        }

        if (group.Value is not OrderedDictionary<string, Setting>)
        {
            throw group.Error($"expected a table, as in {key.Name} = {{ {string.Join(", ", key.Fields.Select(name => $"{name} = ..."))} }}.");
        }

        group.Allow(key.Fields);
        return (required ? group[field] : group.Optional(field))?.As(quantity);
    }

    /// <summary>The springs in parallel. Those with no backbone of their own take the given one.</summary>
    public HysteresisRule[] Springs() => [.. table["spring"].Tables.Select(spring =>
        new HysteresisReader(spring, warnings) { FaceArea = FaceArea, GivenBackbone = HasOwnBackbone(spring) ? null : GivenBackbone }.Read())];

    public ElasticRule Elastic()
    {
        if (GivenBackbone is null && table.OneOf("backbone", "stiffness") == "stiffness")
        {
            return new ElasticRule(table["stiffness"].As(new Quantity(Dimension.Stiffness, 1e-6, 1e15)));
        }

        Backbone line = GivenBackbone ?? Points(table["backbone"], largestYield: 1e6);
        if (line.Points.Count > 1)
        {
            warnings.Add($"{table.Place}: the elastic rule uses only the backbone's first slope.");
        }

        return new ElasticRule(line.InitialStiffness);
    }

    public Backbone Positive() => GivenBackbone ?? Points(table["backbone"]);

    public Backbone? Negative() => table.Optional("negative_backbone") is { } list ? Points(list, mayBeSigned: true) : null;

    /// <summary>A leading origin is dropped, and the negative side may be written with or without its minus signs.</summary>
    private Backbone Points(Setting list, double largestYield = 2, bool mayBeSigned = false)
    {
        var any = new Quantity(Dimension.Length, -1e6, 1e6);
        (Setting Displacement, Setting Force)[] pairs =
            [.. list.Pairs("[displacement, force]").SkipWhile(pair => pair.First.As(any) == 0 && Load(pair.Second, FaceArea) == 0)];
        double sign = mayBeSigned && pairs.All(pair => pair.Displacement.As(any) < 0) ? -1 : 1;
        return list.Build(() => new Backbone([.. pairs.Select((pair, i) =>
        {
            double reach = i == 0 ? largestYield : 1e6;
            Quantity range = sign > 0 ? any with { Lowest = 0, Highest = reach } : any with { Lowest = -reach, Highest = 0 };
            return (sign * pair.Displacement.As(range), sign * Load(pair.Force, FaceArea) + 0.0);
        })]));
    }

    public StrengthLoss? Loss()
    {
        if (table.Optional("strength_loss")?.Allow("by", "start", "end", "residual") is not { } loss)
        {
            return null;
        }

        bool cycles = loss["by"].Choice<LossBasis>() == LossBasis.Cycles;
        double start = loss["start"].As(Quantity.Number(cycles ? 0 : 1, 1e6)), end = loss["end"].As(Quantity.Number(0, 1e6));
        double residual = loss["residual"].As(Quantity.Fraction(0.01, 1));
        return loss.Build(() => cycles ? StrengthLoss.ByCycles(start, end, residual) : StrengthLoss.ByDuctility(start, end, residual));
    }
}
