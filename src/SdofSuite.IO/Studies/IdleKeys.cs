using SdofSuite.Damage;
using SdofSuite.IO.Structures;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.Sites;
using SdofSuite.Studies;

namespace SdofSuite.IO.Studies;

/// <summary>Names the keys of a study that change no result. In a sweep, those are the keys that change none in any case.</summary>
internal sealed class IdleKeys
{
    /// <summary>By dotted key: the warning for one that has been idle so far, and null for one that has had an effect.</summary>
    private readonly OrderedDictionary<string, string?> verdicts = [];

    public IEnumerable<string> Warnings => verdicts.Values.OfType<string>();

    /// <summary>Takes in a case, with the tables that it has just been read from.</summary>
    public void Examine(Setting root, StudyCase entry)
    {
        (string Kind, Setting Entry)[] structures = [.. ModelReader.StructureTables(root)];
        Setting[] tables = [.. structures.Select(structure => structure.Entry)];
        ExamineLimits(root, tables, entry);
        ExamineDamage(root, tables, entry);
        ExamineSites(root, entry);
        ExamineBuilding(root.Optional("building"), entry);
        ExamineLocation(root["fragility"].Optional("location"), entry.Axis, entry);
        ExamineLocation(root["motions"].Optional("scaling")?.Optional("location"), entry.Scaling?.Axis, entry);
        ExamineMotions(root["motions"], entry);
        Judge(root["seed"], entry.Motions.IsRecorded && entry.Sampling is null, "the motions are recorded and no input is uncertain");
        foreach ((string kind, Setting table) in structures)
        {
            ExamineStructure(root, kind, table);
        }
    }

    public void ExamineStructure(Setting root, string kind, Setting table)
    {
        var trial = new IdleStructureKeys(root, kind, table);
        foreach (Setting key in trial.Keys().Where(IsInDoubt))
        {
            Judge(key, trial.IsIdle(key), $"with its other keys as they are, {table["name"].Text} is the same whatever this value");
        }
    }

    /// <summary>A key that only repeats its default was not meant to change anything, and a saved study has every default written out.</summary>
    private static bool WasMeant(Setting key) => key.IsOverride || !(key.IsDefault || key.RepeatsDefault);

    private bool IsInDoubt(Setting key) => WasMeant(key) && verdicts.GetValueOrDefault(key.Key, "") is not null;

    private void Judge(Setting? key, bool idle, string reason, string remedy = "")
    {
        if (key is not null && IsInDoubt(key))
        {
            string earlier = verdicts.GetValueOrDefault(key.Key) ?? $"{key.Place}: this has no effect, because {reason}. {remedy}".TrimEnd();
            verdicts[key.Key] = idle ? earlier : null;
        }
    }

    private void JudgeEach(Setting? table, IEnumerable<string>? names, bool idle, string reason, string remedy = "")
    {
        foreach (string name in table is null ? [] : names ?? table.Entries.Keys)
        {
            Judge(table!.Optional(name), idle, reason, remedy);
        }
    }

    private void ExamineLimits(Setting root, Setting[] tables, StudyCase entry)
    {
        if (root.Optional("limits") is { } common)
        {
            // A change to one limit is named by itself, since that is where the user will look.
            Setting[] changed = [.. common.Entries.Keys.Select(name => common[name]).Where(limit => limit.HoldsOverride && !common.IsOverride)];
            bool unused = tables.All(table => table.Optional("limits") is not null);
            foreach (Setting key in changed.DefaultIfEmpty(common))
            {
                Judge(key, unused, "every structure has limits of its own", $"Change {tables[0].Key}.limits, or remove them.");
            }
        }

        foreach ((Setting table, StudyStructure structure) in tables.Zip(entry.Structures))
        {
            Setting limits = table.Optional("limits") ?? root["limits"];
            LimitState? without = structure.Limits.FirstOrDefault(limit => limit.CostRatio is null);
            if (structure.Limits.FirstOrDefault(limit => limit.CostRatio is not null) is { } with)
            {
                Judge(limits[with.Name]["cost"], without is not null, $"the limit {Names.Quote(without?.Name ?? "")} has no cost", "Give every limit one.");
            }
        }
    }

    private void ExamineDamage(Setting root, Setting[] tables, StudyCase entry)
    {
        const string Unjudged = "no limit that it applies to is set on the damage index";
        const string Remedy = "It can change only the column damage_index of analyses.csv. Set a limit such as severe = { damage_index = 0.5 }.";
        static bool UsesIndex(StudyStructure structure) => structure.Limits.Any(limit => limit.Demand == Demand.DamageIndex);
        List<StudyStructure> sharing = [];
        foreach ((Setting table, StudyStructure structure) in tables.Zip(entry.Structures))
        {
            if (table.Optional("damage") is { } own)
            {
                JudgeEach(own, null, !UsesIndex(structure), Unjudged, Remedy);
            }
            else
            {
                sharing.Add(structure);
            }
        }

        if (sharing.Count == 0)
        {
            JudgeEach(root.Optional("damage"), null, idle: true, "every structure has a damage table of its own");
        }
        else
        {
            JudgeEach(root.Optional("damage"), null, !sharing.Exists(UsesIndex), Unjudged, Remedy);
        }
    }

    private void ExamineMotions(Setting motions, StudyCase entry)
    {
        if (motions.Optional("precision") is { } precision && motions.Optional("max_realizations")?.Value is long cap)
        {
            Judge(precision, cap < entry.Motions.Realizations, "motions.realizations is already above motions.max_realizations", "Raise that cap.");
        }
    }

    private void ExamineSites(Setting root, StudyCase entry)
    {
        foreach ((Setting table, StudySite site) in root["site"].Tables.Zip(entry.Sites))
        {
            JudgeEach(table, ["strain_ratio", "tolerance", "max_iterations"], site.Options.Method == SiteMethod.Linear, "linear soil is not iterated");
        }
    }

    private void ExamineBuilding(Setting? building, StudyCase entry)
    {
        Judge(building, entry.Floors is [0], "building.levels leaves every structure on the ground", "Add a floor to it, or remove the building.");
        if (building?.Optional("mode")?.Tables is { } modes)
        {
            bool Own(Setting mode, string name) => mode.Optional(name) is { IsDefault: false, RepeatsDefault: false };
            Judge(building["damping"], modes.All(mode => Own(mode, "damping")), "every mode has a damping of its own");
            Judge(building.Optional("masses"), modes.All(mode => Own(mode, "participation")), "every mode has its participation factor");
        }
    }

    private void ExamineLocation(Setting? key, IntensityAxis? axis, StudyCase entry)
    {
        bool onRock = entry.Sites.All(site => site.Column is null);
        bool onGround = entry.Floors is [0];
        bool sameAsRock = onRock && (axis?.Location == IntensityLocation.Surface || (axis?.Location == IntensityLocation.Floor && onGround));
        Judge(key, sameAsRock, "no soil column or floor lies between the rock and that place");
    }
}
