using SdofSuite.Damage;
using SdofSuite.Dynamics;
using SdofSuite.Motions;
using SdofSuite.Studies;

namespace SdofSuite.IO.Results;

/// <summary>One analysis with what names it. <paramref name="Run"/> counts the analyses of its series from 1.</summary>
internal sealed record AnalysisRow(StudyCase Case, MotionId Motion, PlacedModel Placed, int Run, Analysis Analysis)
{
    public Scenario? Scenario => Case.Motions.IsRecorded ? null : Case.Motions.Scenarios[Motion.Source];

    /// <summary>After a collapse it is the value at that moment; a diverged analysis has none.</summary>
    public double? IfValid(double value) => Analysis.Status == ResponseStatus.Diverged ? null : value;

    public double? Demand(Demand demand) =>
        Analysis.Status == ResponseStatus.Diverged ? null : Case.ModelOf(Placed).Gauge.Read(demand, Analysis.Peak, Analysis.Residual, Analysis.Energy);
}

/// <summary>A column whose cells are null or of one type: text, a whole number, a number or a flag.</summary>
internal sealed record AnalysisColumn(string Name, Type Type, Func<AnalysisRow, object?> Cell);

/// <summary>analyses.csv: a row per analysis, in SI and in a fixed order.</summary>
internal static class AnalysisTable
{
    public const string FileName = "analyses.csv";

    private static readonly string[] Statuses = [.. Names.AllOf(typeof(ResponseStatus))];

    public static AnalysisColumn[] Columns(StudyPlan study) =>
    [
        Whole("scenario", row => row.Motion.Source + 1),
        Number("magnitude", row => row.Scenario?.Magnitude),
        Number("distance_m", row => row.Scenario?.Distance),
        Number("target_pgv_m_s", row => row.Scenario?.TargetPgv),
        Number("weight", row => row.Scenario?.Weight ?? row.Case.Motions.Records[row.Motion.Source].Weight),
        Whole("realization", row => row.Motion.Realization),
        Text("motion", row => row.Case.Motions.Label(row.Motion)),
        Text("site", row => row.Case.Sites[row.Placed.Site].Name),
        Whole("level", row => row.Case.Floors[row.Placed.Floor]),
        Text("wall", row => row.Case.Structures[row.Placed.Structure].Name),
        Text("status", row => Statuses[(int)row.Analysis.Status]),
        Number("im", row => row.Analysis.Intensity),
        Whole("state", row => row.Case.Structures[row.Placed.Structure].Limits
            .Count(limit => row.Analysis.PointOn(row.Case.ModelOf(row.Placed).Gauge, limit).Reaches)),
        Number("peak_displacement_m", row => row.IfValid(row.Analysis.Peak)),
        Number("residual_displacement_m", row => row.IfValid(row.Analysis.Residual)),
        Number("hysteretic_energy_j", row => row.IfValid(row.Analysis.Energy)),
        Number("rock_pga_m_s2", row => row.Analysis.RockPga),
        Number("rock_pgv_m_s", row => row.Analysis.RockPgv),
        Number("surface_pga_m_s2", row => row.Analysis.SurfacePga),
        Number("floor_pga_m_s2", row => row.Analysis.FloorPga),
        Number("soil_peak_strain", row => row.Analysis.SoilStrain),
        new("soil_converged", typeof(bool), row => row.Analysis.SoilConverged),
        new("soil_beyond_range", typeof(bool), row => row.Analysis.SoilBeyondRange),
        Number("drift", row => row.Demand(Demand.Drift)),
        Number("ductility", row => row.Demand(Demand.Ductility)),
        Number("damage_index", row => row.Demand(Demand.DamageIndex)),
        Number("scaled_to", row => row.Case.Scaling is null ? null : row.Analysis.ScaledTo),
        Number("scale_factor", row => row.Analysis.ScaleFactor),
        Whole("run", row => row.Run),
        Number("steps", row => row.Analysis.Steps),
        Whole("sample", row => row.Placed.Sample + 1),
        Text("case", row => row.Case.Name),
        .. study.Parameters.Select((parameter, i) => study.Cases[0].Values[i].Number is null
            ? Text(Heading(parameter), row => row.Case.Values[i].Text)
            : Number(Heading(parameter), row => row.Case.Values[i].Number)),
        .. study.Cases.SelectMany(entry => entry.Sampling?.Inputs ?? []).DistinctBy(input => input.Name)
            .Select(input => Number(Heading($"sampled {input.Name}", input.Unit), row => SampledValue(row, input.Name))),
    ];

    public static string Heading(SweepParameter parameter) => Heading(parameter.Key.Contains('.') ? parameter.Key : $"swept {parameter.Key}", parameter.Unit);

    public static IEnumerable<AnalysisRow> Rows(StudyPlan study, AnalysisStore store)
    {
        AnalysisRow? previous = null;
        foreach ((MotionId motion, Analysis analysis) in store.Rows(study))
        {
            bool continues = previous is not null
                && (previous.Motion, previous.Analysis.Case, previous.Analysis.PlacedIndex) == (motion, analysis.Case, analysis.PlacedIndex);
            StudyCase entry = study.Cases[analysis.Case];
            yield return previous = new AnalysisRow(entry, motion, entry.PlacedModelAt(analysis.PlacedIndex), continues ? previous!.Run + 1 : 1, analysis);
        }
    }

    public static void Write(TextWriter destination, StudyPlan study, AnalysisStore store)
    {
        AnalysisColumn[] columns = Columns(study);
        object?[] cells = new object?[columns.Length];
        CsvOutput.Write(destination, string.Join(',', columns.Select(column => column.Name)), Rows(study, store).Select(row =>
        {
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = columns[i].Cell(row);
            }

            return cells;
        }));
    }

    private static string Heading(string name, string unit) => (unit == "" ? name : $"{name} [{unit}]").Replace(',', ';');

    private static double? SampledValue(AnalysisRow row, string name)
    {
        IReadOnlyList<UncertainInput> inputs = row.Case.Sampling?.Inputs ?? [];
        for (int i = 0; i < inputs.Count; i++)
        {
            if (inputs[i].Name == name)
            {
                return row.Case.Samples[row.Placed.Sample].Values[i];
            }
        }

        return null;
    }

    private static AnalysisColumn Text(string name, Func<AnalysisRow, string> cell) => new(name, typeof(string), cell);

    private static AnalysisColumn Whole(string name, Func<AnalysisRow, int> cell) => new(name, typeof(int), row => cell(row));

    private static AnalysisColumn Number(string name, Func<AnalysisRow, double?> cell) => new(name, typeof(double), row => cell(row));
}
