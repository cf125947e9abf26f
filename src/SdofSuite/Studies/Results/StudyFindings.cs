using System.Collections.Concurrent;

namespace SdofSuite.Studies;

/// <summary>What both the tables and the report show beyond the curves, each part worked out once and when first asked for. Thread-safe.</summary>
internal sealed class StudyFindings
{
    private readonly ConcurrentDictionary<(CaseResult, Placement), DamageRow[]> matrices = [];
    private readonly ConcurrentDictionary<(CaseResult, Placement), ModelScatter?> scatters = [];
    private readonly Lazy<StudyEvidence> evidence;

    public StudyFindings(FittedStudy result, int threads)
    {
        SweepValue[] middles = [.. result.Study.Parameters.Select((_, i) => result.Study.ValuesOf(i)).Select(values => values[values.Count / 2])];
        Detailed = result.Cases.MaxBy(entry => entry.Case.Values.Zip(middles).Count(pair => pair.First == pair.Second))!;
        evidence = new Lazy<StudyEvidence>(() => new StudyEvidence(Detailed.Data, threads));
    }

    /// <summary>The case that is shown in full: in a sweep, the one with the most parameters at their middle value.</summary>
    public CaseResult Detailed { get; }

    /// <summary>Of that case.</summary>
    public StudyEvidence Evidence => evidence.Value;

    /// <summary>What the evidence adds to <see cref="ResultWarnings"/>.</summary>
    public IEnumerable<string> Warnings()
    {
        if (Evidence.Steps.Warning is string sensitive && (Detailed.Case.Hazard is null || Evidence.Steps.IsBiased))
        {
            yield return sensitive;
        }

        double error = Detailed.Overall.SelectMany(placement => Scatter(Detailed, placement)?.Indices ?? [])
            .Select(index => Math.Max(index.FirstError, index.TotalError)).DefaultIfEmpty().Max();
        if (error > 0.1)
        {
            yield return FormattableString.Invariant($"The Sobol indices have standard errors of up to {error:G2}, so they may fall outside 0 to 1 ")
                + "and rank the inputs wrongly. Four times uncertainty.samples halves that.";
        }
    }

    public DamageRow[] Matrix(CaseResult entry, Placement placement) => matrices.GetOrAdd((entry, placement), _ => StripeTables.Matrix(entry.Data, placement));

    public ModelScatter? Scatter(CaseResult entry, Placement placement) => scatters.GetOrAdd((entry, placement), _ => ModelScatter.Of(entry.Data, placement));
}
