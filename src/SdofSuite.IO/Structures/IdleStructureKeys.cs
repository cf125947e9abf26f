using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.Pushover;

namespace SdofSuite.IO.Structures;

/// <summary>
/// Finds the keys of a wall, a building or an oscillator that change nothing, by reading its table again with other values of each.
/// So it needs no list of which keys go together.
/// </summary>
internal sealed class IdleStructureKeys(Setting root, string kind, Setting entry)
{
    /// <summary>The table as it stands.</summary>
    private Behaviour? original;

    /// <summary>
    /// The values of a table that has been read, apart from those that the study judges by. A building is described whole, and
    /// most of its numbers bear on failure modes that do not govern, so only those that --set or a sweep changes are among them.
    /// </summary>
    public IEnumerable<Setting> Keys() => entry.Entries.Keys.Except(StructureKeys.Table.Names).SelectMany(name => Values(entry[name]))
        .Where(key => kind != "masonry" || key.IsOverride || key.ReadAs is not Quantity);

    /// <summary>True if some other value is valid, and every one that is gives the same structure.</summary>
    public bool IsIdle(Setting key)
    {
        original ??= Read(entry.Copy());
        bool tried = false;
        foreach (object other in Alternatives.Of(key))
        {
            if (Read(CopyWith(key, other)) is { } changed)
            {
                tried = true;
                if (changed != original)
                {
                    return false;
                }
            }
        }

        return tried;
    }

    private static IEnumerable<Setting> Values(Setting setting)
    {
        if (setting.Value is List<Setting>)
        {
            return setting.Items.Where(item => item.IsTable).SelectMany(Values);
        }

        if (!setting.IsTable || setting.ReadAs is not null)
        {
            return [setting];
        }

        // A model file serves other commands too, so what it holds beside its rule need not matter here.
        bool servesOthers = setting.Name is "oscillator" or "calibration";
        IEnumerable<string> names = setting.Entries.Keys.Where(name => name != ModelKeys.Member);
        return names.SelectMany(name => Values(setting[name])).Where(key => !servesOthers || key.WasPut);
    }

    private Setting CopyWith(Setting key, object value)
    {
        var written = new Setting(key.Value, key.Origin);
        key.ReplaceWith(new Setting(value, key.Origin));
        Setting copy = entry.Copy();
        key.ReplaceWith(written);
        return copy;
    }

    /// <summary>Null if the table is refused.</summary>
    private Behaviour? Read(Setting table) => StructureTrial.Read(root, kind, table) is { } system ? Behaviour.Of(system) : null;

    /// <summary>All that an analysis and its demands depend on.</summary>
    private sealed record Behaviour(
        string Rule, (double, double, DampingModel?, double, double?) Dynamics, (double, double) Collapse, (double, double?, double?, double?) Gauge,
        SupportMotion? Supports, (double?, (double, double)?) Test)
    {
        public static Behaviour Of(EquivalentSystem system)
        {
            Oscillator oscillator = system.Oscillator;
            bool dashpotCanVary = oscillator.Damping > 0 && oscillator.Rule is not ElasticRule;
            double? restitution = oscillator.Rule is ElasticRule ? null : oscillator.Restitution;
            string uncracked = oscillator.Rule is BondedRule bonded ? ModelWriter.Text(new RockingRule(bonded.Uncracked)) : "";
            return new Behaviour(
                uncracked + ModelWriter.Text(oscillator.CrackedRule),
                (oscillator.Mass, oscillator.Damping, dashpotCanVary ? oscillator.DampingModel : null, oscillator.StabilityCoefficient, restitution),
                oscillator.CollapseLimits,
                (system.DisplacementShare, system.DriftHeight, system.Thickness, system.UltimateDisplacement),
                system.Supports,
                (system.TestedDisplacement, system.YieldPoint));
        }
    }
}
