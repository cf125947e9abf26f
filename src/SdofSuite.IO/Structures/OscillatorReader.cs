using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.Pushover;
using SdofSuite.Studies;

namespace SdofSuite.IO.Structures;

/// <summary>An [[oscillator]] table: a capacity curve, a hysteresis table, or a model file whose [oscillator] keys the table's own override.</summary>
internal static class OscillatorReader
{
    public static EquivalentSystem Read(Setting entry, Inputs inputs)
    {
        entry.Allow(OscillatorEntryKeys.Table);
        if (entry.Optional(OscillatorEntryKeys.CapacityCurve) is not null)
        {
            return CapacityCurveReader.Read(entry, inputs);
        }

        entry.Refuse(OscillatorEntryKeys.Table.Tagged(KeyTags.OwnCurve), "this applies only with a capacity_curve. Remove it, or add one.");
        bool hasModel = entry.OneOf(OscillatorEntryKeys.Model, OscillatorEntryKeys.Hysteresis) == OscillatorEntryKeys.Model;
        ModelFile? model = hasModel ? new ModelFile(entry[OscillatorEntryKeys.Model].ExpandModel(inputs), inputs.Warnings) : null;
        HysteresisRule rule = model?.Rule ?? new HysteresisReader(entry[OscillatorEntryKeys.Hysteresis], inputs.Warnings).Read();
        Setting? inFile = model?.Root.Optional(ModelKeys.Oscillator);
        var settings = new OscillatorSettings(entry, inFile);
        double? height = settings.Find(OscillatorKeys.Height);
        double? ultimate = settings.UltimateDisplacement(rule, model?.Tested);
        Oscillator bare = WithMass(entry, inFile, rule) with { CollapseDisplacement = settings.Find(OscillatorKeys.CollapseDisplacement) };
        if (entry.Optional(OscillatorEntryKeys.Period) is null && ModelFile.UnitsWarning(bare, settings.Optional(OscillatorKeys.Mass)!) is string odd)
        {
            inputs.Warnings.Add(odd);
        }

        EquivalentSystem system = StructureNotes.OfOscillator(new EquivalentSystem { Oscillator = settings.Apply(bare, height), DriftHeight = height });
        system = model?.Describe(system) ?? system;
        return system with { UltimateDisplacement = ultimate ?? system.UltimateDisplacement };
    }

    private static Oscillator WithMass(Setting entry, Setting? inFile, HysteresisRule rule)
    {
        bool overridden = inFile is null || (entry.Optional(OscillatorKeys.Mass) ?? entry.Optional(OscillatorEntryKeys.Period)) is not null;
        if (overridden && entry.OneOf(OscillatorKeys.Mass, OscillatorEntryKeys.Period) == OscillatorEntryKeys.Period)
        {
            return new Oscillator { Mass = rule.InitialStiffness * Math.Pow(entry.Get(OscillatorEntryKeys.Period) / (2 * Math.PI), 2), Rule = rule };
        }

        Setting given = entry.Optional(OscillatorKeys.Mass) ?? inFile![OscillatorKeys.Mass];
        return OscillatorSettings.CheckPeriod(new Oscillator { Mass = OscillatorKeys.Mass.Read(given), Rule = rule }, given);
    }
}
