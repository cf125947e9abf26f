using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Pushover;
using SdofSuite.Studies;

namespace SdofSuite.IO.Structures;

/// <summary>An [[oscillator]] table: a hysteresis table, or a model file whose [oscillator] keys the table's own override.</summary>
internal static class OscillatorReader
{
    private static readonly string[] Keys =
    [
        .. StructureReader.StudyKeys, "model", "hysteresis", "mass", "period", .. OscillatorKeys.All,
        "height", "ultimate_displacement", "collapse_displacement",
    ];

    public static EquivalentSystem Read(Setting entry, Inputs inputs)
    {
        entry.Allow(Keys);
        ModelFile? model = entry.OneOf("model", "hysteresis") == "model" ? new ModelFile(entry["model"].ExpandModel(inputs), inputs.Warnings) : null;
        HysteresisRule rule = model?.Rule ?? new HysteresisReader(entry["hysteresis"], inputs.Warnings).Read();
        Setting? inFile = model?.Root.Optional("oscillator");
        Setting? Key(string name) => entry.Optional(name) ?? inFile?.Optional(name);

        double? height = Key("height")?.As(OscillatorKeys.Height), ultimate = OscillatorKeys.ReadUltimate(Key("ultimate_displacement"), rule);
        Oscillator bare = WithMass(entry, inFile, rule) with { CollapseDisplacement = Key("collapse_displacement")?.As(OscillatorKeys.Displacement) };
        if (entry.Optional("period") is null && ModelFile.UnitsWarning(bare, Key("mass")!) is string odd)
        {
            inputs.Warnings.Add(odd);
        }

        return StructureNotes.OfOscillator(new EquivalentSystem
        {
            Oscillator = OscillatorKeys.Read(entry, bare, height, inFile),
            DriftHeight = height,
            UltimateDisplacement = ultimate,
            TestedDisplacement = model?.TestedDisplacement,
        });
    }

    private static Oscillator WithMass(Setting entry, Setting? inFile, HysteresisRule rule)
    {
        bool overridden = inFile is null || (entry.Optional("mass") ?? entry.Optional("period")) is not null;
        if (overridden && entry.OneOf("mass", "period") == "period")
        {
            return new Oscillator { Mass = rule.InitialStiffness * Math.Pow(entry["period"].As(Plausible.Period) / (2 * Math.PI), 2), Rule = rule };
        }

        Setting given = entry.Optional("mass") ?? inFile!["mass"];
        return OscillatorKeys.CheckPeriod(new Oscillator { Mass = given.As(OscillatorKeys.Mass), Rule = rule }, given);
    }
}
