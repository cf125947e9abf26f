using SdofSuite.Calibration;
using SdofSuite.IO.CyclicTests;
using SdofSuite.Reports.CyclicTests;

namespace SdofSuite.Workflows;

/// <summary>The forms of described tests, and of the model that was fitted to them once there is one.</summary>
/// <param name="tests">As they were read.</param>
/// <param name="folder">Where the job saves them; null if it does not.</param>
internal sealed class CalibrationOutput(TestFile[] tests, string? folder)
{
    private readonly TestSummary[] summaries = [.. tests.Select(test => new TestSummary(test.Name, test.Description, test.Height, test.Columns))];
    private FittedModel? model;

    /// <summary>Gives the warnings about the model.</summary>
    public IEnumerable<string> AddModel(CalibrationResult result, CalibrationOptions options, double? kilograms)
    {
        var summary = new CalibrationSummary(result, summaries);
        model = new FittedModel(result, summary, CalibratedModel.Text(result, tests, options, kilograms, summary.BeyondTestedRange));
        return summary.Warnings;
    }

    public CalibrateResult ToResult()
    {
        string? remark = model is null ? null : "Nothing was written. Add --out DIR for model.toml and the report.";
        return new CalibrateResult(model?.Result, model?.Text, new Presentation(ToJson, Print)
        {
            Write = Write,
            Remark = folder is null ? remark : $"Wrote {folder}. Open {Path.Combine(folder, "report.html")}",
        });
    }

    public void Write(JobContext context, OutputFolder output)
    {
        if (model is not null)
        {
            output.Write("model.toml", model.Text);
            output.Write("loops.csv", writer => CalibrationFields.WriteLoops(writer, tests, model.Result));
        }

        var report = new CalibrationReport(summaries, model?.Summary);
        output.Write("cycles.csv", writer => CalibrationFields.WriteCycles(writer, tests));
        output.Write("envelopes.csv", writer => CalibrationFields.WriteEnvelopes(writer, tests));
        output.Write("report.html", report.Render(context.Inputs.Warnings, model?.Text));
        output.WriteFigures(report.Figures);
    }

    private JsonObject ToJson() => model is null ? CalibrationFields.Of(tests) : CalibrationFields.Of(model.Result, tests, model.Summary.BeyondTestedRange);

    private void Print(TextPage page)
    {
        foreach (TestSummary summary in summaries)
        {
            page.Facts(summary.Facts);
            page.Line();
            page.Table(summary.Envelopes);
            page.Line();
            if (model is null)
            {
                page.Table(summary.Cycles);
                page.Line();
            }
        }

        if (model is null)
        {
            return;
        }

        page.Table(model.Summary.Ranking);
        page.Line();
        page.Facts(model.Summary.Facts);
        foreach (string line in folder is null ? model.Text.TrimEnd().Split('\n').Prepend("") : [])
        {
            page.Line(line);
        }
    }

    private sealed record FittedModel(CalibrationResult Result, CalibrationSummary Summary, string Text);
}
