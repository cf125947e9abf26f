using SdofSuite.IO.Exports;
using SdofSuite.IO.Models;
using SdofSuite.Loss;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>Writes fragility curves for OpenQuake or pelicun or as a plain table, their vulnerability functions, or a model for OpenSees.</summary>
/// <param name="Format">
/// "nrml", "pelicun" or "table" for curves; "vulnerability" or "nrml-vulnerability" for loss ratios; "opensees" (Tcl) or "openseespy" for a model.
/// </param>
/// <param name="Sources">Those that a <see cref="LossJob"/> takes, or one model file.</param>
public sealed record ExportJob(string? Format, params IReadOnlyList<Source> Sources) : Job<ExportResult>
{
    /// <summary>Those that a <see cref="LossJob"/> takes, or one model file.</summary>
    public IReadOnlyList<Source> Sources { get; init => field = Snapshot.Of(value); } = Snapshot.Of(Sources);

    private enum ExportFormat
    {
        Nrml,
        Pelicun,
        Table,
        Vulnerability,
        NrmlVulnerability,
        Opensees,
        Openseespy,
    }

    /// <inheritdoc cref="LossJob.Curves"/>
    public CurveSelection Curves { get; init; } = new();

    /// <summary>Whether to leave out, and list, the sets in which a limit state has no curve.</summary>
    public bool SkipIncomplete { get; init; }

    /// <summary>Whether NRML is written as fine tables, which OpenQuake integrates rightly at any setting.</summary>
    public bool Discrete { get; init; }

    /// <summary>For vulnerability: the loss ratio of each state, as in "5%,20%,60%,100%", in place of any that the source has.</summary>
    public Amount? CostRatios { get; init; }

    /// <summary>For vulnerability: the coefficient of variation of those ratios, for all states or for each; 0 by default.</summary>
    public Amount? CostCovs { get; init; }

    /// <summary>For vulnerability: the intensities, as in "0.05g:3g:50". By default they lie close over the whole rise of the loss.</summary>
    public Amount? At { get; init; }

    /// <summary>For vulnerability in NRML: "structural", "nonstructural", "contents", "business_interruption" or "occupants".</summary>
    public string? LossCategory { get; init; }

    private protected override ExportResult Execute(JobContext context)
    {
        ExportFormat chosen = Given(Format).Choice<ExportFormat>() ?? throw new InputException(
            "export", "choose a --format: nrml, pelicun or table for curves, vulnerability or nrml-vulnerability for loss ratios, "
            + "or opensees or openseespy for a model.");
        RefuseFlagsOfOthers(chosen);
        FragilitySet[] sets = chosen is ExportFormat.Opensees or ExportFormat.Openseespy ? [] : ReadSets(context, chosen);
        VulnerabilityFunction[] functions = IsVulnerability(chosen) ? VulnerabilityExport.Of(this, context, sets) : [];
        (string name, string text) = chosen switch
        {
            ExportFormat.Nrml => ("fragility.xml", NrmlWriter.Write(sets, Curves.Axis, Discrete, context.Inputs.Warnings)),
            ExportFormat.Pelicun => ("pelicun.csv", PelicunWriter.Write(sets, Curves.Axis, context.Inputs.Warnings)),
            ExportFormat.Table => ("curves.csv", CurveExport.Table(sets, context.Inputs.Warnings)),
            ExportFormat.Vulnerability => ("vulnerability.csv", VulnerabilityWriter.Table(functions)),
            ExportFormat.NrmlVulnerability => (
                "vulnerability.xml", VulnerabilityWriter.ToNrml(functions, Curves.Axis, Given(LossCategory).Choice<LossCategory>(), context.Inputs.Warnings)),
            ExportFormat.Opensees => ("material.tcl", OpenSeesMaterial.Write(ReadModel(context), python: false)),
            _ => ("material.py", OpenSeesMaterial.Write(ReadModel(context), python: true)),
        };
        JsonObject ToJson() => new()
        {
            ["format"] = Names.Of(chosen),
            ["file"] = name,
            ["sets"] = JsonOutput.List(functions.Length > 0 ? functions.Select(function => function.Set) : sets, LossOutput.Curves),
            ["text"] = text,
            ["functions"] = JsonOutput.List(functions, VulnerabilityWriter.ToJson),
        };
        return new ExportResult(name, text, new Presentation(ToJson, page => page.Output.Write(Folder is null ? text : $"{name}\n"))
        {
            Write = (_, output) => output.Write(name, text),
        });
    }

    private static bool IsVulnerability(ExportFormat format) => format is ExportFormat.Vulnerability or ExportFormat.NrmlVulnerability;

    private void RefuseFlagsOfOthers(ExportFormat chosen)
    {
        if (Discrete && chosen != ExportFormat.Nrml)
        {
            throw new InputException("--discrete", "only NRML has discrete functions. Drop the flag, or give --format nrml.");
        }

        if (!IsVulnerability(chosen) && NamesGiven(Given(CostRatios), Given(CostCovs), Given(At)) is [string flag, ..])
        {
            throw new InputException(flag, "this is for vulnerability functions. Drop the flag, or give --format vulnerability or nrml-vulnerability.");
        }

        if (LossCategory is not null && chosen != ExportFormat.NrmlVulnerability)
        {
            throw new InputException("--loss-category", "this is for a vulnerability model in NRML. Drop the flag, or give --format nrml-vulnerability.");
        }
    }

    private FragilitySet[] ReadSets(JobContext context, ExportFormat chosen)
    {
        FragilitySet[] sets = Curves.Read(context, Sources);
        context.Warn(SetWarnings.Gather(sets, set => set.Name, SetWarnings.Doubts));
        context.Warn(SetWarnings.Misfits(sets));
        if (chosen != ExportFormat.Pelicun)
        {
            context.Warn(SetWarnings.Gather(sets, set => set.Name, PelicunWriter.Doubts));
        }

        if (SkipIncomplete && sets.All(set => set.IsComplete))
        {
            context.Warn("--skip-incomplete changes nothing: every limit state has a curve.");
        }

        if (!IsVulnerability(chosen) && sets.FirstOrDefault(set => set.CostRatios is not null) is { } costed)
        {
            context.Inputs.Notes.Add($"{costed.Source}: its costs are not exported, since this format holds only the curves.");
        }

        bool needsEveryCurve = chosen == ExportFormat.Nrml || IsVulnerability(chosen);
        return needsEveryCurve || SkipIncomplete ? CurveExport.Complete(sets, SkipIncomplete, context.Inputs.Warnings) : sets;
    }

    private ModelFile ReadModel(JobContext context)
    {
        if (Sources is not [Source model] || Directory.Exists(model.Name) || Path.GetExtension(model.Name) is ".csv" or ".xml")
        {
            throw new InputException(
                "export", "an OpenSees material is made from one model file (TOML). Name one, or export curves with --format nrml, pelicun or table.");
        }

        string[] idle = NamesGiven([.. Curves.Flags, Given(SkipIncomplete)]);
        context.Warn(idle.Select(flag => $"{flag} changes nothing: it is for fragility curves, not for an OpenSees material."));
        return new ModelFile(context.Inputs, context.PathOf(model));
    }
}

/// <summary>A file for another program.</summary>
public sealed class ExportResult : JobResult
{
    internal ExportResult(string fileName, string text, Presentation presentation) : base(presentation)
    {
        FileName = fileName;
        Text = text;
    }

    /// <summary>Under which it is saved, such as fragility.xml.</summary>
    public string FileName { get; }

    /// <summary>The whole file.</summary>
    public string Text { get; }
}
