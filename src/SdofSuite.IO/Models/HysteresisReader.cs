using SdofSuite.Hysteresis;

namespace SdofSuite.IO.Models;

/// <summary>A [hysteresis] table.</summary>
/// <param name="table">With 'rule' and that rule's keys.</param>
/// <param name="warnings">Receives what was given but has no effect.</param>
internal sealed class HysteresisReader(Setting table, List<string> warnings)
{
    private static readonly Quantity Force = new(Dimension.Force, -1e18, 1e18);

    /// <summary>For a wall: lets a backbone's forces be written as pressures on this area, in m².</summary>
    public double? FaceArea { get; init; }

    /// <summary>The backbone, when the caller has derived it.</summary>
    public Backbone? GivenBackbone { get; init; }

    /// <summary>Whether a table fixes its own forces, so that it has no use for a <see cref="GivenBackbone"/>.</summary>
    public static bool HasOwnBackbone(Setting table) =>
        table.Optional(RuleKeys.Springs) is { } springs
            ? springs.Tables.All(HasOwnBackbone)
            : (table.Optional(RuleKeys.Backbone) ?? table.Optional(RuleKeys.Stiffness)) is not null;

    public HysteresisRule Read()
    {
        table.Allow(RuleRegistry.KeysOfAnyRule);
        RuleDefinition definition = table[RuleRegistry.Rule].Build(() => RuleRegistry.Named(table[RuleRegistry.Rule].Text));
        if (table.Entries.Keys.FirstOrDefault(key => key != RuleRegistry.Rule && !definition.Has(key)) is string foreign)
        {
            string others = string.Join(" or ", RuleRegistry.All.Where(rule => rule.Has(foreign)).Select(rule => rule.Name));
            throw table[foreign].Error($"the {definition.Name} rule has no such key. Remove it, or use {others}.");
        }

        return table.Build(() => definition.Read(this));
    }

    /// <summary>In N. On a wall it may be a face pressure too, so there only its unit can say which it is.</summary>
    public static double Load(Setting load, double? faceArea) => (faceArea, load.Unit) switch
    {
        (double area, string unit) when Dimension.Pressure.SizeOf(unit) is not null => area * load.As(new Quantity(Dimension.Pressure, -1e6, 1e6)),
        (not null, "") when load.As(Force) != 0 =>
            throw load.Error($"{TomlWriter.Inline(load)} could be a face pressure or a total load. Give its unit, as in \"2 kPa\" or \"20 kN\"."),
        _ => load.As(Force),
    };

    public double Get(NumberKey key) => table.Get(key);

    public double? Find(NumberKey key) => table.Find(key);

    /// <summary>Warns if a key was given a value of its own, though the one that it needs is absent. The <paramref name="reason"/> follows "because".</summary>
    public void WarnIfIdle(Key key, Key needed, string reason)
    {
        if (table.Optional(needed) is null && table[key] is { IsDefault: false, RepeatsDefault: false } idle)
        {
            idle.Warn($"this has no effect, because {reason}.");
        }
    }

    /// <summary>Null if the group is absent, or the field is and need not be there.</summary>
    public double? Field(FieldGroup key, NumberKey field)
    {
        if (table.Optional(key) is not { } group)
        {
            return null;
        }

        string[] fields = key.Fields.Names;
        if (group.Value is List<Setting> items && items.Count == fields.Length)
        {
            return field.Read(group.Items[Array.IndexOf(fields, field.Name)]);
        }

        if (!group.IsTable)
        {
            throw group.Error($"expected a table, as in {key} = {{ {string.Join(", ", fields.Select(name => $"{name} = ..."))} }}.");
        }

        group.Allow(fields);
        return field.Otherwise == Key.Required ? group.Get(field) : group.Find(field);
    }

    /// <summary>The springs in parallel. Those with no backbone of their own take the given one.</summary>
    public HysteresisRule[] Springs() => [.. table[RuleKeys.Springs].Tables.Select(spring =>
        new HysteresisReader(spring, warnings) { FaceArea = FaceArea, GivenBackbone = HasOwnBackbone(spring) ? null : GivenBackbone }.Read())];

    public ElasticRule Elastic()
    {
        if (GivenBackbone is null && table.OneOf(RuleKeys.Backbone, RuleKeys.Stiffness) == RuleKeys.Stiffness)
        {
            return new ElasticRule(table.Get(RuleKeys.Stiffness));
        }

        Backbone line = GivenBackbone ?? Points(table[RuleKeys.Backbone], largestYield: 1e6);
        if (line.Points.Count > 1)
        {
            warnings.Add($"{table.Place}: the elastic rule uses only the backbone's first slope.");
        }

        return new ElasticRule(line.InitialStiffness);
    }

    public Backbone Positive() => GivenBackbone ?? Points(table[RuleKeys.Backbone]);

    public Backbone? Negative() => table.Optional(RuleKeys.NegativeBackbone) is { } list ? Points(list, mayBeSigned: true) : null;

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
        if (table.Optional(RuleKeys.StrengthLoss)?.Allow(RuleKeys.StrengthLoss.Fields) is not { } loss)
        {
            return null;
        }

        bool cycles = loss.Get(RuleKeys.LossBy) == LossBasis.Cycles;
        double start = loss[RuleKeys.LossStart].As(RuleKeys.LossStart.Range with { Lowest = cycles ? 0 : 1 });
        double end = loss.Get(RuleKeys.LossEnd);
        double residual = loss.Get(RuleKeys.LossResidual);
        return loss.Build(() => cycles ? StrengthLoss.ByCycles(start, end, residual) : StrengthLoss.ByDuctility(start, end, residual));
    }
}
