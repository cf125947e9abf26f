using System.Text.Json;
using System.Text.Json.Nodes;
using SdofSuite.IO.Exports;
using SdofSuite.IO.Hazard;
using SdofSuite.IO.Results;
using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>Fragility curves from a catalogue name, a result folder, or a file of any kind that holds them, told apart by its content.</summary>
internal static class CurveSources
{
    public static FragilitySet[] ReadAll(Inputs inputs, string source, CurveChoice choice)
    {
        bool inMemory = inputs.Holds(source);
        if (!inMemory && !File.Exists(source) && Catalog.TryFind(source) is { } entry)
        {
            return [FromCatalog(entry)];
        }

        if (!inMemory && !Path.Exists(source) && source.IndexOfAny(['.', '/', '\\']) < 0)
        {
            throw new InputException(source, $"this is not a file, a folder or a catalogue name. {Catalog.Suggest(source)}");
        }

        TextFile file = inputs.Open(!inMemory && Directory.Exists(source) ? CurvesIn(inputs, source) : source);
        file = file with { Text = Accents.Compose(file.Text) };
        choice.FlagsUsed.UnionWith(["--intensity", "--unit"]);
        if (XmlFile.Fits(file))
        {
            return new NrmlReader(file, choice.Axis).Read();
        }

        if (file.Name.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                file.Name, "a study or model file holds no curves. Run the study, and name its result folder; a model exports with --format opensees.");
        }

        if (PelicunReader.Fits(file))
        {
            return new PelicunReader(file, choice.Axis).Read();
        }

        Table table = WideTable.Open(file, ["median", "beta", .. RowLabels.Headings, .. GivenAxis.GenericNames, .. MeasureKind.All.Select(kind => kind.Key)]);
        if (CurveTable.Fits(table))
        {
            return new CurveTable(table, choice).Read();
        }

        if (StudyMatrix.Fits(table))
        {
            Table curves = WideTable.Open(inputs.Open("fragility.csv", file.Folder), "median");
            return choice is { Weighting: null, Method: null }
                ? StudyMatrix.Read(table, new CurveTable(curves, choice).Read())
                : throw new InputException(file.Name, "a study's matrix has one weighting and no fit. Drop --weighting and --method.");
        }

        // These also hold intensities and numbers from 0 to 1, and would pass for a damage matrix.
        string? mistaken = IsHazard(table) ? "this is a hazard curve. Give it with --hazard, after the fragility curves."
            : table.Find("exceeded", "trials", "exceedances", "state", "damage_state") is not null ? "these are outcomes, not curves. See 'sdof fit'."
            : null;
        return mistaken is null ? new MatrixTable(table, choice).Read() : throw new InputException(file.Name, mistaken);
    }

    public static FragilitySet FromCatalog(CatalogEntry entry)
    {
        LimitCurve[] limits = [.. entry.States.Select(state => new LimitCurve(state.Name) { Lognormal = state.Curve })];
        return new FragilitySet(entry.Name, MeasureKind.Drift.Axis, limits) { Source = entry.Source };
    }

    /// <summary>A field of a result folder's run.json; null if it has none.</summary>
    public static JsonNode? ManifestField(Inputs inputs, string folder, string name)
    {
        TextFile manifest = inputs.Open(RunManifest.FileName, folder);
        try
        {
            return (JsonNode.Parse(manifest.Text) as JsonObject)?[name];
        }
        catch (JsonException fault)
        {
            throw new InputException(manifest.Place((int)(fault.LineNumber ?? 0) + 1), "this is not valid JSON. Use the file as the study wrote it.");
        }
    }

    /// <summary>A column headed poe is a fragility curve if it rises with the intensity.</summary>
    private static bool IsHazard(Table table)
    {
        if (!HazardColumns.Fits(table))
        {
            return false;
        }

        FrequencyColumn[] found = [.. HazardColumns.Recognised(table)];
        if (found.Any(column => column.Kind != FrequencyKind.Poe || column.Years is not null) || MatrixTable.IntensityColumn(table) is not { } intensity)
        {
            return true;
        }

        double[] probabilities =
            [.. table.Rows.OrderBy(row => NumberCells.Number(table, row, intensity)).Select(row => NumberCells.Number(table, row, found[0].Column))];
        return probabilities[^1] <= probabilities[0];
    }

    private static string CurvesIn(Inputs inputs, string folder)
    {
        string path = Path.Combine(folder, "fragility.csv");
        return !File.Exists(path) && File.Exists(Path.Combine(folder, RunManifest.FileName)) && ManifestField(inputs, folder, "shard") is JsonObject shard
            ? throw new InputException(
                folder, $"this is only shard {shard["index"]}/{shard["count"]}, which has no curves. Join the shards with 'sdof merge' first.")
            : path;
    }
}
