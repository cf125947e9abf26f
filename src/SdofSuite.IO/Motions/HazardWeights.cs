using SdofSuite.IO.Hazard;
using SdofSuite.Motions;

namespace SdofSuite.IO.Motions;

/// <summary>Scenarios, or the weights of given ones, from OpenQuake disaggregation files.</summary>
internal static class HazardWeights
{
    public static bool IsNamedIn(Setting setting) =>
        setting.Value is List<Setting> items ? items.Any(IsNamedIn) : setting.IsTable && setting.Entries.ContainsKey(DisaggregationKeys.File);

    /// <summary>Replaces { disaggregation = "file" } by the file's heaviest bins.</summary>
    public static void ExpandBins(Setting scenarios, Inputs inputs)
    {
        int most = scenarios.Allow(DisaggregationKeys.OfScenarios).Get(DisaggregationKeys.Most);
        ILookup<bool, (double Magnitude, double Distance, double Weight)> byRange = Open(scenarios, inputs).Bins
            .ToLookup(bin => bin.Magnitude <= Plausible.Magnitude.Highest && bin.Distance <= Plausible.Distance.Highest);
        (double Magnitude, double Distance, double Weight)[] bins = [.. byRange[true].OrderByDescending(bin => bin.Weight).Take(most).Order()];
        double kept = bins.Sum(bin => bin.Weight);
        inputs.Warnings.Add($"{scenarios.Place}: the {bins.Length} heaviest bins, with {Percent(kept)} of the hazard, are the scenarios. "
            + "Their distances are taken as hypocentral.");
        if (byRange[false].Sum(bin => bin.Weight) is > 0 and double beyond)
        {
            inputs.Warnings.Add($"{scenarios.Place}: {Percent(beyond)} of the hazard is too large or too distant to simulate, and is left out.");
        }

        scenarios.ReplaceWith(new Setting(
            bins.Select(bin =>
            {
                Setting entry = Setting.NewTable(scenarios.Origin);
                entry.Entries[ScenarioKeys.Magnitude] = new Setting(bin.Magnitude, entry.Origin);
                entry.Entries[ScenarioKeys.Distance] = new Setting(Math.Max(bin.Distance, Plausible.Distance.Lowest), entry.Origin);
                entry.Entries[ScenarioKeys.Weight] = new Setting(bin.Weight / kept, entry.Origin);
                return entry;
            }).ToList(),
            scenarios.Origin));
    }

    /// <summary>Each bin's share goes to the level's nearest scenario, a unit of magnitude counting as a factor of e in distance.</summary>
    public static double[] Assign(Setting weights, IReadOnlyList<Scenario> scenarios, Inputs inputs)
    {
        double[] shares = new double[scenarios.Count];
        IReadOnlyList<Setting> sources = [.. weights.Tables.Select(source => source.Allow(DisaggregationKeys.OfWeights))];
        foreach (IGrouping<double?, (int Index, Scenario Item)> level in scenarios.Index().GroupBy(scenario => scenario.Item.TargetPgv))
        {
            Setting[] matching = [.. sources.Where(source => source.Find(DisaggregationKeys.Pgv) is not double pgv || pgv == level.Key)];
            if (matching is not [Setting only])
            {
                throw weights.Error($"{matching.Length} files apply to the scenarios at {Numbers.Brief(1000 * level.Key ?? 0)} mm/s. "
                    + "Give one file for all levels, or one with its 'pgv' for each.");
            }

            double far = 0;
            foreach ((double magnitude, double distance, double weight) in Open(only, inputs).Bins)
            {
                double Separation(Scenario scenario) => double.Hypot(scenario.Magnitude - magnitude, Math.Log(scenario.Distance / Math.Max(distance, 1)));
                (int index, Scenario nearest) = level.MinBy(near => Separation(near.Item));
                shares[index] += weight;
                far += Separation(nearest) > 1 ? weight : 0;
            }

            if (far > 0.25)
            {
                inputs.Warnings.Add($"{only.Place}: over a quarter of this hazard is more than a unit of magnitude, or a factor of e in distance, "
                    + "from the scenario that stands for it. Add scenarios that cover it.");
            }
        }

        foreach (Setting source in sources.Where(source => source.Find(DisaggregationKeys.Pgv) is double pgv && !HasLevel(scenarios, pgv)))
        {
            inputs.Warnings.Add($"{source.Place}: no scenario has this pgv, so the file {source.Get(DisaggregationKeys.File)} is not used.");
        }

        return [.. shares.Select(share => Math.Min(1, share))];
    }

    private static bool HasLevel(IReadOnlyList<Scenario> scenarios, double pgv) => scenarios.Any(scenario => scenario.TargetPgv == pgv);

    private static string Percent(double share) => $"{Numbers.Brief(Numbers.Tidy(100 * share, 3))}%";

    private static Disaggregation Open(Setting source, Inputs inputs)
    {
        string? realization = source.Optional(DisaggregationKeys.Realization) switch
        {
            null => null,
            { Value: string } name => name.Text,
            Setting number => $"{number.Count(0, int.MaxValue)}",
        };
        Setting path = source[DisaggregationKeys.File];
        TextFile file = inputs.Open(path.Text, path.Origin.Folder);
        return Disaggregation.Read(file, source.Optional(DisaggregationKeys.Imt)?.Text, source.Find(DisaggregationKeys.Poe), realization);
    }
}
