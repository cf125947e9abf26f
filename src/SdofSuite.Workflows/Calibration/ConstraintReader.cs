using System.Globalization;
using System.Text.RegularExpressions;
using SdofSuite.Calibration.Search;
using SdofSuite.IO.Models;

namespace SdofSuite.Workflows;

/// <summary>Reads what the user asks of a search. Faults are argument exceptions, to which the caller adds the place.</summary>
internal static partial class ConstraintReader
{
    /// <summary>From "takeda,rocking+bilinear", in the spelling of model files.</summary>
    public static string[] Rules(string text) => Names.Same(text, "auto") ? []
        : [.. text.Split(',').Select(model => string.Join('+', model.Split('+').Select(name => RuleRegistry.Named(name).Name)))];

    /// <summary>From "alpha=0.5" or "2.yield_force=10kN".</summary>
    public static Constraint Fixed(string text) => Read(text, values: 1, "alpha=0.5");

    /// <summary>From "alpha=0.2:0.6".</summary>
    public static Constraint Bounded(string text) => Read(text, values: 2, "alpha=0.2:0.6");

    /// <summary>The value, or the two bounds, as they were written.</summary>
    public static string[] ValuesOf(string text) => Assignment().Match(text).Groups["values"].Value.Split(':');

    private static Constraint Read(string text, int values, string example)
    {
        Match match = Assignment().Match(text);
        string[] parts = ValuesOf(text);
        if (!match.Success || parts.Length != values)
        {
            throw new ArgumentException($"{Names.Quote(text)} is not of the form {example}. Write it so.");
        }

        ParameterName key = Names.Parse<ParameterName>(match.Groups["key"].Value.Replace('.', '_').Replace("pinching", "pinch", StringComparison.Ordinal));
        Quantity quantity = SpringFamily.All.Select(family => family.Find(key)).OfType<Parameter>().First().Measure switch
        {
            Measure.Displacement => new Quantity(Dimension.Length, 1e-7, 2),
            Measure.Force => new Quantity(Dimension.Force, 1e-6, 1e12),
            Measure.Stiffness => new Quantity(Dimension.Stiffness, 1e-6, 1e15),
            _ => Quantity.Number(0, 1e9),
        };
        (double lower, double upper) = (quantity.Parse(parts[0]), quantity.Parse(parts[^1]));
        int? spring = match.Groups["spring"].Success ? int.Parse(match.Groups["spring"].Value, CultureInfo.InvariantCulture) - 1 : null;
        return lower <= upper
            ? new Constraint(spring, key, lower, upper)
            : throw new ArgumentException($"{Names.Quote(text)} has its upper bound first. Swap the two.");
    }

    [GeneratedRegex(@"^\s*((?<spring>[0-9])\.)?(?<key>[^=]+)=(?<values>.+)$")]
    private static partial Regex Assignment();
}
