using System.Collections.Concurrent;

namespace SdofSuite.Studies;

/// <summary>The finished analyses of a study, by unit of work. A unit's analyses are in order of case, placed model and scaling level.</summary>
internal sealed class AnalysisStore
{
    private readonly ConcurrentDictionary<WorkUnit, Analysis[]> units = [];

    public long Count => units.Sum(unit => (long)unit.Value.Length);

    public long IntegrationSteps => units.Sum(unit => unit.Value.Sum(analysis => analysis.Steps));

    public bool Has(WorkUnit unit) => units.ContainsKey(unit);

    public void Put(WorkUnit unit, Analysis[] analyses) => units[unit] = analyses;

    public void Put(WorkUnit[] block, Analysis[][] analyses)
    {
        foreach ((WorkUnit unit, Analysis[] rows) in block.Zip(analyses))
        {
            Put(unit, rows);
        }
    }

    public Analysis[] Of(WorkUnit unit) => units[unit];

    /// <summary>The analyses of one case under one motion, for a run of placed models.</summary>
    public ArraySegment<Analysis> Of(WorkUnit unit, int caseIndex, int firstPlaced, int placedCount) =>
        Within(units[unit], caseIndex, firstPlaced, placedCount);

    public static ArraySegment<Analysis> Within(ArraySegment<Analysis> all, int caseIndex, int firstPlaced, int placedCount)
    {
        // Most studies have one case and one analysis of each placed model, which then needs no search.
        ReadOnlySpan<Analysis> span = all;
        if (Starts(span, firstPlaced, caseIndex, firstPlaced) && Starts(span, firstPlaced + placedCount, caseIndex, firstPlaced + placedCount))
        {
            return all.Slice(firstPlaced, placedCount);
        }

        int start = FirstFrom(all, caseIndex, firstPlaced);
        return all.Slice(start, FirstFrom(all, caseIndex, firstPlaced + placedCount) - start);
    }

    /// <summary>The motions of each case, in the order of analyses.csv.</summary>
    public static IEnumerable<(int Case, WorkUnit Unit)> InOrder(StudyPlan study) =>
        from entry in study.CasesWithGroups()
        from motion in study.Cases[entry.Case].Motions.Ids
        select (entry.Case, new WorkUnit(entry.Group, motion));

    /// <summary>Every analysis held, in the order of analyses.csv.</summary>
    public IEnumerable<(MotionId Motion, Analysis Analysis)> Rows(StudyPlan study) =>
        from entry in InOrder(study)
        where Has(entry.Unit)
        from analysis in Of(entry.Unit, entry.Case, 0, study.Cases[entry.Case].PlacedModelCount)
        select (entry.Unit.Motion, analysis);

    private static bool IsBefore(in Analysis analysis, int caseIndex, int placed) =>
        analysis.Case < caseIndex || (analysis.Case == caseIndex && analysis.PlacedIndex < placed);

    /// <summary>Whether <see cref="FirstFrom"/> would give <paramref name="position"/>.</summary>
    private static bool Starts(ReadOnlySpan<Analysis> all, int position, int caseIndex, int placed) => position <= all.Length
        && (position == 0 || IsBefore(all[position - 1], caseIndex, placed))
        && (position == all.Length || !IsBefore(all[position], caseIndex, placed));

    private static int FirstFrom(ReadOnlySpan<Analysis> all, int caseIndex, int placed)
    {
        int low = 0, high = all.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = IsBefore(all[middle], caseIndex, placed) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
