using SdofSuite.Damage;
using SdofSuite.Fragility;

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

    /// <summary>A fit for each limit, whose uncertainty covers the choice of the motions and of any sampled models.</summary>
    public FragilityFit[] Fit(FitMethod method)
    {
        FragilityFit[] fits = method is FitMethod.Separate or FitMethod.CommonBeta && entry.Structures[placement.Structure].LimitsAreNested
            ? FromStates(method)
            : [.. limits.Select(limit => Fit(method, limit))];
        return [.. fits.Select((fit, i) => fit.Curve is not null && RestsOnOneModel(method, limits[i]) ? fit with { Evidence = 0 } : fit)];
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
        FitMethod.Ida => FromCapacities(limit),
        _ when !Runs(limit.Demand).Any() => Nothing,
        FitMethod.Cloud => CloudModel.Fit(Points(limit), data.Models).Summarize(limit.Value),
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

    private FragilityFit FromOutcomes(LimitState limit)
    {
        FragilityFit fit = FragilityFitter.FitLimit(Outcomes(limit), 1);
        return limit.Beta == 0 ? fit : fit with
        {
            Analyses = Runs(limit.Demand).Count(),
            Exceedances = Runs(limit.Demand).Sum(run => limit.ProbabilityAt(run.Demand)),
            GoodnessOfFit = null,
        };
    }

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

    /// <summary>The motions of a single scenario are a plain random sample.</summary>
    private FragilityFit FromCapacities(LimitState limit)
    {
        Observation[] capacities = [.. data.Capacities(placement, limit).Select(capacity => new Observation(capacity.Intensity, capacity.Censored ? 0 : 1)
        {
            Weight = weights[capacity.Motion.Source],
            Motion = entry.Motions.ClusterOf(capacity.Motion),
            Scenario = entry.Motions.Scenarios.Count > 1 ? capacity.Motion.Source : null,
            Model = DrawOf(capacity.Placed.Sample),
        })];
        return CensoredLognormal.FitIncremental(capacities, entry.Scaling!.Levels, data.Models);
    }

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
        return !reaching.Select(DrawOf).Distinct().Skip(1).Any();
    }

    /// <summary>With an uncertain capacity, an analysis's weight is split between the two outcomes. They share a motion, so they count as one draw.</summary>
    private Sample Outcomes(LimitState limit)
    {
        IEnumerable<Observation> Split(Exposure run)
        {
            double reached = limit.ProbabilityAt(run.Demand);
            return [Observe(run, 1, reached), Observe(run, 0, 1 - reached)];
        }

        return new Sample(Runs(limit.Demand).SelectMany(Split), data.Models) { IsGraded = limit.Beta > 0 };
    }

    private CloudPoint[] Points(LimitState limit) => [.. Runs(limit.Demand).Select(run => new CloudPoint(run.Intensity, run.Demand)
    {
        Weight = weights[run.Motion.Source],
        Motion = entry.Motions.ClusterOf(run.Motion),
        Scenario = StratumOf(run),
        Model = DrawOf(run.Sample),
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
        Model = DrawOf(run.Sample),
    };

    private int? StratumOf(Exposure run) => entry.Motions.IsRecorded ? null : run.Motion.Source;

    private int DrawOf(int sample) => sample / (entry.Sampling?.ModelsPerDraw ?? 1);
}
