using SdofSuite.Buildings;
using SdofSuite.Damage;
using SdofSuite.Dynamics;
using SdofSuite.IO.Hazard;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Structures;
using SdofSuite.Motions;
using SdofSuite.Pushover;
using SdofSuite.Studies;

namespace SdofSuite.IO.Studies;

/// <summary>One case from a study's tables. Every part is read before any fault is thrown, so that all are reported together.</summary>
internal sealed class CaseReader
{
    private readonly Setting root;
    private readonly Inputs inputs;
    private readonly SharedParts shared;
    private readonly ReadContext reading;
    private readonly UncertainInputs uncertain;
    private readonly ModelReader models;
    private SamplingReader? sampler;

    public CaseReader(Setting root, Inputs inputs, SharedParts shared)
    {
        (this.root, this.inputs, this.shared) = (root, inputs, shared);
        reading = root.Context ??= new ReadContext();
        reading.Uncertain = uncertain = new UncertainInputs(root);
        models = new ModelReader(root, inputs, uncertain, shared);
    }

    /// <summary>The models that <see cref="Sample"/> will draw, once the case has been read; 1 if no input is uncertain.</summary>
    public int Models => sampler?.Models ?? 1;

    /// <summary>The case with its nominal model alone. The uncertain inputs are checked, but not drawn.</summary>
    public StudyCase Read()
    {
        long seed = StudyKeys.Seed.In(root).Whole(0, long.MaxValue);
        Setting? motions = reading.Part(() => MotionsReader.Prepare(root[StudyKeys.Motions], inputs.Warnings))
            ?? (root.Optional(StudyKeys.Motions) is { IsTable: true } faulty ? faulty : null);
        RegionalModel? region = motions is null ? null : reading.Part(() => models.Region(motions));
        bool canReadMotions = motions is not null && (region is not null || motions.Optional(MotionKeys.Records) is not null);
        MotionSet? set = canReadMotions ? reading.Part(() => ReadMotions(motions!, region, seed)) : null;
        Scaling? scaling = motions is null ? null : reading.Part(() => AxisReader.ReadScaling(motions));
        StudySite?[]? sites = reading.Part(() => ModelReader.Named([.. root.OrEmptyTable(StudyKeys.Site).Tables.Select(site => (StudyKeys.Site.Name, site))])
            .Select(site => reading.Part(() => models.Site(site.Entry))).ToArray());
        ShearBuilding? building = reading.Part(models.Building);
        int[]? floors = reading.Part(() => ReadFloors(building));
        (StudyStructure Structure, StructureModel Model)[]? structures = reading.Part(ReadStructures);
        NewmarkOptions? integration = reading.Part(() => ReadIntegration(root.OrEmptyTable(StudyKeys.Analysis)));
        bool scalingIsFaulty = scaling is null && motions?.Optional(MotionKeys.Scaling) is not null;
        Fitting? fitting = reading.Part(() => ReadFitting(root.OrEmptyTable(StudyKeys.Fragility), scaling, set, scalingIsFaulty));
        reading.Check();

        var nominal = new ModelSample(models.SampledRegion(motions!), sites!, building, [.. structures!.Select(structure => structure.Model)], []);
        var entry = new StudyCase
        {
            Motions = set!,
            Scaling = scaling,
            Floors = floors!,
            Structures = [.. structures!.Select(structure => structure.Structure)],
            Nominal = nominal,
            Samples = [nominal],
            Sampling = null,
            Integration = integration!,
            Axis = fitting!.Axis,
            Design = fitting.Design,
            SearchTolerance = fitting.Tolerance,
            Confidence = fitting.Confidence,
            AddedUncertainty = fitting.Added,
        };
        entry = entry.WithGroundMarked();
        reading.Part(() => CheckDesign(entry));
        if (root.Optional(StudyKeys.Hazard) is { } hazard)
        {
            entry = entry with { Hazard = reading.Part(() => new StudyHazardReader(hazard, entry, inputs).Read()) };
        }

        reading.Part(() => StoreyCheck.Check(root, entry));
        sampler = reading.Part(() => SamplingReader.Read(root, uncertain, seed));
        reading.Finish();
        WarnOfLimits(entry);
        inputs.Warnings.AddRange([.. MotionsReader.ScatterDoubts(motions!, entry).Except(inputs.Warnings)]);
        return entry;
    }

    /// <summary>Gives the case that was read its sampled models.</summary>
    public StudyCase Sample(StudyCase entry) => sampler?.Draw(() => models.Sample(entry.Structures)) is var (samples, sampling)
        ? entry with { Samples = samples, Sampling = sampling }
        : entry;

    private static NewmarkOptions ReadIntegration(Setting analysis) => new()
    {
        Scheme = analysis.Allow(AnalysisKeys.Table).Get(AnalysisKeys.Scheme),
        Substeps = AnalysisKeys.Substeps.In(analysis).Value is "auto" ? null : analysis.Get(AnalysisKeys.Substeps),
    };

