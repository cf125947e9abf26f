using SdofSuite.Damage;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Loss;

namespace SdofSuite.IO.Studies;

/// <summary>The [limits] and [damage] tables.</summary>
internal static class LimitsReader
{
    private const string ParkAngStates = "park-ang";

    /// <summary>The lower ends of the ranges in Table 2 of Bakhshi and Karimi (2008).</summary>
    private static readonly (string Name, double Index)[] Table2 =
        [("nonstructural", 0.01), ("slight", 0.1), ("moderate", 0.2), ("severe", 0.5), ("collapse", 0.85)];

    public static Quantity Displacement { get; } = new(Dimension.Length, 1e-5, 3);

    /// <summary>Limits on one demand are put in rising order; a mix keeps the order written.</summary>
    public static LimitState[] Read(Setting table)
    {
        LimitState[] limits = Expand(table).Entries.Count is > 0 and <= 100
            ? [.. table.Entries.Keys.Select(name => ReadLimit(name, table[name]))]
            : throw table.Error("give from 1 to 100 limit states, as in minor = \"5 mm\".");
        return limits.DistinctBy(limit => limit.Demand).Count() == 1 ? [.. limits.OrderBy(limit => limit.Value)] : limits;
    }

    public static ParkAng ReadDamage(Setting table) => new(
        table.Allow("index", "beta", "ultimate_displacement").Or("index", Names.Of(ParkAngForm.ParkAng)).Choice<ParkAngForm>(),
        table.Or("beta", 0.1).As(Quantity.Number(0, 2)),
        table.Optional("ultimate_displacement")?.As(Displacement));

    /// <summary>Replaces the name of a set of states by the states.</summary>
    public static Setting Expand(Setting table)
    {
        if (table.Value is not string name)
        {
            return table;
        }

        Setting states = Setting.NewTable(table.Origin);
        void Add(string state, params (string Key, double Value)[] keys)
        {
            Setting limit = states.Entries[state] = Setting.NewTable(table.Origin);
            foreach ((string key, double value) in keys)
            {
                limit.Entries.Add(key, new Setting(value, table.Origin));
            }
        }

        if (Names.Same(name, ParkAngStates))
        {
            foreach (((string state, double index), double cost) in Table2.Zip(DamageMatrix.BakhshiKarimiCostRatios))
            {
                Add(state, (Names.Of(Demand.DamageIndex), index), ("cost", cost));
            }
        }
        else
        {
            CatalogEntry entry = Catalog.TryFind(name) ?? throw table.Error(
                $"{Names.Quote(name)} is not a set of limit states. {Names.Suggest(name, Catalog.Entries.Select(known => known.Name).Prepend(ParkAngStates))}");
            foreach (CatalogState state in entry.States)
            {
                Add(state.Name, (Names.Of(Demand.Drift), state.MedianDrift), ("beta", state.Beta));
            }
        }

        table.ReplaceWith(states);
        return table;
    }

    private static LimitState ReadLimit(string name, Setting limit)
    {
        if (!limit.IsTable)
        {
            return new LimitState(name, Demand.Displacement, limit.As(Displacement));
        }

        string[] demands = [.. Enum.GetValues<Demand>().Select(Names.Of)];
        string key = limit.Allow([.. demands, "beta", "cost"]).OneOf(demands);
        Demand demand = Names.Parse<Demand>(key);
        return new LimitState(name, demand, limit[key].As(demand switch
        {
            Demand.Drift => Quantity.Fraction(1e-5, 0.2),
            Demand.Thickness => Quantity.Fraction(1e-4, 2),
            Demand.Ductility => Quantity.Number(0.01, 1000),
            Demand.Energy => new Quantity(Dimension.Energy, 1e-6, 1e12),
            Demand.DamageIndex => Quantity.Number(1e-4, 10),
            _ => Displacement,
        }))
        {
            Beta = limit.Optional("beta")?.As(Quantity.Number(0, 2)) ?? 0,
            CostRatio = limit.Optional("cost")?.As(Quantity.Fraction(0, 2)),
        };
    }
}
