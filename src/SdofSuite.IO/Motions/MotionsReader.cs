using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Motions;
using SdofSuite.Studies;

namespace SdofSuite.IO.Motions;

/// <summary>The [motions] table, but for its regional model and its scaling.</summary>
internal static class MotionsReader
{
    private const int MostRealizations = 1_000_000;

    private static readonly string[] SimulationKeys = ["model", "scenarios", "realizations", "precision", "max_realizations"];

    private enum WeightChoice
    {
        Given,
        Equal,
    }

    /// <summary>Keys for every record, which an entry of motions.records may also have for itself.</summary>
    public static IReadOnlyList<string> FileKeys { get; } = ["units", "dt", "channel", "layout", "skip_lines", "depth"];

    private static string[] RecordKeys => [.. FileKeys, "channels", "input", "processing"];

    /// <summary>Checks the keys. Records take the place of any simulated motions, so that one --set moves a study to them.</summary>
    public static Setting Prepare(Setting motions, List<string> warnings)
    {
        motions.Allow([.. SimulationKeys, "records", "record_details", .. RecordKeys, "weights", "rest", "scaling"]);
        if (motions.Optional("records") is null)
        {
            return RecordKeys.Select(motions.Optional).FirstOrDefault(key => key is not null) is { } idle
                ? throw idle.Error("this applies only to recorded motions. Add motions.records, or remove it.")
                : motions;
        }

        if (SimulationKeys.Where(motions.Entries.Remove).ToArray() is { Length: > 0 } unused)
        {
            warnings.Add($"The study runs on motions.records, so these keys of [motions] are not used: {string.Join(", ", unused)}.");
        }

        return motions;
    }

    /// <summary><paramref name="region"/> is null for records.</summary>
    public static MotionSet Read(Setting motions, RegionalModel? region, long seed, Inputs inputs)
    {
        var set = new MotionSet { Seed = seed, Rest = motions.Or("rest", "0 s").As(new Quantity(Dimension.Time, 0, 600)) };
        Setting weights = motions.Or("weights", Names.Of(WeightChoice.Given));
        bool fromHazard = region is not null && HazardWeights.IsNamedIn(weights), equal = !fromHazard && weights.Choice<WeightChoice>() == WeightChoice.Equal;
        if (region is null)
        {
            set = new RecordListReader(motions, inputs).Read(set);
            return equal ? set with { Records = [.. set.Records.Select(record => record with { Weight = 1 })] } : set;
        }

        // A study may keep a list of details ready for a --set that moves it to records.
        if (motions.Optional("record_details") is { } details)
        {
            List<string> messages = details.Value is string ? inputs.Warnings : inputs.Notes;
            messages.Add($"{details.Place}: this is not used, since the study has no motions.records.");
            motions.Entries.Remove("record_details");
        }

        set = set with { Realizations = motions.Or("realizations", 50).Count(1, MostRealizations) };
        Setting list = motions["scenarios"].Expand(inputs, PresetKind.Scenarios);
        if (HazardWeights.IsNamedIn(list))
        {
            HazardWeights.ExpandBins(list, inputs);
        }

        set = set with { Scenarios = ScenarioReader.Read(list, region) };
        if (fromHazard)
        {
            foreach ((Setting entry, double share) in list.Tables.Zip(HazardWeights.Assign(weights, set.Scenarios, inputs)))
            {
                entry.Entries["weight"] = new Setting(share, weights.Origin);
            }

            weights.ReplaceWith(new Setting(Names.Of(WeightChoice.Given), weights.Origin));
            return set with { Scenarios = ScenarioReader.Read(list, region) };
        }

        return equal
            ? set with { Scenarios = [.. set.Scenarios.Zip(set.Weights(Weighting.Equal), (scenario, share) => scenario with { Weight = share })] }
            : set;
    }

    public static PrecisionTarget? ReadPrecision(Setting motions)
    {
        if (motions.Optional("precision") is { } target)
        {
            return new PrecisionTarget(target.As(Quantity.Fraction(0.001, 0.5)), motions.Or("max_realizations", 1000).Count(1, MostRealizations));
        }

        return motions.Optional("max_realizations") is { } idle
            ? throw idle.Error("this caps the search for a precision. Add motions.precision = \"5%\", or remove it.")
            : null;
    }
}
