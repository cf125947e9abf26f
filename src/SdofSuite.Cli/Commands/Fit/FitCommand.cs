using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Results;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Fitting;

namespace SdofSuite.Cli.Commands.Fit;

/// <summary>One run of a `fit`, with its table read and split.</summary>
internal sealed record FitRequest(Invocation Call, FitTable Table, IReadOnlyList<RowGroup> Groups, double Confidence)
{
    /// <summary>The result for each item, with progress if they take long.</summary>
    public TResult[] FitEach<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> fit) =>
        Call.WithProgress("Fits", items.Count, advance => Counted(items.Select(fit), advance));

    /// <summary>Makes each result in turn, and reports it.</summary>
    public static TResult[] Counted<TResult>(IEnumerable<TResult> results, Action<long> advance)
    {
        List<TResult> made = [];
        foreach (TResult result in results)
        {
            made.Add(result);
            advance(1);
        }

        return [.. made];
    }
}

/// <summary>What every `fit` shares: a table with columns that can be renamed, its groups, and the files that are written.</summary>
internal abstract class FitCommand : SdofCommand
{
    private readonly Dictionary<string, Option<string>> columns = [];
    private readonly Argument<string> file;
    private readonly Option<string> ranges;
    private readonly Option<string> confidence;

    protected FitCommand(string name, string description, string example, string table)
        : base(name, description, example, "Write fragility.csv, the other tables, figures and report.html there.")
    {
        file = Positional("file", table);
        Options.Single(option => option.Name == "--json").Description = "Print one JSON object, in the units of the table.";
        ColumnFlag("group", "Fit each label in this column by itself; several columns are separated by commas.");
        columns["group"].Aliases.Add("--by");
        ranges = Flag("--ranges", "edges", "Split the group column's numbers at these edges, as in 5,12. An edge belongs to the range below it.");
        confidence = Flag("--confidence", "fraction", "Of intervals and bands; 0.9 by default.");
    }

    /// <summary>The standard name of the column by which the row of headings is found.</summary>
    protected abstract string LeadingColumn { get; }

    /// <summary>Whether a column called 'group' splits the rows without a flag.</summary>
    protected virtual bool GroupsUnasked => true;

    protected sealed override Answer Execute(Invocation call)
    {
        double level = call.Quantity(confidence, Plausible.Confidence) ?? 0.9;
        Dictionary<string, string> renamed =
            columns.Where(column => call.Value(column.Value) is not null).ToDictionary(column => column.Key, column => call.Value(column.Value)!);
        FitTable table = Open(call.Inputs.Open(call.Value(file)), renamed);
        Fitted fitted = Fit(new FitRequest(call, table, RowGroups.Of(table, call.Value(ranges), GroupsUnasked), level));

        // These come first, since they may be the cause of the others.
        call.Inputs.Warnings.InsertRange(0, [.. UnusedColumns.Warnings(table, columns.Keys), .. table.IdleFlags()]);
        if (UnusedColumns.Note(table) is string note)
        {
            call.Inputs.Notes.Add(note);
        }

        if (call.Value(confidence) is not null && WhyConfidenceIsIdle(call, fitted) is string reason)
        {
            call.Warn($"{confidence.Name} changes nothing: {reason}.");
        }

        FieldList axis = [("intensity", fitted.Intensity), ("unit", fitted.Unit)];
        WriteIfAsked(call, output =>
        {
            fitted.WriteTables(output);
            WriteTable(output, "fragility.csv", fitted.Curves.Select(curve => new FieldList([.. curve, .. axis]).EndingWith(FitFields.CheckNames)));
            Figure[] figures = Draw(call, fitted.Report);
            if (figures.Length == FitReport.MostFigures)
            {
                call.Warn($"No more than {FitReport.MostFigures} figures are drawn. The tables hold every fit.");
            }

            Save(output, figures);
            string source = $"Fitted by sdof fit {Name} to the {table.Rows.Count} rows of {Path.GetFileName(table.Name)}.";
            output.Write("report.html", fitted.Report.Html(source, call.Inputs.Warnings, figures));
        });
        JsonObject Json()
        {
            JsonObject json = axis.AddTo(fitted.Json());
            json["unused_columns"] = JsonOutput.List(UnusedColumns.HeadingsOf(table), name => name);
            return json;
        }

        return new Answer(Json, terminal => Print(terminal, fitted.Report));
    }

    protected virtual FitTable Open(TextFile text, IReadOnlyDictionary<string, string> renamed) => new(text, renamed, LeadingColumn);

    /// <summary>Null if some interval or band is shown at that confidence.</summary>
    protected virtual string? WhyConfidenceIsIdle(Invocation call, Fitted fitted) =>
        fitted.Curves.Any(curve => curve.Exists(entry => entry is ("median_lower", not null))) ? null : "no curve has an interval or a band";

    /// <summary>A table without rows is not written.</summary>
    protected static void WriteTable(OutputFolder output, string name, IEnumerable<FieldList> rows)
    {
        if (rows.ToArray() is { Length: > 0 } all)
        {
            output.Write(name, writer => FieldList.WriteCsv(writer, all));
        }
    }

    protected static JsonArray ToJson(IEnumerable<FieldList> rows) => JsonOutput.List(rows, row => row.ToJson());

    protected abstract Fitted Fit(FitRequest request);

    public void ColumnFlag(string column, string? description = null) =>
        columns[column] = Flag($"--{column}-column", "name", description ?? $"Your name for the column '{column.Replace('-', '_')}', or its number from 1.");

    private static Figure[] Draw(Invocation call, FitReport report) => call.WithProgress(
        "Figures, of the most that are drawn", FitReport.MostFigures, advance => FitRequest.Counted(report.Figures.Take(FitReport.MostFigures), advance));

    private static void Print(Terminal terminal, FitReport report)
    {
        foreach ((int index, FitSection section) in report.Sections.Index())
        {
            if (index > 0)
            {
                terminal.Line();
                terminal.Line(section.Heading);
            }

            terminal.Table(section.Table);
        }
    }

    /// <summary>A fit in all its forms.</summary>
    /// <param name="Intensity">The name of what the medians measure.</param>
    /// <param name="Unit">As the table states it; empty if it states none.</param>
    /// <param name="Curves">The rows of fragility.csv.</param>
    /// <param name="Report">For the terminal and the page.</param>
    /// <param name="Json">For --json.</param>
    /// <param name="WriteTables">Writes the command's other CSV files.</param>
    protected sealed record Fitted(
        string Intensity, string Unit, IEnumerable<FieldList> Curves, FitReport Report, Func<JsonObject> Json, Action<OutputFolder> WriteTables);
}
