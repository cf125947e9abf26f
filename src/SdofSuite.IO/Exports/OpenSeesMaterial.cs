using System.Text;
using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;

namespace SdofSuite.IO.Exports;

/// <summary>A model's rule as OpenSees commands. The material has tag 1, and any springs within it the tags after that.</summary>
internal static class OpenSeesMaterial
{
    /// <summary>The script, in Tcl or for OpenSeesPy. A rule with no exact equivalent is an input error; a limit on the range is a warning.</summary>
    public static string Write(ModelFile model, bool python)
    {
        if (OpenSeesObstacles.Of(model.Rule).ToArray() is [_, ..] obstacles)
        {
            string place = model.Root["hysteresis"].Place;
            throw new InputException([
                .. obstacles.Select(obstacle => $"{place}: {obstacle}"),
                $"{place}: so there is no exact OpenSees equivalent, and editing the model changes its loops. "
                    + "If it comes from a test, fit it again with sdof calibrate --for-opensees."]);
        }

        List<(int Tag, OpenSeesEquivalent Material)> materials = [];
        int lastTag = 0;
        int Define(HysteresisRule rule)
        {
            int tag = ++lastTag;
            OpenSeesEquivalent material = rule is ParallelRule parallel
                ? new("Parallel", [.. parallel.Springs.Select(spring => (object)Define(spring))])
                : OpenSeesEquivalent.Of(rule);
            materials.Add((tag, material));
            return tag;
        }

        Define(model.Rule);
        string[] limits = [.. materials.SelectMany(entry => Limits(entry.Material))];
        model.Warnings.AddRange(limits);
        var script = new StringBuilder();
        foreach (string note in Notes(model, limits))
        {
            script.Append("# ").Append(note).Append('\n');
        }

        script.Append(python ? "import openseespy.opensees as ops\n\n" : "");
        foreach ((int tag, OpenSeesEquivalent material) in materials)
        {
            IEnumerable<string> words = material.Arguments.Prepend(tag).Prepend(material.Name).Select(argument => Word(argument, python));
            script.Append(python ? $"ops.uniaxialMaterial({string.Join(", ", words)})\n" : $"uniaxialMaterial {string.Join(' ', words)}\n");
        }

        return script.ToString();
    }

    private static IEnumerable<string> Limits(OpenSeesEquivalent material)
    {
        if (double.IsFinite(material.Range))
        {
            yield return $"{material.Name} is the same as the model up to {Numbers.Brief(material.Range)} m. "
                + "Beyond that it keeps its slope, where the model is flat.";
        }

        if (material.Caveat is not null)
        {
            yield return $"{material.Name} is the same as the model until {material.Caveat}. From there only the model is kept from creating energy.";
        }
    }

    private static List<string> Notes(ModelFile model, string[] limits)
    {
        List<string> notes = [$"The {RuleRegistry.Of(model.Rule).Name} rule of an SdofSuite model, as material 1. Units: N and m.", .. limits];
        if (model.HasOscillator)
        {
            Oscillator oscillator = model.Oscillator;
            notes.Add($"Not part of the material: a mass of {Numbers.Brief(oscillator.Mass)} kg, "
                + $"and damping of {Numbers.Brief(oscillator.Damping)} on the {Names.Of(oscillator.DampingModel)} stiffness.");
            if (oscillator.StabilityCoefficient > 0)
            {
                notes.Add($"Nor is P-delta, which adds a stiffness of {Numbers.Brief(-oscillator.GeometricStiffness)} N/m.");
            }
        }

        return notes;
    }

    /// <summary>A real number keeps its decimal point, because OpenSeesPy tells integers from reals.</summary>
    private static string Word(object argument, bool python) => argument switch
    {
        double number when Numbers.Exact(number) is string text => text.AsSpan().ContainsAny('.', 'E') ? text : $"{text}.0",
        string text => python ? $"'{text}'" : text,
        _ => FormattableString.Invariant($"{argument}"),
    };
}
