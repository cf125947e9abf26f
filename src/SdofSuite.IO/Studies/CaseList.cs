using SdofSuite.Studies;

namespace SdofSuite.IO.Studies;

/// <summary>Reads the cases of a study. Sampling their models is the slow part, so it waits until the whole is known to be within its limits.</summary>
/// <param name="root">The study's tables.</param>
/// <param name="inputs">Opens its files.</param>
/// <param name="expand">Replaces a reference that a swept key reaches into by the table that it names.</param>
internal sealed class CaseList(Setting root, Inputs inputs, Action<Setting> expand)
{
    private readonly SharedParts shared = new();
    private readonly IdleKeys idle = new();

    /// <summary>A case keeps its reader only if it has models to sample.</summary>
    private readonly List<(StudyCase Nominal, CaseReader? Reader)> cases = [];

    public IEnumerable<string> IdleKeyWarnings => idle.Warnings;

    /// <summary>The one case of a study that has no sweep.</summary>
    public void AddPlain() => Add(root, "", []);

    /// <summary>A study must be complete without its sweep.</summary>
    public void CheckPlain() => new CaseReader(root, inputs, shared).Read();

    public void AddAll(SweepReader sweep)
    {
        foreach (SweepCase entry in sweep.Cases)
        {
            InCase(entry.Name, () => Add(TablesOf(sweep, entry), entry.Name, entry.Values));
        }
    }

    public StudyCase[] Sampled()
    {
        StudySize.Check(root, [.. cases.Select(entry => (entry.Nominal, entry.Reader?.Models ?? 1))]);
        return [.. cases.Select(entry => InCase(entry.Nominal.Name, () => entry.Reader?.Sample(entry.Nominal) ?? entry.Nominal))];
    }

    private static StudyCase InCase(string name, Func<StudyCase> read)
    {
        try
        {
            return read();
        }
        catch (InputException fault) when (name != "")
        {
            throw new InputException([.. fault.Problems.Select(problem => $"{problem} (In the case {name}.)")]);
        }
    }

    private Setting TablesOf(SweepReader sweep, SweepCase entry)
    {
        Setting tree = root.Copy();
        tree.Context = new ReadContext { IsOfSavedRun = root.Context!.IsOfSavedRun };
        foreach ((string key, Setting? value) in sweep.Keys.Zip(entry.Settings).Where(pair => pair.Second is not null))
        {
            Overrides.Put(tree, key, value!, expand);
        }

        return tree.Allow(StudyKeys.Table);
    }

    private StudyCase Add(Setting tables, string name, IReadOnlyList<SweepValue> values)
    {
        var reader = new CaseReader(tables, inputs, shared);
        StudyCase nominal = reader.Read() with { Name = name, Values = values };
        StudySize.CheckFloors(tables, nominal);
        idle.Examine(tables, nominal);
        cases.Add((nominal, reader.Models > 1 ? reader : null));
        return nominal;
    }
}
