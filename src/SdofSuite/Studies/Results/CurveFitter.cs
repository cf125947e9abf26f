using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.Numerics;

namespace SdofSuite.Studies;

internal enum FitMethod
{
    Separate,
    CommonBeta,
    StripeLognormal,
    Cloud,
    Ida,
}

/// <summary>Fits the curves of one structure at one place, with one set of weights.</summary>
internal sealed class CurveFitter(CaseData data, Placement placement, Weighting weighting)
{
    /// <summary>What is left when no analysis has an intensity above zero.</summary>
    private static readonly FragilityFit Nothing = new() { Status = FitStatus.TooFew };

    /// <summary>The values at which an incremental analysis reads an uncertain limit. They hold its variance to 0.03%.</summary>
    private static readonly (double Score, double Weight)[] LimitNodes = StandardNormal.Nodes(step: 0.5, reach: 4);

    private readonly StudyCase entry = data.Case;
    private readonly double[] weights = data.Case.Motions.Weights(weighting);
    private readonly IReadOnlyList<LimitState> limits = data.Case.Structures[placement.Structure].Limits;
    private readonly Dictionary<Demand, List<Exposure>> exposures = [];

    /// <summary>The methods that apply to a structure; the first is the one that the study asked for.</summary>
    public static FitMethod[] MethodsOf(StudyCase entry, StudyStructure structure)
    {
        FitMethod[] counts = structure.LimitsAreNested ? [FitMethod.Separate, FitMethod.CommonBeta] : [FitMethod.Separate];
        return entry.Design switch
        {
            StudyDesign.StripeLognormal => [FitMethod.StripeLognormal, .. counts],
            StudyDesign.Cloud => [FitMethod.Cloud, .. counts],
            StudyDesign.Ida => [FitMethod.Ida],
            _ => counts,
        };
    }

    /// <summary>A fit for each limit, with any added uncertainty. Its band covers the choice of the motions and of any sampled models.</summary>
    public FragilityFit[] Fit(FitMethod method)
    {
        FragilityFit[] fits = method is FitMethod.Separate or FitMethod.CommonBeta && entry.Structures[placement.Structure].LimitsAreNested
            ? FromStates(method)
            : [.. limits.Select(limit => Fit(method, limit))];
        return [.. fits
            .Select((fit, i) => fit.Curve is not null && RestsOnOneModel(method, limits[i]) ? fit with { Evidence = 0 } : fit)
            .Select(fit => fit.Widened(entry.AddedUncertainty))];
    }

    /// <summary>The probability of reaching a limit at each intensity that analyses share, from a lognormal demand there.</summary>
    public IEnumerable<(double Intensity, int Analyses, double Probability)> Stripes(LimitState limit) => new StripeLognormal(Points(limit), limit).Stripes;

    private static int StateOf(double? demand, double[] limits)
    {
        int state = 0;
        while (state < limits.Length && !(demand < limits[state]))
        {
            state++;
        }

        return state;
    }

    private FragilityFit Fit(FitMethod method, LimitState limit) => method switch
    {
        FitMethod.Ida => (limit.Beta == 0 ? FromCapacities(limit) : FromUncertainCapacities(limit)) with { Range = IncrementalRange() },
        _ when !Runs(limit.Demand).Any() => Nothing,
        FitMethod.Cloud => FromCloud(limit),
        FitMethod.StripeLognormal => FromStripes(limit),
        _ => FromOutcomes(limit),
    };

    private FragilityFit[] FromStates(FitMethod method)
    {
        if (!Runs(limits[0].Demand).Any())
        {
            return [.. limits.Select(_ => Nothing)];
        }

        double[] values = [.. limits.Select(limit => limit.Value)];
        var sample = new Sample(Runs(limits[0].Demand).Select(run => Observe(run, StateOf(run.Demand, values), 1)), data.Models);
        return method == FitMethod.CommonBeta
            ? [.. FragilityFitter.FitCommonBeta(sample, limits.Count)]
            : [.. Enumerable.Range(1, limits.Count).Select(limit => FragilityFitter.FitLimit(sample, limit))];
    }

    private FragilityFit FromOutcomes(LimitState limit) => Recounted(FragilityFitter.FitLimit(Outcomes(limit), 1), limit);

    private FragilityFit FromCloud(LimitState limit) =>
        Recounted(CloudModel.Fit(Points(limit), data.Models).Summarize(new CloudModel.Threshold(limit.Value, limit.Beta), Outcomes(limit)), limit);

    /// <summary>An analysis that was split between the two outcomes of an uncertain limit is still one analysis.</summary>
    private FragilityFit Recounted(FragilityFit fit, LimitState limit) => limit.Beta == 0 ? fit : fit with
    {
        Analyses = Runs(limit.Demand).Count(),
        Exceedances = Runs(limit.Demand).Sum(run => limit.ProbabilityAt(run.Demand)),
        GoodnessOfFit = null,
    };

