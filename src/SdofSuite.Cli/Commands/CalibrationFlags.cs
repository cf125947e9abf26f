using System.CommandLine;
using SdofSuite.Calibration;
using SdofSuite.Calibration.Search;
using SdofSuite.IO;
using SdofSuite.IO.CyclicTests;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;

namespace SdofSuite.Cli.Commands;

/// <summary>The flags that steer the search for a model.</summary>
internal sealed class CalibrationFlags
{
    private readonly Option<string> rule =
        Text("--rule", "name", "A rule, a list (takeda,flag), springs (rocking+bilinear) or 'parallel'. By default all are ranked.");
    private readonly Option<string[]> fix =
        new("--fix") { HelpName = "name=value", Description = "As in alpha=0.5, or 2.yield_force=10kN for spring 2. May be repeated." };
    private readonly Option<string[]> bound =
        new("--bound") { HelpName = "name=low:high", Description = "As in yield_displacement=1mm:3mm. May be repeated." };
    private readonly Option<bool> symmetric = new("--symmetric") { Description = "One backbone for both sides." };
    private readonly Option<string> lossBy =
        Text("--loss-by", "amplitude|cycles", "What strength loss follows: the largest displacement so far (the default), or the count of cycles.");
    private readonly Option<bool> forOpenSees = new("--for-opensees") { Description = "Try only models that export can write as an exact OpenSees material." };
    private readonly Option<string> energyWeight = Text("--energy-weight", "w", "Of the energy error beside the force error; 0.2 by default.");
    private readonly Option<string> effort = Text("--effort", "factor", "Multiplies the number of starts; 1 by default.");
    private readonly Option<string> seed = Text("--seed", "n", "Of the search; 1 by default.");
    private readonly Option<string> threads = Text("--threads", "n", "Every core by default. Results do not depend on it.");

    private enum LossMeasure
    {
        Amplitude,
        Cycles,
    }

    public Option[] All => [rule, fix, bound, symmetric, lossBy, forOpenSees, energyWeight, effort, seed, threads];

    public CalibrationOptions Read(Invocation call)
    {
        Constraint[] constraints = [.. Constraints(call).Select(given => given.Constraint)];
        if (constraints.GroupBy(constraint => (constraint.Spring, constraint.Key)).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw new InputException($"{fix.Name} and {bound.Name}", $"'{Names.Of(twice.Key.Key)}' is given more than once. Keep one.");
        }

        var defaults = new CalibrationOptions();
        var options = new CalibrationOptions
        {
            Rules = call.Value(rule) is string names ? InputException.At(rule.Name, () => ConstraintReader.Rules(names)) : [],
            Constraints = constraints,
            Symmetric = call.Value(symmetric),
            LossByCycles = call.Choice<LossMeasure>(lossBy) == LossMeasure.Cycles,
            ForOpenSees = call.Value(forOpenSees),
            EnergyWeight = call.Quantity(energyWeight, Quantity.Number(0, 10)) ?? defaults.EnergyWeight,
            Effort = call.Quantity(effort, Quantity.Number(0.01, 100)) ?? defaults.Effort,
            Seed = call.Whole(seed, 0, long.MaxValue) ?? defaults.Seed,
            Threads = call.Count(threads, 4096) ?? defaults.Threads,
        };
        RefuseConflicts(call, options);
        return options;
    }

    /// <summary>Names each flag that cannot change the model on these tests, and each bare number that seems to lack its unit.</summary>
    public void WarnOfIdle(Invocation call, IReadOnlyList<TestDescription> tests, CalibrationOptions options)
    {
        var idle = new IdleChoices(tests, options);
        if (!idle.CouldHave(Feature.Asymmetry))
        {
            IdleFlags.Warn(call, "the model has one backbone in any case: its rule has no other, or only one side was tested", symmetric);
        }

        if (!idle.CouldHave(options.CountsCycles ? Feature.CycleLoss : Feature.AmplitudeLoss))
        {
            IdleFlags.Warn(call, "only takeda, park and origin-centered fit a strength loss, to two cycles or more, and not for OpenSees", lossBy);
        }

        if (idle.NothingIsFree)
        {
            IdleFlags.Warn(call, "every parameter is fixed", seed, effort);
        }

        foreach ((string flag, string text, Constraint constraint) in Constraints(call))
        {
            if (options.Symmetric && Needs(constraint, Feature.Asymmetry))
            {
                call.Warn($"{symmetric.Name} has no effect on a spring with {flag} {text}, which gives it a negative side of its own.");
            }

            string[] values = ConstraintReader.ValuesOf(text);
            if (idle.Overridden.Contains(constraint))
            {
                call.Warn($"{flag} {text} has no effect, because each spring has its own value for that parameter.");
            }
            else if (idle.TooSmall.Contains(constraint) && !IdleFlags.HasUnit(values[^1]))
            {
                call.Warn($"{flag} {text} has no unit, and in SI it is far too small for this test. Give its unit, as in kN or kN/mm.");
            }
            else
            {
                IdleFlags.WarnOfBareNumber(call, $"{flag} {text}", values);
            }
        }
    }

    private static Option<string> Text(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = description };

    private static bool Needs(Constraint constraint, Feature feature) =>
        SpringFamily.All.Any(family => family.Find(constraint.Key)?.Needs.HasFlag(feature) == true);

    private IEnumerable<(string Flag, string Text, Constraint Constraint)> Constraints(Invocation call)
    {
        IEnumerable<(string, string, Constraint)> Each(Option<string[]> option, Func<string, Constraint> read) =>
            (call.Value(option) ?? []).Select(text => (option.Name, text, InputException.At(option.Name, () => read(text))));
        return Each(fix, ConstraintReader.Fixed).Concat(Each(bound, ConstraintReader.Bounded));
    }

    private void RefuseConflicts(Invocation call, CalibrationOptions options)
    {
        foreach ((string flag, string text, Constraint constraint) in Constraints(call))
        {
            string? conflict = null;
            if (options.CountsCycles && Needs(constraint, Feature.AmplitudeLoss))
            {
                conflict = "the loss by amplitude, but a loss by cycles is asked for too";
            }
            else if (call.Choice<LossMeasure>(lossBy) == LossMeasure.Amplitude && Needs(constraint, Feature.CycleLoss))
            {
                conflict = $"the loss by cycles, but {lossBy.Name} says amplitude";
            }

            if (conflict is not null)
            {
                throw new InputException(flag, $"{Names.Quote(text)} belongs to {conflict}. Remove one of them.");
            }
        }
    }
}
