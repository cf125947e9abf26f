using SdofSuite.Damage;
using SdofSuite.Loss;

namespace SdofSuite.IO.Studies;

/// <summary>The [limits] and [damage] tables.</summary>
internal static class LimitsReader
{
    private const string ParkAngStates = "park-ang";

    /// <summary>The lower ends of the ranges in Table 2 of Bakhshi and Karimi (2008).</summary>
    private static readonly (string Name, double Index)[] Table2 =
        [("nonstructural", 0.01), ("slight", 0.1), ("moderate", 0.2), ("severe", 0.5), ("collapse", 0.85)];

    /// <summary>The sets of states that can be named in place of a table.</summary>
    public static IEnumerable<string> NamedSets => Catalog.Entries.Select(entry => entry.Name).Prepend(ParkAngStates);

    /// <summary>Limits on one demand are put in rising order; a mix keeps the order written.</summary>
    public static LimitState[] Read(Setting table)
    {
        LimitState[] limits = Expand(table).Entries.Count is > 0 and <= 100
            ? [.. table.Entries.Keys.Select(name => ReadLimit(name, table[name]))]
            : throw table.Error("give from 1 to 100 limit states, as in minor = \"5 mm\".");
        return limits.DistinctBy(limit => limit.Demand).Count() == 1 ? [.. limits.OrderBy(limit => limit.Value)] : limits;
    }

    public static ParkAng ReadDamage(Setting table) =>
        new(table.Allow(DamageKeys.Table).Get(DamageKeys.Index), table.Get(DamageKeys.Beta), table.Find(DamageKeys.UltimateDisplacement));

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
                Add(state, (Names.Of(Demand.DamageIndex), index), (LimitKeys.Cost, cost));
            }
        }
        else
        {
            CatalogEntry entry = Catalog.TryFind(name) ?? throw table.Error(
                $"{Names.Quote(name)} is not a set of limit states. {Names.Suggest(name, NamedSets)}");
            foreach (CatalogState state in entry.States)
            {
                Add(state.Name, (Names.Of(Demand.Drift), state.MedianDrift), (LimitKeys.Beta, state.Beta));
            }
        }

        table.ReplaceWith(states);
        return table;
    }

    private static LimitState ReadLimit(string name, Setting limit)
    {
        if (!limit.IsTable)
        {
            return new LimitState(name, Demand.Displacement, LimitKeys.Displacement.Read(limit));
        }

        string given = limit.Allow(LimitKeys.Table).OneOf([.. Names.AllOf(typeof(Demand))]);
        NumberKey demand = LimitKeys.Table.Keys.OfType<NumberKey>().Single(key => key.Name == given);
        return new LimitState(name, Names.Parse<Demand>(given), limit.Get(demand))
        {
            Beta = limit.Get(LimitKeys.Beta),
            CostRatio = limit.Find(LimitKeys.Cost),
        };
    }
}