    /// <summary>The curve is compared with the counts, which assume no shape. Where the stripes define no curve, those say what can be said.</summary>
    private FragilityFit FromStripes(LimitState limit)
    {
        if (new StripeLognormal(Points(limit), limit).Fit(data.Models) is { Curve: { } curve } fit)
        {
            return fit with { Misfit = Misfit.OfOther(Outcomes(limit), 1, curve) };
        }

        FragilityFit byCounts = FromOutcomes(limit);
        return byCounts with { FittedByCounts = byCounts.Curve is not null };
    }

    private FragilityFit FromCapacities(LimitState limit) =>
        CensoredLognormal.FitIncremental([.. data.Capacities(placement, limit).Select(capacity => Observe(capacity, 1))], entry.Scaling!.Levels, data.Models);

    /// <summary>Each record has a capacity for every value that the limit may take, and its weight is shared among them.</summary>
    private FragilityFit FromUncertainCapacities(LimitState limit)
    {
        (Capacity Capacity, double Share)[] capacities = [..
            from node in LimitNodes
            from capacity in data.Capacities(placement, limit with { Value = limit.Value * Math.Exp(limit.Beta * node.Score) })
            where weights[capacity.Motion.Source] > 0
            select (capacity, node.Weight)];
        FragilityFit fit = CensoredLognormal.Fit(new Sample(capacities.Select(row => Observe(row.Capacity, row.Share)), data.Models));
        Sample outcomes = Split(data.Outcomes(placement, limit), limit);
        double failures = capacities.Where(row => !row.Capacity.Censored).Sum(row => row.Share);
        return fit with
        {
            Analyses = capacities.Length / LimitNodes.Length,
            Exceedances = Math.Round(failures, 9),
            Evidence = failures,
            Observed = outcomes.Describe(1).Observed,
            Misfit = fit.Curve is { } curve ? Misfit.OfOther(outcomes, 1, curve) : null,
        };
    }

    /// <summary>Every record's outcome is known from the weakest run to the highest level, and not only between the capacities.</summary>
    private (double Lowest, double Highest) IncrementalRange() =>
        (data.SeriesOf(placement).Min(series => series.Analyses[0].ScaledTo), entry.Scaling!.Levels[^1]);

    /// <summary>A curve that would vanish without one sampled model is poorly determined, however many analyses that model had.</summary>
    private bool RestsOnOneModel(FitMethod method, LimitState limit)
    {
        if (data.Models is null || method is FitMethod.Cloud or FitMethod.StripeLognormal)
        {
            return false;
        }

        IEnumerable<int> reaching = method == FitMethod.Ida
            ? data.Capacities(placement, limit).Where(capacity => !capacity.Censored).Select(capacity => capacity.Placed.Sample)
            : Runs(limit.Demand).Where(run => limit.ProbabilityAt(run.Demand) > 0).Select(run => run.Sample);
        return !reaching.Select(entry.DrawOf).Distinct().Skip(1).Any();
    }

    private Sample Outcomes(LimitState limit) => Split(Runs(limit.Demand).Select(run => (run, limit.ProbabilityAt(run.Demand))), limit);

    /// <summary>With an uncertain capacity, an analysis's weight is split between the two outcomes. They share a motion, so they count as one draw.</summary>
    private Sample Split(IEnumerable<(Exposure Run, double Reached)> outcomes, LimitState limit)
    {
        IEnumerable<Observation> Both(Exposure run, double reached) => [Observe(run, 1, reached), Observe(run, 0, 1 - reached)];
        return new Sample(outcomes.SelectMany(outcome => Both(outcome.Run, outcome.Reached)), data.Models) { IsGraded = limit.Beta > 0 };
    }

    private CloudPoint[] Points(LimitState limit) => [.. Runs(limit.Demand).Select(run => new CloudPoint(run.Intensity, run.Demand)
    {
        Weight = weights[run.Motion.Source],
        Motion = entry.Motions.ClusterOf(run.Motion),
        Scenario = StratumOf(run),
        Model = entry.DrawOf(run.Sample),
    })];

    /// <summary>A lognormal curve has no place for an intensity of zero, which some measures give for a weak motion.</summary>
    private IEnumerable<Exposure> Runs(Demand demand) =>
        (exposures.TryGetValue(demand, out List<Exposure>? known) ? known : exposures[demand] = data.Exposures(placement, demand))
            .Where(run => run.Intensity > 0 && weights[run.Motion.Source] > 0);

    private Observation Observe(Exposure run, int state, double share) => new(run.Intensity, state)
    {
        Weight = share * weights[run.Motion.Source],
        Motion = entry.Motions.ClusterOf(run.Motion),
        Scenario = StratumOf(run),
        Model = entry.DrawOf(run.Sample),
    };

    /// <summary>The motions of a single scenario are a plain random sample.</summary>
    private Observation Observe(Capacity capacity, double share) => new(capacity.Intensity, capacity.Censored ? 0 : 1)
    {
        Weight = share * weights[capacity.Motion.Source],
        Motion = entry.Motions.ClusterOf(capacity.Motion),
        Scenario = entry.Motions.Scenarios.Count > 1 ? capacity.Motion.Source : null,
        Model = entry.DrawOf(capacity.Placed.Sample),
    };

    private int? StratumOf(Exposure run) => entry.Motions.IsRecorded ? null : run.Motion.Source;
}
