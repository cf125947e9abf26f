using SdofSuite.Fragility;
using SdofSuite.Loss;
using SdofSuite.Studies;

namespace SdofSuite.Workflows;

/// <summary>The fragility curves of a study. It keeps the analyses, so a <see cref="RefitJob"/> or a <see cref="ReplayJob"/> can start from it.</summary>
public sealed class StudyResult : JobResult
{
    private readonly Lazy<AnalyzedStudy> analyzed;

    internal StudyResult(IFinishedRun run, Func<AnalyzedStudy> analyze, Presentation presentation) : base(presentation)
    {
        Run = run;
        analyzed = new Lazy<AnalyzedStudy>(() => JobContext.Guard(analyze));
    }

    /// <summary>The main rows of fragility.csv, in its order: those with the study's own weights and method. A shard has none.</summary>
    public IReadOnlyList<StudyCurve> Curves => field ??= JobContext.Guard<StudyCurve[]>(() =>
    {
        Dictionary<(CaseResult, Placement), PlacedRisk>? risks = analyzed.Value.Risk?.Rows.ToDictionary(row => (row.Case, row.Placement));
        return [..
            from main in analyzed.Value.Fitted?.MainCurves ?? []
            let risk = risks?.GetValueOrDefault((main.Case, main.Curve.Key.Placement))?.Limits[main.Curve.Key.Limit]
            select new StudyCurve(main.Case, main.Curve, risk)];
    });

    internal IFinishedRun Run { get; }

    /// <summary>The whole of fragility.csv, as a source of curves for a <see cref="LossJob"/> or an <see cref="ExportJob"/>.</summary>
    /// <param name="name">Tells it from the curves of other results in the same job.</param>
    /// <exception cref="InputException">The result is only a shard.</exception>
    public Source CurveTable(string name = "study.csv") => JobContext.Guard(() =>
    {
        FittedStudy curves = analyzed.Value.Fitted ?? throw Run.OnlyAShard();
        using var text = new StringWriter();
        new StudyTables(curves, new StudyFindings(curves, threads: 1)).WriteCurves(text);
        return Source.OurTable(name, text.ToString(), Run);
    });
}

/// <summary>The fragility of one structure, at one site and floor, for one limit state.</summary>
public sealed class StudyCurve
{
    internal StudyCurve(CaseResult result, CaseCurve curve, LimitRisk? risk)
    {
        StudyCase entry = result.Case;
        Placement placement = curve.Key.Placement;
        Case = entry.Name;
        Structure = entry.Structures[placement.Structure].Name;
        Site = entry.Sites[placement.Site].Name;
        Floor = placement.Floor is int index ? entry.Floors[index] : null;
        LimitState = result.LimitsOf(placement)[curve.Key.Limit].Name;
        Intensity = entry.Axis.Name;
        Unit = entry.Axis.AnyMeasure.SiUnit;
        Fit = curve.Fit;
        MedianBand = result.BandOf(curve)?.Whole;
        Risk = risk is null ? null : new AnnualRate(risk);
    }

    /// <summary>Of a sweep; empty if the study has none.</summary>
    public string Case { get; }

    /// <summary>The name of the wall, the building or the oscillator.</summary>
    public string Structure { get; }

    /// <summary>The name of the site.</summary>
    public string Site { get; }

    /// <summary>0 is the ground. Null is the pool of every floor.</summary>
    public int? Floor { get; }

    /// <summary>The name of the limit state.</summary>
    public string LimitState { get; }

    /// <summary>What the curve is a function of, such as "Rock PGA".</summary>
    public string Intensity { get; }

    /// <summary>The SI unit of that intensity, and so of the median.</summary>
    public string Unit { get; }

    /// <summary>The curve with its uncertainty, or the reason why there is none.</summary>
    public FragilityFit Fit { get; }

    /// <summary>
    /// Where the true model's median lies, at the study's confidence, for the uncertainty of a calibrated ensemble and of the motions.
    /// Null unless the model is an ensemble and each of its members has a curve.
    /// </summary>
    public (double Lower, double Upper)? MedianBand { get; }

    /// <summary>Null unless the study has a hazard.</summary>
    public AnnualRate? Risk { get; }
}
