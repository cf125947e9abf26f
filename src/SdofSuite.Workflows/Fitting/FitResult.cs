using SdofSuite.Fragility;

namespace SdofSuite.Workflows;

/// <summary>The curves that were fitted to a table.</summary>
public sealed class FitResult : JobResult
{
    private readonly FitOutput output;

    internal FitResult(FitOutput output, Presentation presentation) : base(presentation) => this.output = output;

    /// <summary>One for each group and limit state, whether or not a curve exists for it.</summary>
    public IReadOnlyList<FittedCurve> Curves => field ??= [.. output.Curves];

    /// <summary>What the medians measure, as the table names it.</summary>
    public string Intensity => output.Intensity;

    /// <summary>Of the medians, as the table states it; empty if it states none.</summary>
    public string Unit => output.Unit;

    /// <inheritdoc cref="StudyResult.CurveTable" path="/*[not(self::exception)]"/>
    public Source CurveTable(string name = "fit.csv") => JobContext.Guard(() =>
    {
        using var text = new StringWriter();
        FieldList.WriteCsv(text, output.CurveTable());
        return Source.OurTable(name, text.ToString());
    });
}

/// <summary>The fit to one limit state of one group of rows.</summary>
public sealed class FittedCurve
{
    internal FittedCurve(string? group, string name, string status, FragilityCurve? curve)
    {
        Group = group;
        Name = name;
        Status = status;
        Curve = curve;
    }

    /// <summary>Null when the table is not split.</summary>
    public string? Group { get; }

    /// <summary>Of the limit state.</summary>
    public string Name { get; }

    /// <summary>As in fragility.csv: "fitted", or another word such as "no_exceedances".</summary>
    public string Status { get; }

    /// <summary>Null where none exists.</summary>
    public FragilityCurve? Curve { get; }

    /// <summary>The evidence for a fit to analyses or a survey; null for one to specimens.</summary>
    public FragilityFit? Fit { get; private init; }

    internal static FittedCurve Of(NamedFit named) => new(named.Group, named.Name, Names.Of(named.Fit.Status), named.Fit.Curve) { Fit = named.Fit };

    /// <summary>From a row of fragility.csv.</summary>
    internal static FittedCurve Of(FieldList row)
    {
        Dictionary<string, object?> cells = row.ToDictionary();
        FragilityCurve? curve = (cells["median"], cells["beta"]) is (double median, double beta) ? new FragilityCurve(median, beta) : null;
        return new FittedCurve((string?)cells["group"], (string)cells["name"]!, (string)cells["status"]!, curve);
    }
}
