using SdofSuite.Dynamics;
using SdofSuite.IO.Tables;

namespace SdofSuite.Workflows.Tools;

/// <summary>The forms of a batch of analyses.</summary>
internal static class BatchOutput
{
    private const string FileName = "batch.csv";
    private const int PrintedRows = 60;

    public static Presentation Present(BatchAnalysis[] analyses) => new(() => ToJson(analyses), page => Print(page, analyses))
    {
        PrintCsv = page => WriteCsv(page.Output, analyses),
        Write = (_, output) => output.Write(FileName, writer => WriteCsv(writer, analyses)),
    };

    private static JsonObject ToJson(BatchAnalysis[] analyses) => new()
    {
        ["analyses"] = JsonOutput.List(analyses, analysis => new JsonObject
        {
            ["model"] = analysis.Model,
            ["record"] = analysis.Record,
            ["scale"] = analysis.Scale,
            ["status"] = Names.Of(analysis.Response.Status),
            ["peak_displacement"] = Valid(analysis)?.PeakDisplacement,
            ["residual_displacement"] = Valid(analysis)?.ResidualDisplacement,
            ["hysteretic_energy"] = Valid(analysis)?.HystereticEnergy,
        }),
    };

    private static void Print(TextPage page, BatchAnalysis[] analyses)
    {
        static string[] Row(BatchAnalysis analysis) =>
        [
            analysis.Model, analysis.Record, Format.Number(analysis.Scale, 4), Names.Of(analysis.Response.Status),
            Valid(analysis) is { } response ? Format.Number(1000 * response.PeakDisplacement, 4) : "",
        ];
        page.Table(new TextTable(["Model", "Record", "Scale", "Status", "Peak (mm)"], analyses.Select(Row)).Shortened(PrintedRows, FileName));
    }

    private static void WriteCsv(TextWriter destination, BatchAnalysis[] analyses) => CsvOutput.Write(
        destination,
        "model,record,scale,status,peak_displacement [m],residual_displacement [m],hysteretic_energy [J]",
        analyses.Select(analysis => new object?[]
        {
            analysis.Model, analysis.Record, analysis.Scale, Names.Of(analysis.Response.Status),
            Valid(analysis)?.PeakDisplacement, Valid(analysis)?.ResidualDisplacement, Valid(analysis)?.HystereticEnergy,
        }));

    private static Response? Valid(BatchAnalysis analysis) => analysis.Response.Status == ResponseStatus.Diverged ? null : analysis.Response;
}
