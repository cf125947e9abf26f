using SdofSuite.IO.Motions;
using SdofSuite.IO.Results;
using SdofSuite.IO.Structures;
using SdofSuite.Studies;

namespace SdofSuite.IO.Studies;

/// <summary>A study, and the TOML that defines it with every default filled in and every reference written out.</summary>
internal sealed class StudyFile
{
    /// <summary>Tables in which the names of judging keys mean something else: a rule has its own 'damage', and a variable may have any name.</summary>
    private static readonly string[] ModelTables = ["hysteresis", "variables"];

    private readonly Setting root;

    private StudyFile(Setting root, StudyPlan study) => (this.root, Study, ResolvedToml) = (root, study, TomlWriter.Write(root));

    /// <summary>Those that say how analyses are judged and shown, and change none.</summary>
    private static string[] JudgingKeys => field ??=
        [.. new[] { StudyKeys.Table, StructureKeys.Table, MotionKeys.Table, ScenarioKeys.Table, RecordEntryKeys.Table }
            .SelectMany(table => table.Tagged(KeyTags.Judging))];

    public StudyPlan Study { get; }

    public string ResolvedToml { get; }

    public string Definition => StudyDefinition.Of(root);

    /// <summary>The part of the definition that decides the analyses.</summary>
    public string AnalysisDefinition => StudyDefinition.Of(Without(root.Copy(), (key, _) => JudgingKeys.Contains(key), ModelTables));

    /// <summary>Any <paramref name="records"/> take the place of motions.records, before the <paramref name="overrides"/> are applied.</summary>
    public static StudyFile Read(
        Inputs inputs, string path, IEnumerable<string> overrides, ReadContext? reading = null, IReadOnlyList<GivenRecord>? records = null)
    {
        Setting root = TomlReader.Read(inputs.Open(path));
        if (records is [_, ..])
        {
            GivenRecord.Hold(records, inputs);
            Overrides.Put(root, "motions.records", GivenRecord.AsList(records), _ => { });
        }

        string[] changed = [.. overrides.Select(assignment => Overrides.Apply(root, assignment, inputs.Warnings, setting => ExpandOnTheWay(setting, inputs)))];
        FormatVersion.Check(root).Context = reading ??= new ReadContext();
        root.Allow(StudyKeys.Table);
        string? title = reading.Part(() => root.Or(StudyKeys.Title, Path.GetFileNameWithoutExtension(path)).Text);
        string? question = reading.Part(() => root.Optional(StudyKeys.Question)?.Text ?? "");
        string[]? assumptions = reading.Part(() => StudyKeys.Assumptions.In(root).Items.Select(item => item.Text).ToArray());
        SweepReader? sweep = root.Optional(StudyKeys.Sweep) is { } table ? reading.Part(() => new SweepReader(table, inputs)) : null;
        var cases = new CaseList(root, inputs, setting => ExpandOnTheWay(setting, inputs));
        if (sweep is null)
        {
            cases.AddPlain();
        }
        else
        {
            cases.CheckPlain();
            CheckOverlaps(root, sweep.Keys, changed, inputs);
            ClearDefaultsNear(root, sweep.Keys);
            cases.AddAll(sweep);
        }

        var study = new StudyPlan
        {
            Title = title!,
            Question = question!,
            Assumptions = assumptions!,
            Parameters = sweep?.Parameters ?? [],
            Cases = cases.Sampled(),
            Precision = MotionsReader.ReadPrecision(root[StudyKeys.Motions]),
        };
        study = WithSavedLevels(study, root[StudyKeys.Motions], reading);
        StudySize.CheckPrecision(root, study);
        string[] warnings = [.. inputs.Warnings.Concat(cases.IdleKeyWarnings).Concat(PlanWarnings.Of(study)).Distinct()];
        inputs.Warnings.Clear();
        inputs.Warnings.AddRange(warnings);
        return new StudyFile(root, study);
    }

    public void RefuseShardsIfSizeIsOpen(string place)
    {
        if (Study.Precision is not null)
        {
            throw new InputException(
                place, "a study with motions.precision decides its own size, so it cannot be cut up. Remove that key and set motions.realizations.");
        }
    }

    public StudyFile WithRealizations(int realizations)
    {
        Setting copy = root.Copy();
        copy[StudyKeys.Motions].Entries[MotionKeys.Realizations] = Setting.From(realizations, copy.Origin);
        return new StudyFile(copy, Study.WithRealizations(realizations));
    }

