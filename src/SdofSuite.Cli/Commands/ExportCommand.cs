using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Exports;
using SdofSuite.IO.Models;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;
using SdofSuite.Loss;

namespace SdofSuite.Cli.Commands;

internal sealed class ExportCommand : CurveReadingCommand
{
    private readonly Option<string> format;
    private readonly Option<bool> skipIncomplete;
    private readonly Option<bool> discrete;

    public ExportCommand() : base(
        "export",
        "Write fragility curves for OpenQuake or pelicun or as a plain table, or a model as an OpenSees material. Prints the file unless --out is given.",
        "export examples/curves.csv --format nrml", "Write fragility.xml, pelicun.csv, curves.csv, material.tcl or material.py there.",
        $"{SourceHelp} For OpenSees, a model file.")
    {
        format = Flag("--format", "name", "nrml, pelicun or table for curves; opensees (Tcl) or openseespy for a model.");
        skipIncomplete = Added(new Option<bool>("--skip-incomplete") { Description = "Leaves out, and lists, the sets in which a limit state has no curve." });
        discrete = Added(new Option<bool>("--discrete") { Description = "Writes NRML as fine tables, which OpenQuake integrates rightly at any setting." });
    }

    private enum ExportFormat
    {
        Nrml,
        Pelicun,
        Table,
        Opensees,
        Openseespy,
    }

    protected override Answer Execute(Invocation call)
    {
        ExportFormat chosen = call.Choice<ExportFormat>(format)
            ?? throw new InputException("export", "choose a --format: nrml, pelicun or table for curves, or opensees or openseespy for a model.");
        if (call.Value(discrete) && chosen != ExportFormat.Nrml)
        {
            throw new InputException(discrete.Name, "only NRML has discrete functions. Drop the flag, or give --format nrml.");
        }

        FragilitySet[] sets = chosen is ExportFormat.Opensees or ExportFormat.Openseespy ? [] : ReadSets(call, chosen);
        (string name, string text) = chosen switch
        {
            ExportFormat.Nrml => ("fragility.xml", NrmlWriter.Write(sets, Choice(call).Axis, call.Value(discrete), call.Inputs.Warnings)),
            ExportFormat.Pelicun => ("pelicun.csv", PelicunWriter.Write(sets, Choice(call).Axis, call.Inputs.Warnings)),
            ExportFormat.Table => ("curves.csv", CurveExport.Table(sets, call.Inputs.Warnings)),
            ExportFormat.Opensees => ("material.tcl", OpenSeesMaterial.Write(ReadModel(call), python: false)),
            _ => ("material.py", OpenSeesMaterial.Write(ReadModel(call), python: true)),
        };

        WriteIfAsked(call, output => output.Write(name, text));
        return new Answer(
            () => new JsonObject { ["format"] = Names.Of(chosen), ["file"] = name, ["sets"] = JsonOutput.List(sets, LossOutput.Curves), ["text"] = text },
            terminal => terminal.Output.Write(WritesFiles(call) ? $"{name}\n" : text));
    }

    private FragilitySet[] ReadSets(Invocation call, ExportFormat chosen)
    {
        FragilitySet[] sets = ReadCurves(call);
        call.Inputs.Warnings.AddRange(SetWarnings.Gather(sets, set => set.Name, SetWarnings.Doubts));
        call.Inputs.Warnings.AddRange(SetWarnings.Misfits(sets));
        if (chosen != ExportFormat.Pelicun)
        {
            call.Inputs.Warnings.AddRange(SetWarnings.Gather(sets, set => set.Name, PelicunWriter.Doubts));
        }

        if (call.Value(skipIncomplete) && sets.All(set => set.IsComplete))
        {
            call.Warn($"{skipIncomplete.Name} changes nothing: every limit state has a curve.");
        }

        if (sets.FirstOrDefault(set => set.CostRatios is not null) is { } costed)
        {
            call.Inputs.Notes.Add($"{costed.Source}: its costs are not exported, since this format holds only the curves.");
        }

        return chosen == ExportFormat.Nrml || call.Value(skipIncomplete) ? CurveExport.Complete(sets, call.Value(skipIncomplete), call.Inputs.Warnings) : sets;
    }

    private ModelFile ReadModel(Invocation call)
    {
        if (call.Value(Sources) is not [string path] || Directory.Exists(path) || Path.GetExtension(path) is ".csv" or ".xml")
        {
            throw new InputException(
                "export", "an OpenSees material is made from one model file (TOML). Name one, or export curves with --format nrml, pelicun or table.");
        }

        foreach (string flag in CurveFlagsGiven(call).Concat(call.Value(skipIncomplete) ? [skipIncomplete.Name] : []))
        {
            call.Warn($"{flag} changes nothing: it is for fragility curves, not for an OpenSees material.");
        }

        return new ModelFile(call.Inputs, path);
    }
}
