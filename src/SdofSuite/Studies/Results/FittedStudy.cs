namespace SdofSuite.Studies;

/// <summary>A study's analyses with the curves of each case.</summary>
internal sealed class FittedStudy
{
    public FittedStudy(StudyPlan study, AnalysisStore store, int threads, StageClock clock, CancellationToken cancellation)
    {
        Study = study;
        Store = store;
        CaseData[] cases = [.. study.CasesWithGroups().Select(entry => new CaseData(study.Cases[entry.Case], entry.Case, entry.Group, store))];
        (CaseData Data, Placement Placement)[] work = [.. cases.SelectMany(data => CaseResult.PlacementsOf(data.Case).Select(placement => (data, placement)))];
        var fitted = new CaseCurve[work.Length][];
        Parallel.For(0, work.Length, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, i =>
            fitted[i] = clock.Time(Stage.Fitting, () => CaseResult.Fit(work[i].Data, work[i].Placement)));
        Cases = [.. work.Zip(fitted).GroupBy(item => item.First.Data, item => item.Second)
            .Select(entry => new CaseResult(entry.Key, [.. entry.SelectMany(curves => curves)]))];
    }

    public StudyPlan Study { get; }

    /// <summary>It may hold more than the study, if a resumed run had gone on to more realisations.</summary>
    public AnalysisStore Store { get; }

    public IReadOnlyList<CaseResult> Cases { get; }

    public IEnumerable<(CaseResult Case, CaseCurve Curve)> MainCurves => Cases.SelectMany(entry => entry.MainCurves.Select(curve => (entry, curve)));
}