    /// <summary>The levels that were found for each case are saved with the study, so that its results open whatever a later search would find.</summary>
    public StudyFile WithLevels(IReadOnlyList<IReadOnlyList<double>> levels)
    {
        Setting copy = root.Copy();
        copy[StudyKeys.Motions].Entries[MotionKeys.LevelsFound] = Setting.From(levels.Select(found => found.ToArray()).ToArray(), copy.Origin);
        return new StudyFile(copy, Study.WithLevels(levels));
    }

    /// <summary>A new run finds its levels again, since its keys may have changed.</summary>
    private static StudyPlan WithSavedLevels(StudyPlan study, Setting motions, ReadContext reading)
    {
        if (!reading.IsOfSavedRun || motions.Optional(MotionKeys.LevelsFound) is not { } found)
        {
            motions.Entries.Remove(MotionKeys.LevelsFound);
            return study;
        }

        Quantity anyLevel = Quantity.Number(0, double.MaxValue);
        double[][] levels = [.. found.Items.Select(ofCase => ofCase.Items.Select(level => level.As(anyLevel)).ToArray())];
        return levels.Length == study.Cases.Count
            ? study.WithLevels(levels)
            : throw found.Error($"these are the levels of {levels.Length} cases, but there are now {study.Cases.Count}. Use 'sdof run' for other cases.");
    }

    /// <summary>Lets a key reach inside a preset or a file, as in motions.model.kappa=0.02.</summary>
    private static void ExpandOnTheWay(Setting setting, Inputs inputs) => _ = setting.Key.Split('.') switch
    {
        ["sweep", ..] => setting,
        ["motions", "model"] => setting.Expand(inputs, PresetKind.Models),
        ["motions", "scenarios"] => setting.Expand(inputs, PresetKind.Scenarios),
        [.., "column"] => setting.Expand(inputs, PresetKind.Columns),
        [.., "model" or "hysteresis"] => setting.ExpandModel(inputs),
        [.., "limits"] => LimitsReader.Expand(setting),
        _ => setting,
    };

    /// <summary>Of two values for one key, only the later would count. Finding the swept keys also writes out the references that hold them.</summary>
    private static void CheckOverlaps(Setting root, IReadOnlyList<string> swept, string[] changed, Inputs inputs)
    {
        Setting sweep = root[StudyKeys.Sweep];
        ILookup<(Setting, string), string> keysOf =
            swept.ToLookup(key => Overrides.Target(root, key, sweep.Origin, setting => ExpandOnTheWay(setting, inputs)));
        if (keysOf.FirstOrDefault(keys => keys.Count() > 1) is { } twice)
        {
            throw sweep.Error($"'{string.Join("' and '", twice)}' are the same key. Remove one.");
        }

        // On a copy, since looking for a key that the study has dropped would put its tables back.
        Setting copy = root.Copy();
        (Setting, string) Target(string key) => Overrides.Target(copy, key, sweep.Origin, _ => { });
        inputs.Warnings.AddRange(
            from key in changed
            from other in swept
            where key.Split('.')[^1] == other.Split('.')[^1] && Target(key) == Target(other)
            select $"--set {key}: the sweep sets this key too, and its values win. To change those, use --set sweep.{other}=[...].");
    }

    /// <summary>A default may depend on a swept key, as a rule's parameters do on the rule, so those near one are left for each case to fill in.</summary>
    private static void ClearDefaultsNear(Setting root, IReadOnlyList<string> swept)
    {
        foreach (string key in swept)
        {
            string section = key.Split('.')[0];
            foreach (string dependent in section == "motions" ? [section, "fragility"] : new[] { section })
            {
                if (root.Optional(dependent) is { } table)
                {
                    Without(table, (name, value) => value.IsDefault && name is not ("name" or "sha256"));
                }
            }
        }
    }

    /// <summary>Removes entries at any depth, but not inside the tables named in <paramref name="spared"/>.</summary>
    private static Setting Without(Setting setting, Func<string, Setting, bool> unwanted, params string[] spared)
    {
        foreach (string key in setting.IsTable ? setting.Entries.Where(entry => unwanted(entry.Key, entry.Value)).Select(entry => entry.Key).ToArray() : [])
        {
            setting.Entries.Remove(key);
        }

        IEnumerable<Setting> children = setting.IsTable
            ? setting.Entries.Where(entry => !spared.Contains(entry.Key)).Select(entry => entry.Value)
            : setting.Value as IEnumerable<Setting> ?? [];
        foreach (Setting child in children)
        {
            Without(child, unwanted, spared);
        }

        return setting;
    }
}
