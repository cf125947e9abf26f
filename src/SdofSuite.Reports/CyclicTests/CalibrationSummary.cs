using SdofSuite.Calibration;
using SdofSuite.Calibration.Search;

namespace SdofSuite.Reports.CyclicTests;

/// <summary>A calibration in words and tables, for the terminal and the report.</summary>
internal sealed class CalibrationSummary(CalibrationResult result, IReadOnlyList<TestSummary> tests)
{
    private const double PoorForceError = 0.1;
    private const double PoorEnergyError = 0.1;

    /// <summary>The search's penalty on stiffness is soft, so a model may pass its limit by this factor before it is worth a warning.</summary>
    private const double Leeway = 1.1;

    public CalibrationResult Result => result;

    public (string Name, string Value)[] Facts =>
    [
        ("Rule", result.Best.Springs.Length == 1 ? result.Best.Name : $"parallel ({result.Best.Name})"),
        ("Force error", Format.Fixed(result.Best.ForceError, 4)),
        ("Energy error", Percent(result.Best.EnergyError)),
        .. tests.Count == 1
            ? []
            : tests.Zip(result.Errors, (test, errors) => ($"  {test.Name}", $"force {Format.Fixed(errors.Force, 4)}, energy {Percent(errors.Energy)}")),
        ("Initial stiffness",
            $"{Format.Number(result.Rule.InitialStiffness / 1e6)} kN/mm; measured {Format.Number(result.Space.Stiffness / 1e6)} at a third of the peak"),
        ("Strength in one push", $"{Format.Number(result.MonotonicStrength / 1000)} kN; measured {Format.Number(result.Space.Strength / 1000)} in cycles"),
        ("Overstrength", result.Overstrength.Excess > 0 ? Overstrength : "none"),
        ("Later cycles", Prediction),
        ("Not determined", Undetermined),
        ("Creates energy", result.Best.Sound ? "no, on any probe path" : "YES"),
        ("Beyond the test", BeyondTestedRange),
    ];

    public string BeyondTestedRange
    {
        get
        {
            if (result.Rule.Envelope is null)
            {
                return $"Tested to {Format.Millimetres(result.TestedDisplacement)}. The model stays linear without limit, and never collapses.";
            }

            double reach = result.Space.Reach;
            string Plateau(int sign) => $"{Format.Number(result.Rule.Follow([sign * reach])[0] / 1000)} kN";
            bool linear = result.Best.Springs.Any(spring => ReferenceEquals(spring.Family, SpringFamily.Elastic));
            string sides = result.Space.BothSidesTested ? "both sides" : "one side, which the other mirrors";
            string further = linear
                ? "Further out the elastic spring goes on rising"
                : $"Past {Format.Millimetres(reach)} first loading stays at {Plateau(1)} and {Plateau(-1)}";
            return $"Tested to {Format.Millimetres(result.TestedDisplacement)} on {sides}. {further}, so set a collapse displacement. {FurtherCycles}";
        }
    }

    public TextTable Ranking => new(
        ["Rule", "Parameters", "Force error", "Energy error", "Score"],
        result.Ranking.Select(candidate => new[]
        {
            candidate.Name, Format.Count(candidate.FreeParameters), Format.Fixed(candidate.ForceError, 4), Percent(candidate.EnergyError),
            candidate.Sound ? Format.Fixed(candidate.Score, 4) : "creates energy",
        }));

    public TextTable Parameters => new(
        ["Parameter", "Value", "Fits as well from", "to", "Status"],
        result.Parameters.Select(estimate => new[]
        {
            NameOf(estimate), WithUnit(estimate, estimate.Value), WithUnit(estimate, estimate.Lower), WithUnit(estimate, estimate.Upper),
            estimate.Status switch
            {
                Determination.Undetermined => "not determined",
                Determination.AtBound => "at a bound",
                Determination.Fixed => "fixed",
                _ => "",
            },
        }));

    public IEnumerable<string> Warnings => new (bool Applies, string Text)[]
    {
        (!result.Best.Sound, "This model gave out more work than it took in on a probe path. Do not use it in a time history; choose another rule."),
        (result.Best.ForceError > PoorForceError,
            $"The force error of {Format.Fixed(result.Best.ForceError, 3)} is high. Look at the loops before using this model."),
        (result.Best.EnergyError > PoorEnergyError,
            $"The model's dissipated energy is {Percent(result.Best.EnergyError)} from the test's. A higher --energy-weight may narrow that."),
        (result.Overstrength.Excess > SupportedStrength.Limit,
            $"In one push the model is too strong: {Overstrength}. It may resist a single pulse too well. "
            + "Try another rule, or lower the backbone's forces with --bound."),
        (result.Rule.InitialStiffness > Leeway * Objective.StiffnessLimit * result.Space.Stiffness,
            "The model starts over twice as stiff as the measured secant, which sets its period and damping. Bound yield_displacement if that is not real."),
        (tests.Any(test => test.Description.Cycles.Count == 0), "A test has no full cycle, so it says little about unloading and reloading."),
        (!result.Space.BothSidesTested, "Only one side was tested. The model mirrors it."),
    }.Where(warning => warning.Applies).Select(warning => warning.Text);

    private string FurtherCycles
    {
        get
        {
            if (result.Best.Springs.Any(spring => spring.Deteriorates))
            {
                return "Deterioration goes on with more cycles than the test had.";
            }

            if (Has(Feature.CycleLoss))
            {
                return "Loss by cycles stops at its residual strength.";
            }

            return Has(Feature.AmplitudeLoss)
                ? "Strength loss follows the largest displacement so far, and more cycles within it add none."
                : "Further cycles cause no loss.";
        }
    }

    private string Overstrength => $"{Format.Number(result.Overstrength.Force / 1000)} kN at {Format.Millimetres(result.Overstrength.Displacement)}, "
        + $"where the test supports {Format.Number(result.Overstrength.Supported / 1000)} kN; "
        + $"the excess is {Percent(result.Overstrength.Excess)} of the peak force, and the limit {Percent(SupportedStrength.Limit)}";

    private string Prediction => result.Prediction is not { } prediction ? "too few cycles to hold any back"
        : $"force error {Format.Fixed(FitErrors.ForceOf(prediction.Errors), 4)} and energy error {Percent(FitErrors.EnergyOf(prediction.Errors))} "
            + $"from a fit to the first {string.Join(" and ", prediction.EarlyCycles)} cycles (to {Format.Millimetres(prediction.Reach)}); "
            + $"the full fit has {Format.Fixed(FitErrors.ForceOf(prediction.FullFitErrors), 4)} there";

    private string Undetermined => result.Parameters.Where(estimate => estimate.Status == Determination.Undetermined).Select(NameOf).ToArray() is [_, ..] names
        ? string.Join(", ", names)
        : "none";

    public static string Percent(double? share) => share is double known ? $"{Format.Fixed(100 * known, 1)}%" : "undefined";

    private static string WithUnit(ParameterEstimate estimate, double value) => estimate.Parameter.Measure switch
    {
        Measure.Displacement => Format.Millimetres(value),
        Measure.Force => $"{Format.Number(value / 1000)} kN",
        Measure.Stiffness => $"{Format.Number(value / 1e6)} kN/mm",
        _ => Format.Number(value),
    };

    private bool Has(Feature feature) => result.Best.Springs.Any(spring => spring.Has(feature));

    private string NameOf(ParameterEstimate estimate) =>
        $"{(result.Best.Springs.Length > 1 ? $"{estimate.Spring + 1}." : "")}{SearchPlan.NameOf(estimate.Parameter.Key)}";
}