    private Fitting? ReadFitting(Setting fragility, Scaling? scaling, MotionSet? motions, bool scalingIsFaulty)
    {
        fragility.Allow(FragilityKeys.Table);
        StudyDesign design = fragility.Get(FragilityKeys.Method);
        double confidence = fragility.Get(FragilityKeys.Confidence);
        double added = fragility.Get(FragilityKeys.AddedUncertainty);
        if (design != StudyDesign.Ida && fragility.Optional(FragilityKeys.Tolerance) is { } idle)
        {
            inputs.Warnings.Add($"{idle.Place}: a tolerance applies only to method = \"ida\", and is not used.");
            fragility.Entries.Remove(FragilityKeys.Tolerance);
        }

        double tolerance = design == StudyDesign.Ida ? fragility.Get(FragilityKeys.Tolerance) : 0;
        return scalingIsFaulty ? null : new Fitting(AxisReader.ReadAxis(fragility, scaling, motions), design, tolerance, confidence, added);
    }

    /// <summary>Looked up before reading and filed under the text as it is after, so that the cases of a sweep open their records once.</summary>
    private MotionSet ReadMotions(Setting motions, RegionalModel? region, long seed)
    {
        string Variables() => root.Optional(StudyKeys.Variables) is { IsTable: true } variables ? SharedParts.Text(variables) : "";
        string Definition() => $"{seed} {SharedParts.Text(motions, MotionKeys.Scaling)} {Variables()}";
        MotionSet set = shared.Get(Definition(), () => MotionsReader.Read(motions, region, seed, inputs));
        return shared.Get(Definition(), () => set);
    }

    private int[] ReadFloors(ShearBuilding? building)
    {
        if (building is null)
        {
            return [0];
        }

        Setting floors = root[StudyKeys.Building].Or(BuildingKeys.Floors, Enumerable.Range(0, building.Storeys + 1).ToArray());
        return [.. Ranges.Values(floors).Select(floor => floor.Count(0, building.Storeys)).Distinct().Order()];
    }

    private (StudyStructure, StructureModel)[] ReadStructures()
    {
        LimitState[]? common = root.Optional(StudyKeys.Limits) is { } table ? reading.Part(() => LimitsReader.Read(table)) : null;
        List<(StudyStructure, StructureModel)> structures = [];
        foreach ((string kind, Setting entry) in ModelReader.Named(ModelReader.StructureTables(root)))
        {
            EquivalentSystem? system = reading.Part(() => models.System(kind, entry));
            LimitState[]? limits = entry.Optional(StructureKeys.Limits) is { } own ? reading.Part(() => LimitsReader.Read(own)) : common;
            ParkAng? damage = reading.Part(() => LimitsReader.ReadDamage(entry.Optional(StructureKeys.Damage) ?? root.OrEmptyTable(StudyKeys.Damage)));
            if ((entry.Optional(StructureKeys.Limits) ?? root.Optional(StudyKeys.Limits)) is null)
            {
                reading.Note(entry.Error("there are no limit states. Add a [limits] table with, for example, minor = \"5 mm\"."));
            }

            if (system is not null && limits is not null && damage is not null)
            {
                var structure = new StudyStructure(entry[StructureKeys.Name].Text, entry.Get(StructureKeys.Description), limits, damage)
                {
                    IsBuilding = kind == StudyKeys.Masonry,
                    WithStiffness = root.Optional(StudyKeys.Hazard) is null ? null : factor => StructureTrial.WithStiffness(root, kind, entry, system, factor),
                };
                structures.AddRange(reading.Part(() => ModelReader.WithGauge(system, structure, entry)) is { } model ? [(structure, model)] : []);
            }
        }

        return [.. structures];
    }

    private void WarnOfLimits(StudyCase entry)
    {
        foreach (((_, Setting table), StudyStructure structure) in ModelReader.StructureTables(root).Zip(entry.Structures))
        {
            Setting limits = table.Optional(StructureKeys.Limits) ?? root[StudyKeys.Limits];
            inputs.Warnings.AddRange([.. LimitDoubts.Of(limits, structure.Limits).Except(inputs.Warnings)]);
        }
    }

    private StudyCase CheckDesign(StudyCase entry)
    {
        string? problem = entry.Design switch
        {
            StudyDesign.Ida or StudyDesign.StripeLognormal when entry.Scaling is { Axis: var scaled } && scaled != entry.Axis =>
                $"this method needs the motions scaled to the curves' intensity, {entry.Axis.ShownName}, but they are scaled to {scaled.ShownName}. "
                + "Change [motions.scaling] and run the study, or use method = \"cloud\".",
            StudyDesign.Ida when entry.Axis != entry.Scaling?.Axis =>
                "an incremental analysis scales each motion up the intensity axis. Add [motions.scaling] with that intensity and the levels to step through.",
            StudyDesign.StripeLognormal when entry.Stripes.Count == 0 =>
                "stripes need analyses that share their intensity. Add [motions.scaling] with the axis's intensity, "
                + (entry.Motions.Suites.Count > 0 ? "or a motions.selection.anchor at the axis's period, " : "") + "or use method = \"cloud\".",
            _ => null,
        };
        return problem is null ? entry : throw root[StudyKeys.Fragility][FragilityKeys.Method].Error(problem);
    }

    private sealed record Fitting(IntensityAxis Axis, StudyDesign Design, double Tolerance, double Confidence, double Added);
}
