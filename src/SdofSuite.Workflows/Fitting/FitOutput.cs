using SdofSuite.Fragility;
using SdofSuite.Reports.Fitting;

namespace SdofSuite.Workflows;

/// <summary>A fit in all its forms.</summary>
/// <param name="Intensity">The name of what the medians measure.</param>
/// <param name="Unit">As the table states it; empty if it states none.</param>
/// <param name="Rows">Those of fragility.csv.</param>
/// <param name="Report">For the terminal and the page.</param>
/// <param name="Json">For --json.</param>
/// <param name="WriteTables">Writes the other CSV files.</param>
internal sealed record FitOutput(
    string Intensity, string Unit, IEnumerable<FieldList> Rows, FitReport Report, Func<JsonObject> Json, Action<OutputFolder> WriteTables)
{
    /// <summary>Null for fits to specimens.</summary>
    public IEnumerable<NamedFit>? Fits { get; init; }

    /// <summary>Those that follow the axis in fragility.csv.</summary>
    public IReadOnlyList<string> LastColumns { get; init; } = FitFields.CheckNames;

    public IEnumerable<FittedCurve> Curves => Fits?.Select(FittedCurve.Of) ?? Rows.Select(FittedCurve.Of);

    public FieldList Axis => [("intensity", Intensity), ("unit", Unit)];

    /// <summary>A table without rows is not written.</summary>
    public static void WriteTable(OutputFolder output, string name, IEnumerable<FieldList> rows)
    {
        if (rows.ToArray() is { Length: > 0 } all)
        {
            output.Write(name, writer => FieldList.WriteCsv(writer, all));
        }
    }

    public static JsonArray ToJson(IEnumerable<FieldList> rows) => JsonOutput.List(rows, row => row.ToJson());

    public FieldList[] CurveTable() => [.. Rows.Select(curve => new FieldList([.. curve, .. Axis]).EndingWith(LastColumns))];
}
