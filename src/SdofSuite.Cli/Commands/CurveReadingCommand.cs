using System.CommandLine;
using SdofSuite.IO;
using SdofSuite.IO.Curves;
using SdofSuite.IO.Text;
using SdofSuite.Loss;

namespace SdofSuite.Cli.Commands;

/// <summary>A command that reads fragility curves from any of their sources.</summary>
internal abstract class CurveReadingCommand : SdofCommand
{
    protected const string SourceHelp =
        "A study's result folder, a fragility.csv, a table of medians and betas, a damage matrix, NRML, pelicun's CSV, or a catalogue name.";

    private readonly Dictionary<string, Option<string>> picks;
    private readonly Option<string> limitStates;
    private readonly Option<string> weighting;
    private readonly Option<string> method;
    private readonly Option<bool> keepPoor;
    private readonly Option<string> intensity;
    private readonly Option<string> unit;
    private readonly Option<string> noDamageBelow;
    private readonly Option<string> probabilities;

    protected CurveReadingCommand(string name, string description, string example, string written, string sourceHelp)
        : base(name, description, example, written)
    {
        Add(Sources = new Argument<string[]>("sources") { Arity = ArgumentArity.OneOrMore, Description = sourceHelp });
        picks = new()
        {
            ["name"] = Flag("--name", "names", "Picks curves by their ID or group. Separate several by commas; * stands for any text."),
            ["wall"] = Flag("--wall", "names", "Picks walls or buildings of a study or a matrix, likewise."),
            ["site"] = Flag("--site", "names", "Picks their sites."),
            ["level"] = Flag("--level", "numbers", "Picks a study's levels: 0 is the ground, and 'all' the pool of every level."),
            ["case"] = Flag("--case", "names", "Picks cases of a sweep."),
        };
        limitStates = Flag("--limit-states", "names", "Keeps only these, mildest first.");
        weighting = Flag("--weighting", "name", "Takes a study's curves with another weighting, such as equal.");
        method = Flag("--method", "name", "Takes a study's curves from another method, such as common_beta.");
        keepPoor = Added(new Option<bool>("--keep-poor") { Description = "Uses poorly determined curves, which otherwise count as missing." });
        intensity = Flag("--intensity", "measure", "Of curves that do not state it: PGA, PGV, \"Sa(0.3)\", CAV, drift, ...");
        unit = Flag("--unit", "unit", "Of curves that do not state it: g, m/s2, cm/s, %, ...");
        noDamageBelow = Flag("--no-damage-below", "intensity", "Sets every probability to zero below this, as in 0.05g.");
        probabilities = Flag(MatrixKind.Flag, "state|exceedance", "What a damage matrix holds, if neither its headings nor its numbers show it.");
    }

    protected Argument<string[]> Sources { get; }

    protected static double Intensity(Invocation call, Option<string> flag, string text, CurveAxis axis)
    {
        call.WarnIfBare(flag, text, axis.Unit, axis.Display);
        return CurveSources.ParseIntensity(flag.Name, text, axis);
    }

    /// <summary>A list of intensities, in which an item may be a range.</summary>
    protected static double[] Intensities(Invocation call, Option<string> flag, string list, CurveAxis axis)
    {
        // Where people read the measure in another unit than SI, every bare number draws a warning of its own.
        string? doubt = axis.Display.Size == 1 ? ValueList.BareDoubt(flag.Name, ValueList.Written(list), axis.Unit) : null;
        if (doubt is not null && !call.Inputs.Warnings.Contains(doubt))
        {
            call.Warn(doubt);
        }

        return ValueList.Parse(flag.Name, list, text => Intensity(call, flag, text, axis));
    }

    /// <summary>The names of the flags that were given to choose or read curves.</summary>
    protected IEnumerable<string> CurveFlagsGiven(Invocation call)
    {
        Option<string>[] flags = [.. picks.Values, limitStates, weighting, method, intensity, unit, noDamageBelow, probabilities];
        IEnumerable<string> given = flags.Where(flag => call.Value(flag) is not null).Select(flag => flag.Name);
        return call.Value(keepPoor) ? given.Append(keepPoor.Name) : given;
    }

    protected CurveChoice Choice(Invocation call)
    {
        string[]? states = call.Value(limitStates) is string list ? Names.Items(Accents.Compose(list)) : null;
        return states is not null && states.DistinctBy(Names.Fold).Count() < states.Length
            ? throw new InputException(limitStates.Name, "a limit state is named twice. Name each once.")
            : new CurveChoice
            {
                Axis = new AxisFlags("--", call.Value(intensity), call.Value(unit)),
                Picks = picks.Where(pick => call.Value(pick.Value) is not null)
                    .ToDictionary(pick => pick.Key, pick => Accents.Compose(call.Value(pick.Value)!)),
                LimitStates = states,
                Weighting = call.Value(weighting),
                Method = call.Value(method),
                KeepPoor = call.Value(keepPoor),
                Probabilities = call.Choice<ProbabilityKind>(probabilities),
            };
    }

    protected FragilitySet WithThreshold(Invocation call, FragilitySet set) =>
        call.Value(noDamageBelow) is string text ? set with { NoDamageBelow = Intensity(call, noDamageBelow, text, set.Axis) } : set;

    protected FragilitySet[] ReadCurves(Invocation call) =>
        [.. CurveSources.Read(call.Inputs, call.Value(Sources), Choice(call)).Select(set => WithThreshold(call, set))];
}
