using SdofSuite.Fragility;
using SdofSuite.IO.Results;
using SdofSuite.Loss;
using SdofSuite.Studies;

namespace SdofSuite.IO.Curves;

/// <summary>Lets the curves of a study's folder that are missing or unsound take their annual rates from its analyses, as the study itself would.</summary>
/// <param name="inputs">Takes any warning.</param>
/// <param name="choice">Of the curves.</param>
/// <param name="runInMemory">Gives the study behind a table in memory, by the table's name; null if there is none.</param>
internal sealed class StudyRates(Inputs inputs, CurveChoice choice, Func<string, IFinishedRun?> runInMemory)
{
    /// <summary>By the path of their fragility.csv, and then by name. Null for a source that is no readable study.</summary>
    private readonly Dictionary<string, Dictionary<string, CaseData>?> studies = [];

    public FragilitySet Attach(FragilitySet set)
    {
        bool NeedsData(LimitCurve limit) => !limit.IsSound && !(limit is { PoorlyDetermined: true, HasCurve: true });
        if (!set.Limits.Any(NeedsData) || set.NoDamageBelow > 0 || !set.Labels.TryGetValue("level", out string? level)
            || CasesOf(set.Source)?.GetValueOrDefault(set.Labels.GetValueOrDefault("case", "")) is not { } data)
        {
            return set;
        }

        StudyCase entry = data.Case;
        bool IsOfSet(Placement place) => AsInTable(entry.Structures[place.Structure].Name) == set.Labels["wall"]
            && AsInTable(entry.Sites[place.Site].Name) == set.Labels["site"]
            && StudyTables.FloorOf(entry, place) == level;
        if (Array.FindAll(CaseResult.PlacementsOf(entry), IsOfSet) is not [Placement placement, ..])
        {
            return set;
        }

        StudyStructure structure = entry.Structures[placement.Structure];
        var weighting = choice.Weighting is null ? Weighting.Scenario : Names.Parse<Weighting>(choice.Weighting);
        var method = choice.Method is null ? CurveFitter.MethodsOf(entry, structure)[0] : Names.Parse<FitMethod>(choice.Method);
        FragilityFit[] fits = new CurveFitter(data, placement, weighting).Fit(method);
        LimitCurve WithData(LimitCurve limit)
        {
            int index = IndexOf(structure.Limits.Select(state => state.Name), limit.Name);
            var key = new CurveKey(placement, index, weighting, method);
            return index < 0 ? limit : limit with { RateInStudy = hazard => CaseRisk.Of(data, key, fits[index], hazard) };
        }

        return set with { Limits = [.. set.Limits.Select(limit => NeedsData(limit) ? WithData(limit) : limit)] };
    }

    /// <summary>A table's cell has lost any spaces around its text.</summary>
    private static string AsInTable(string name) => Accents.Compose(name).Trim();

    private static int IndexOf(IEnumerable<string> names, string label) => names.Select(AsInTable).ToList().IndexOf(label);

    private static Dictionary<string, CaseData> CasesOf(IFinishedRun run)
    {
        StudyPlan study = run.ReadStudy(new Inputs()).Study;
        AnalysisStore store = run.ReadAnalyses(study, new AnalysisStore());
        return study.CasesWithGroups().Select(entry => new CaseData(study.Cases[entry.Case], entry.Case, entry.Group, store))
            .DistinctBy(data => AsInTable(data.Case.Name)).ToDictionary(data => AsInTable(data.Case.Name));
    }

    private Dictionary<string, CaseData>? CasesOf(string source) =>
        studies.TryGetValue(source, out Dictionary<string, CaseData>? cases) ? cases : studies[source] = Open(source);

    private Dictionary<string, CaseData>? Open(string source)
    {
        if (runInMemory(source) is { } held)
        {
            return CasesOf(held);
        }

        string folder = Path.GetDirectoryName(source) is { Length: > 0 } parent ? parent : ".";
        if (Path.GetFileName(source) != StudyTables.CurvesName || inputs.Holds(source) || !SavedRun.IsIn(folder))
        {
            return null;
        }

        try
        {
            var run = new SavedRun(folder);
            run.Unchanged(StudyTables.CurvesName);
            return CasesOf(run);
        }
        catch (InputException fault)
        {
            inputs.Warnings.Add(
                $"The analyses in {folder} cannot be read, so annual rates come from the fitted curves, even where those misfit. {fault.Problems[0]}");
            return null;
        }
    }
}
