using SdofSuite.IO.Studies;
using SdofSuite.Pushover;

namespace SdofSuite.IO.Structures;

/// <summary>A wall or a building that has a pushover curve.</summary>
internal sealed record NamedStructure(string Kind, string Name, EquivalentSystem System, PushoverCurve Pushover);

/// <summary>
/// The [[wall]] and [[masonry]] tables of any TOML file, a study included. Distributions are read at their medians, and sweeps are not applied.
/// </summary>
internal static class StructureFile
{
    private static readonly string[] Kinds = [StudyKeys.Wall, StudyKeys.Masonry];

    public static IReadOnlyList<NamedStructure> Read(Inputs inputs, string path, IEnumerable<string> overrides)
    {
        Setting root = FormatVersion.Check(TomlReader.Read(inputs.Open(path)));
        foreach (string assignment in overrides)
        {
            Overrides.Apply(root, assignment, inputs.Warnings, setting => _ = setting.Name == "hysteresis" ? setting.ExpandModel(inputs) : setting);
            if (!Kinds.Append(StudyKeys.Variables).Contains(assignment.Split('.', '=')[0].Trim()))
            {
                throw new InputException($"--set {assignment}", "only walls and buildings are read here. Start the key with one, as in wall.1.thickness.");
            }
        }

        var uncertain = new UncertainInputs(root);
        root.Context = new ReadContext { Uncertain = uncertain };
        root.Context.Finish();
        var idle = new IdleKeys();
        List<NamedStructure> structures = [];
        foreach (string kind in Kinds)
        {
            foreach ((int index, Setting entry) in (root.Optional(kind)?.Tables ?? []).Index())
            {
                string name = entry.Or(StructureKeys.Name, $"{kind}-{index + 1}").Text;
                EquivalentSystem system = StructureReader.Read(kind, entry, inputs);
                idle.ExamineStructure(root, kind, entry);
                if (system.Pushover is { } pushover)
                {
                    structures.Add(new NamedStructure(kind, name, system, pushover));
                }
                else
                {
                    inputs.Warnings.Add($"{name} is elastic, so it has no pushover curve and is left out.");
                }
            }
        }

        // In a sweep, a key may matter only in another case.
        inputs.Warnings.AddRange(root.Optional(StudyKeys.Sweep) is null ? idle.Warnings : []);
        if (uncertain.Inputs.Count > 0 || root.Optional(StudyKeys.Sweep) is not null)
        {
            inputs.Warnings.Add("These are the structures as written, with each distribution at its median and no sweep. Use --set to see another case.");
        }

        return structures.Count > 0
            ? structures
            : throw root.Error("there is no [[wall]] or [[masonry]] table that yields. Add one; examples/structures.toml shows both.");
    }
}
