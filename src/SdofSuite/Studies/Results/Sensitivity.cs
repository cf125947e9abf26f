using SdofSuite.Fragility;
using SdofSuite.Loss;

namespace SdofSuite.Studies;

/// <summary>The annual rate of one limit state with one assumed input at each of its plausible ends. A rate is null where none could be found.</summary>
internal sealed record Swing(PlacedRisk Option, int Limit, AssumedInput Input, double? AtLow, double? AtHigh)
{
    public double? Rate => Option.Limits[Limit].Estimate.Rate;

    /// <summary>The largest of the three rates over the smallest.</summary>
    public double Ratio => new[] { Rate, AtLow, AtHigh }.OfType<double>().Where(rate => rate > 0).ToArray() is [_, ..] rates ? rates.Max() / rates.Min() : 1;
}

/// <summary>
/// Moves the assumed inputs of one case to their plausible ends, one at a time. The structures are analysed again under the same motions,
/// as they are and at each end, and the ratio of those rates is applied to the case's own.
/// </summary>
internal sealed class Sensitivity(StudyPlan study, CaseResult result, RunTools tools)
{
    /// <summary>A larger study is tried with fewer realisations, so that each end takes about this many analyses.</summary>
    private const int AnalysesPerEnd = 20_000;
    private const int FewestMotions = 100;

    private readonly StudyCase entry = result.Case;
    private readonly ExtendedHazard hazard = result.Case.Hazard!.Curve;

    public IReadOnlyList<Swing> Of(IReadOnlyList<PlacedRisk> options)
    {
        (AssumedInput Input, double Factor)[] ends =
            [.. AssumedInput.OfStructures.SelectMany(input => new[] { (input, input.Low), (input, input.High) })];
        ModelSample[] samples = [entry.Nominal, .. ends.Select(end => Varied(end.Input, end.Factor))];
        CaseData reruns = Rerun(samples);
        var swings = new Swing[options.Count][];
        Parallel.For(0, options.Count, tools.Parallel, i => swings[i] = tools.Clock.Time(Stage.Fitting, () => SwingsOf(options[i], reruns)));
        return [.. swings.SelectMany(some => some)];
    }

    private ModelSample Varied(AssumedInput input, double factor) =>
        entry.Nominal with { Structures = [.. entry.Structures.Select((_, structure) => StructureVariation.Of(entry, structure, input, factor))] };

    /// <summary>The samples share their motions, soil and floors, and are scaled to the intensity of the nominal model.</summary>
    private CaseData Rerun(ModelSample[] samples)
    {
        MotionSet motions = entry.Motions;
        long perRealization = motions.Sources * entry.AnalysesPerMotion / entry.Samples.Count;
        long affordable = Math.Max(AnalysesPerEnd / perRealization, (FewestMotions + motions.Sources - 1) / motions.Sources);
        StudyCase varied = entry with
        {
            Motions = motions with { Realizations = (int)Math.Min(motions.Realizations, affordable) },
            Samples = samples,
            Sampling = null,
        };
        StudyPlan plan = study with { Cases = [varied] };
        return new CaseData(varied, index: 0, group: 0, tools.Run(plan, plan.Units()));
    }

    private Swing[] SwingsOf(PlacedRisk option, CaseData reruns)
    {
        double?[][] rates = [.. reruns.Case.Samples.Select((_, sample) => RatesOf(option, reruns.Only([sample])))];
        List<Swing> swings = [];
        foreach ((int limit, LimitRisk risk) in option.Limits.Index().Where(limit => limit.Item.Estimate.Rate > 0))
        {
            double? Scaled(int sample) => rates[0][limit] > 0 ? risk.Estimate.Rate * rates[sample][limit] / rates[0][limit] : null;
            swings.AddRange(
                from input in AssumedInput.OfStructures.Index()
                where StructureVariation.Applies(entry.Nominal.Structures[option.Placement.Structure].System, input.Item)
                select new Swing(option, limit, input.Item, Scaled(1 + 2 * input.Index), Scaled(2 + 2 * input.Index)));
            swings.AddRange(WithoutReruns(option, limit));
        }

        return [.. swings];
    }

    /// <summary>Each is found from the curve or from the data, as the option's own rate was.</summary>
    private double?[] RatesOf(PlacedRisk option, CaseData data)
    {
        FitMethod method = CurveFitter.MethodsOf(entry, entry.Structures[option.Placement.Structure])[0];
        FragilityFit[] fits = new CurveFitter(data, option.Placement, Weighting.Scenario).Fit(method);
        return [.. fits.Select((fit, limit) => CaseRisk.Of(
            data, new CurveKey(option.Placement, limit, Weighting.Scenario, method), fit, hazard,
            fromCurveIfAny: option.Limits[limit].Estimate.Basis == RateBasis.Curve).Rate)];
    }

    private IEnumerable<Swing> WithoutReruns(PlacedRisk option, int limit)
    {
        Consequence fragility = option.Limits[limit].Estimate.Fragility!;
        Swing At(AssumedInput input, Func<double, RiskIntegral> integral) => new(option, limit, input, integral(input.Low).Total, integral(input.High).Total);
        if (result.FitOf(option.Placement, limit) is { PoorlyDetermined: false, Curve: { } curve } fit)
        {
            // Any added uncertainty is no scatter of the motions, and stays as it is.
            double OfWhole(double factor) => double.Hypot(factor * fit.SampleCurve!.Beta, fit.AddedUncertainty) / curve.Beta;
            yield return At(AssumedInput.MotionScatter, factor => RiskIntegral.Of(fragility.Stretched(curve.Median, OfWhole(factor)), hazard));
        }

        yield return At(AssumedInput.HazardTails, factor => RiskIntegral.Of(fragility, hazard.WithHeavierTails(factor)));
    }
}
