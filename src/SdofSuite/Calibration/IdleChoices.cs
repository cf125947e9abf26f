using SdofSuite.Calibration.Search;

namespace SdofSuite.Calibration;

/// <summary>Finds the options of a calibration that cannot change its result, and the constraints that look like slips.</summary>
internal sealed class IdleChoices(IReadOnlyList<TestDescription> tests, CalibrationOptions options)
{
    private readonly SearchPlan plan = new(options);
    private readonly SearchSpace space = new(tests, options);

    /// <summary>Whether every value is fixed, so that nothing is left to search for.</summary>
    public bool NothingIsFree => !plan.GrowsSprings && plan.Models.All(model => !space.Free([.. model.Select(space.Fullest)]).Any());

    /// <summary>Those for all springs, where each spring that has the parameter also has a constraint of its own.</summary>
    public IEnumerable<Constraint> Overridden => options.Constraints.Where(constraint => constraint.Spring is null && !Springs.Any(spring =>
        spring.Family.Find(constraint.Key) is not null && !options.Constraints.Any(own => own.Spring == spring.Index && own.Key == constraint.Key)));

    /// <summary>Forces and stiffnesses wholly below the range that the tests call for, as is a number of kN that was read as N.</summary>
    public IEnumerable<Constraint> TooSmall => options.Constraints.Where(constraint => constraint.Upper > 0 && Springs
        .Select(spring => spring.Family.Find(constraint.Key))
        .Any(parameter => parameter is { Measure: Measure.Force or Measure.Stiffness } && constraint.Upper < 0.005 * space.SizeOf(parameter.Measure)));

    private IEnumerable<(int Index, SpringFamily Family)> Springs => plan.Models.SelectMany(model => model.Index());

    /// <summary>Whether any spring that will be tried could have the feature on these tests, if the options did not rule it out.</summary>
    public bool CouldHave(Feature feature)
    {
        var unrestricted = new SearchSpace(tests, options with { Symmetric = false });
        IEnumerable<(int Index, SpringFamily Family)> springs = plan.GrowsSprings ? plan.Families.Select(family => (0, family)) : Springs;
        return springs.Any(spring => unrestricted.Fullest(spring.Family, spring.Index).Has(feature));
    }
}
