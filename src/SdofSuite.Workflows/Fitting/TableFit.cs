using SdofSuite.IO.Fitting;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Fitting;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>What every fit shares: a table with columns that can be renamed, its groups, and the files that are written.</summary>
internal sealed class TableFit
{
    private static readonly string[] DesignColumns = ["group", "im", "weight", "motion", "scenario"];
    private static readonly string[] SpecimenColumns = ["group", "capacity", "censored", "state", "specimen"];

    private readonly Method method;

    /// <summary>Reads the table and splits it into its groups.</summary>
    public TableFit(FitJob job, JobContext context)
    {
        Job = job;
        Context = context;
        method = MethodOf(job.Kind);
        if (job.Columns.Keys.Except(method.Columns).FirstOrDefault() is string unknown)
        {
            throw new InputException($"--{unknown}-column", $"a fit to {Name} has no such column. {Names.Suggest(unknown, method.Columns, "Columns")}");
        }

        Confidence = Given(job.Confidence).As(Plausible.Confidence) ?? 0.9;
        AddedUncertainty = Given(job.AddedUncertainty).As(Quantity.Number(0, 2)) ?? 0;
        TextFile text = context.Open(job.Table);
        string leading = (job.Kind == FitKind.Ida ? IdaHeadings.Leading(text) : null) ?? method.LeadingColumn;
        Table = new FitTable(text, job.Columns, leading);

        // Scripts rely on these two kinds giving one set of curves for a table, whatever its other columns are called.
        bool groupsUnasked = job.Kind is not (FitKind.Outcomes or FitKind.States);
        Groups = RowGroups.Of(Table, job.Ranges?.Text, groupsUnasked);
    }

    public FitJob Job { get; }

    public JobContext Context { get; }

    public FitTable Table { get; }

    public IReadOnlyList<RowGroup> Groups { get; }

    public double Confidence { get; }

    public double AddedUncertainty { get; }

    /// <summary>As the command has it.</summary>
    public string Name => Names.Of(Job.Kind);

    public FitResult Run()
    {
        FitOutput fitted = method.Fit(this);

        // These come first, since they may be the cause of the others.
        Context.Inputs.Warnings.InsertRange(0, [.. UnusedColumns.Warnings(Table, method.Columns), .. Table.IdleFlags()]);
        if (UnusedColumns.Note(Table) is string note)
        {
            Context.Inputs.Notes.Add(note);
        }

        if (Job.Confidence is not null && WhyConfidenceIsIdle(fitted) is string reason)
        {
            Context.Warn($"--confidence changes nothing: {reason}.");
        }

        return new FitResult(fitted, new Presentation(() => ToJson(fitted), page => Print(page, fitted.Report))
        {
            Write = (context, output) => Write(context, output, fitted),
        });
    }

    /// <summary>The result for each item, with progress if they take long.</summary>
    public TResult[] FitEach<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> fit) =>
        Context.InSteps("Fits", items.Count, items.Select(fit));

    private static Method MethodOf(FitKind kind) => kind switch
    {
        FitKind.Outcomes => new(ExceedanceFit.OfOutcomes, "im", [.. DesignColumns, "trials", "exceeded", "exceedances", "probability"]),
        FitKind.States => new(ExceedanceFit.OfStates, "im", [.. DesignColumns, "state"]),
        FitKind.Cloud => new(CloudFit.Of, "im", [.. DesignColumns, "demand", "collapsed"]),
        FitKind.Ida => new(IdaFit.Of, "im", ["group", "im", "demand", "motion", "collapsed"]),
        FitKind.Capacities => new(SpecimenFit.OfCapacities, "capacity", SpecimenColumns),
        FitKind.Summaries => new(SpecimenFit.OfSummaries, "beta", ["group", "n", "median", "ln-median", "beta", "state"]),
        FitKind.Surface => new(SpecimenFit.OfSurface, "capacity", [.. SpecimenColumns, "covariate"]),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    private static void Print(TextPage page, FitReport report)
    {
        foreach ((int index, FitSection section) in report.Sections.Index())
        {
            if (index > 0)
            {
                page.Line();
                page.Line(section.Heading);
            }

            page.Table(section.Table);
        }
    }

    /// <summary>Null if some interval or band is shown at that confidence.</summary>
    private string? WhyConfidenceIsIdle(FitOutput fitted)
    {
        if (Job.Kind == FitKind.Surface)
        {
            return Job.Folder is null ? "only the figure of the median has a band. Add --out to draw it" : null;
        }

        bool hasInterval = fitted.Rows.Any(curve => curve.Exists(entry => entry is ("median_lower", not null)));
        return hasInterval ? null : "no curve has an interval or a band";
    }

    private JsonObject ToJson(FitOutput fitted)
    {
        JsonObject json = fitted.Axis.AddTo(fitted.Json());
        json["unused_columns"] = JsonOutput.List(UnusedColumns.HeadingsOf(Table), name => name);
        return json;
    }

    private void Write(JobContext context, OutputFolder output, FitOutput fitted)
    {
        fitted.WriteTables(output);
        FitOutput.WriteTable(output, "fragility.csv", fitted.CurveTable());
        IEnumerable<Figure> drawn = fitted.Report.Figures.Take(FitReport.MostFigures);
        Figure[] figures = context.InSteps("Figures, of the most that are drawn", FitReport.MostFigures, drawn);
        if (figures.Length == FitReport.MostFigures)
        {
            context.Warn($"No more than {FitReport.MostFigures} figures are drawn. The tables hold every fit.");
        }

        output.WriteFigures(figures);
        string source = $"Fitted by sdof fit {Name} to the {Table.Rows.Count} rows of {Path.GetFileName(Table.Name)}.";
        output.Write("report.html", fitted.Report.Html(source, context.Inputs.Warnings, figures));
    }

    /// <param name="Fit">Fits the table.</param>
    /// <param name="LeadingColumn">The standard name of the column by which the row of headings is found.</param>
    /// <param name="Columns">Those that the user may rename.</param>
    private sealed record Method(Func<TableFit, FitOutput> Fit, string LeadingColumn, string[] Columns);
}
