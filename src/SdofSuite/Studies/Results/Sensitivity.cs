using SdofSuite.Fragility;
using SdofSuite.Loss;

namespace SdofSuite.Studies;

/// <summary>The rate of an option's deciding limit with one assumed input at each of its plausible ends; null where none could be found.</summary>
internal sealed record Swing(PlacedRisk Option, AssumedInput Input, double? AtLow, double? AtHigh)
{
    public double? Rate => Option.Deciding.Estimate.Rate;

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
    public const int AnalysesPerEnd = 20_000;
    private const int FewestMotions = 100;

    private readonly StudyCase entry = result.Case;
    private readonly ExtendedHazard hazard = result.Case.Hazard!.Curve;

    /// <summary>Each of the <paramref name="options"/> has a rate for its deciding limit.</summary>
    public IReadOnlyList<Swing> Of(IReadOnlyList<PlacedRisk> options)
    {
        (AssumedInput Input, double Factor)[] ends =
            [.. AssumedInput.OfStructures.SelectMany(input => new[] { (input, input.Low), (input, input.High) })];
        ModelSample[] samples = [entry.Nominal, .. ends.Select(end => Varied(end.Input, end.Factor))];
        CaseData reruns = Rerun(samples, options);
        var swings = new Swing[options.Count][];
        Parallel.For(0, options.Count, tools.Parallel, i => swings[i] = tools.Clock.Time(Stage.Fitting, () => SwingsOf(options[i], reruns)));
        return [.. swings.SelectMany(some => some)];
    }

    private ModelSample Varied(AssumedInput input, double factor) =>
        entry.Nominal with { Structures = [.. entry.Structures.Select((_, structure) => StructureVariation.Of(entry, structure, input, factor))] };

    /// <summary>The samples share their motions, soil and floors, and are scaled to the intensity of the nominal model.</summary>
    private CaseData Rerun(ModelSample[] samples, IReadOnlyList<PlacedRisk> options)
    {
        StudyCase varied = entry with { Scaling = ScalingFor(options), Samples = samples, Sampling = null };
        MotionSet motions = entry.Motions;
        long perRealization = motions.Sources * varied.AnalysesPerMotion / samples.Length;
        long affordable = Math.Max(AnalysesPerEnd / perRealization, (FewestMotions + motions.Sources - 1) / motions.Sources);
        varied = varied with { Motions = motions with { Realizations = (int)Math.Min(motions.Realizations, affordable) } };
        StudyPlan plan = study with { Cases = [varied] };
        return new CaseData(varied, index: 0, group: 0, tools.Run(plan, plan.Units()));
    }

    /// <summary>Levels far below the first exceedance of any deciding limit would only repeat that nothing happens there.</summary>
    private Scaling? ScalingFor(IReadOnlyList<PlacedRisk> options)
    {
        const double Margin = 2;
        if (entry.Scaling is not { } scaling || entry.Design is not (StudyDesign.Counts or StudyDesign.Ida))
        {
            return entry.Scaling;
        }

        double firstReached = options
            .SelectMany(option => result.Data.Outcomes(option.Placement, result.LimitsOf(option.Placement)[option.DecidingIndex]))
            .Where(outcome => outcome.Reached > 0).Select(outcome => outcome.Run.ScaledTo).DefaultIfEmpty().Min();
        return scaling with { Levels = [.. scaling.Levels.Where(level => level >= firstReached / Margin)] };
    }

    private Swing[] SwingsOf(PlacedRisk option, CaseData reruns)
    {
        double? RateOf(int sample) => RateFrom(reruns.Only([sample]), option);
        double? asItIs = RateOf(0);
        double? Scaled(int sample) => asItIs > 0 ? option.Deciding.Estimate.Rate * RateOf(sample) / asItIs : null;
        IEnumerable<Swing> ofStructure =
            from input in AssumedInput.OfStructures.Index()
            where StructureVariation.Applies(entry.Nominal.Structures[option.Placement.Structure].System, input.Item)
            select new Swing(option, input.Item, Scaled(1 + 2 * input.Index), Scaled(2 + 2 * input.Index));
        return [.. ofStructure, .. WithoutReruns(option)];
    }

    /// <summary>From the curve or from the data, as the option's own rate was.</summary>
    private double? RateFrom(CaseData data, PlacedRisk option)
    {
        FitMethod method = CurveFitter.MethodsOf(entry, entry.Structures[option.Placement.Structure])[0];
        FragilityFit fit = new CurveFitter(data, option.Placement, Weighting.Scenario).Fit(method)[option.DecidingIndex];
        var key = new CurveKey(option.Placement, option.DecidingIndex, Weighting.Scenario, method);
        return CaseRisk.Of(data, key, fit, hazard, fromCurveIfAny: option.Deciding.Estimate.Basis == RateBasis.Curve).Rate;
    }

    private IEnumerable<Swing> WithoutReruns(PlacedRisk option)
    {
        Consequence fragility = option.Deciding.Estimate.Fragility!;
        Swing At(AssumedInput input, Func<double, RiskIntegral> integral) => new(option, input, integral(input.Low).Total, integral(input.High).Total);
        if (result.FitOf(option.Placement, option.DecidingIndex) is { PoorlyDetermined: false, Curve: { } curve } fit)
        {
            // Any added uncertainty is no scatter of the motions, and stays as it is.
            double OfWhole(double factor) => double.Hypot(factor * fit.SampleCurve!.Beta, fit.AddedUncertainty) / curve.Beta;
            yield return At(AssumedInput.MotionScatter, factor => RiskIntegral.Of(fragility.Stretched(curve.Median, OfWhole(factor)), hazard));
        }

        yield return At(AssumedInput.HazardTails, factor => RiskIntegral.Of(fragility, hazard.WithHeavierTails(factor)));
    }
}
