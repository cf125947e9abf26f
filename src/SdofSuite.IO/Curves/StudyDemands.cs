using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>The drifts that a study found for one structure, site, level and case.</summary>
internal sealed record StudyDemands(string Name, IReadOnlyDictionary<string, string> Labels, CurveAxis Axis, DemandStripes Stripes)
{
    /// <summary>From a result folder: the drifts of analyses.csv, on the axis that fragility.csv names.</summary>
    public static StudyDemands[] Read(Inputs inputs, string folder, CurveChoice choice)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException(folder, "--components needs the drifts of a study. Name its result folder.");
        }

        if (CurveSources.ManifestField(inputs, folder, "design")?.ToString() == "ida")
        {
            throw new InputException(folder, "an incremental dynamic analysis searches for capacities, "
                + "so its rows are not a sample of drifts at fixed intensities. "
                + "Run the study with stripes, or drop --components to use its own curves.");
        }

        Dictionary<string, CurveAxis> axes = CurveSources.ReadAll(inputs, folder, choice).ToDictionary(set => set.Name, set => set.Axis);
        Table table = WideTable.Open(inputs.Open("analyses.csv", folder), "im", "status");
        var labels = new RowLabels(table);
        Column drift = table.Find("drift")
            ?? throw new InputException(table.File.Name, "there is no column 'drift', as the folder is from an earlier release. Run the study again.");
        (Column intensity, Column status, Column? weight) = (table.Require(["im"]), table.Require(["status"]), table.Find("weight"));

        DriftSample SampleOf(Row row) => new(table.Number(row, intensity), row[status.Index] switch
        {
            "collapsed" or "diverged" => null,
            "completed" when row[drift.Index] != "" => table.Value(row, drift, Quantity.Fraction(0, double.MaxValue)),
            "completed" => throw new InputException(
                table.Place(row, drift),
                $"{labels.NameOf(row)} has no drift, since it has no height. Give it one in the study, or pick other structures with --wall."),
            string other => throw new InputException(
                table.Place(row, status), $"{Names.Quote(other)} is not completed, collapsed or diverged. Use the file as the study wrote it."),
        }, RowLabels.Text(row, weight) == "" ? 1 : table.Value(row, weight!, Quantity.Number(0, double.MaxValue)));

        StudyDemands DemandsOf(IGrouping<string, Row> rows)
        {
            DriftSample[] samples = [.. rows.Select(SampleOf).Where(sample => sample is { Weight: > 0, Intensity: > 0 })];
            return !axes.TryGetValue(rows.Key, out CurveAxis? axis) || samples.Length == 0
                ? throw new InputException(
                    table.File.Name, $"{rows.Key} has no weighted analyses, or no rows in fragility.csv. Use the folder as the study wrote it.")
                : new StudyDemands(rows.Key, labels.Of(rows.First()), axis, new DemandStripes(samples));
        }

        IGrouping<string, Row>[] structures = [.. table.Rows.GroupBy(labels.NameOf)];
        StudyDemands[] demands = [.. choice.Pick([structures], rows => labels.Of(rows.First())).Select(DemandsOf)];
        string[] walls = FaceLoadedWalls(inputs, folder);
        inputs.Warnings.AddRange(SetWarnings.Gather(demands, demand => demand.Name, demand =>
        [
            demand.Stripes.IsBinned ? "the analyses do not lie on stripes, so those of neighbouring intensities are pooled." : null,
            walls.Contains(demand.Labels.GetValueOrDefault("wall"))
                ? "this wall's drift is out of its plane, but the catalogue's curves are for drift in it."
                : null,
        ]));
        return demands;
    }

    /// <summary>The component's curves on the study's intensity.</summary>
    public FragilitySet Carry(FragilitySet component) => MeasureKind.Find(component.Axis.Measure) is { IsDrift: true }
        ? Stripes.Carry(component, Axis) with
        {
            Name = $"{Name}: {component.Name}",
            Labels = new Dictionary<string, string>(Labels) { ["component"] = component.Name },
        }
        : throw new InputException(component.Source, $"the curves of {component.Name} are on {component.Axis.Name}, but a component's must be on drift. "
            + "Pick others with --name, or head the medians median_drift_pct.");

    private static string[] FaceLoadedWalls(Inputs inputs, string folder) => File.Exists(Path.Combine(folder, "study.toml"))
        ? [.. TomlReader.Read(inputs.Open("study.toml", folder)).Optional("wall")?.Tables.Select(wall => Accents.Compose(wall.Optional("name")?.Text ?? ""))
            ?? []]
        : [];
}
