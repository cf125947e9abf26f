using SdofSuite.Loss;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Html;

namespace SdofSuite.Reports.Risk;

/// <summary>The short answer of a loss calculation, with its sets side by side, and the long one with the tables of each set.</summary>
internal sealed class LossAnswer(IReadOnlyList<LossAssessment> results, IReadOnlyList<ComponentTotal> totals, SiteHazard? hazard)
{
    /// <summary>Without a hazard, so few sets are printed in full.</summary>
    private const int FewSets = 3;

    /// <summary>How the tables of single sets treat the ends of the hazard. A code's points have no ends.</summary>
    public string[] RangeNotes => hazard is { IsFromPoints: false } ? [LossSummary.Describe(hazard), LossSummary.RangeKey] : [];

    /// <summary>A pool of floors is left out where single floors are at hand.</summary>
    private LossAssessment[] Compared => field ??=
        results.Where(result => result.Set.Labels.GetValueOrDefault("level") != "all").ToArray() is [_, ..] placed ? placed : [.. results];

    /// <summary>Null without a hazard.</summary>
    private RiskAnswer? Rates => hazard is null ? null : field ??=
        new RiskAnswer(WithShortNames([.. Compared.Select(result => result.WithTails!.Option)]), Compared[0].Set.Confidence, hazard.Years);

    private IEnumerable<string> Notes => Rates!.Footnotes().Append(HazardWords.Describe(
        hazard!.Extended, hazard.IsFromPoints ? "" : hazard.Source, hazard.Axis.Name, level => LossSummary.Intensity(hazard.Axis, level)));

    public IEnumerable<Figure> Figures() =>
        Rates is null ? [] : RiskFigures.Rates(Rates, Compared[0].Set.Confidence).Select((draw, index) => Numbered(draw(), index));

    public void AddTo(Page page, IEnumerable<Figure> figures)
    {
        if (Rates is null)
        {
            page.Paragraph("No hazard curve was given, so there are no annual figures.");
            return;
        }

        page.Paragraph(Rates.Question, "question");
        Rates.AddTo(page, figures);
        page.Table(Rates.SideBySide());
        page.Note(string.Join(' ', Notes));
        page.Details("The rate of every limit state", () => page.Table(Rates.EveryLimit()));
    }

    /// <summary>The engine's own sum is asked for to compare with the engine, so it is always printed.</summary>
    public void Print(TextPage page, bool inFull)
    {
        inFull |= hazard is null ? results.Count <= FewSets : hazard.Integration == HazardIntegration.Openquake;
        Rates?.AddTo(page);
        if (Rates is not null)
        {
            Array.ForEach([.. Notes], page.Paragraph);
        }

        (string Title, TextTable? Table)[] blocks =
        [
            ("The rate of every limit state", inFull ? Rates?.EveryLimit() : null),
            ("Side by side; --details adds the matrix of each", hazard is null && !inFull ? SideBySide() : null),
            .. (inFull ? results : []).SelectMany(TablesOf),
            ("Annual loss", LossSummary.AnnualLosses(inFull ? results : Compared)),
            .. totals.Where(total => total.Parts.Count > 1).Select(total => ($"{total.Name}: all components", LossSummary.Total(total))),
        ];
        foreach ((int index, (string title, TextTable? table)) in blocks.Where(block => block.Table is not null).Index())
        {
            page.Output.Write(index > 0 || Rates is not null ? page.Output.NewLine : "");
            page.Line(title);
            page.Table(table!);
        }

        if (inFull && RangeNotes is [_, ..] notes)
        {
            page.Line();
            Array.ForEach(notes, note => page.Line(note));
        }
    }

    /// <summary>Names such as wall-1/class-c/level-0 lose the parts that they all share.</summary>
    private static OptionRisk[] WithShortNames(OptionRisk[] options)
    {
        string[][] parts = [.. options.Select(option => option.Name.Split('/'))];
        bool IsShared(string part, int index) => Array.TrueForAll(parts, others => others.ElementAtOrDefault(index) == part);
        string[] names = [.. parts.Select(own => string.Join('/', own.Where((part, index) => !IsShared(part, index))))];
        bool areTidy = !names.Contains("") && !options.Any(option => option.Name.Contains('(', StringComparison.Ordinal));
        return areTidy ? [.. options.Zip(names, (option, name) => option with { Name = name })] : options;
    }

    private static Figure Numbered(Figure figure, int index) => index == 0 ? figure : figure with { Name = $"{figure.Name}-{index + 1}" };

    private (string, TextTable?)[] TablesOf(LossAssessment result) =>
    [
        (result.Set.Name, LossSummary.Limits(result, hazard)),
        ("Probability of each state", result.Matrix.Count > 0 ? LossSummary.Matrix(result) : null),
    ];

    /// <summary>The median and the beta of each limit state, a row for each set.</summary>
    private TextTable SideBySide()
    {
        string[] limits = [.. Compared.SelectMany(result => result.Set.Limits).Select(limit => limit.Name).Distinct()];
        static string[] Cells(FragilitySet set, string name) => set.Limits.FirstOrDefault(limit => limit.Name == name) switch
        {
            null => ["", ""],
            { Lognormal: { } curve } => [LossSummary.Intensity(set.Axis, curve.Median), Format.Fixed(curve.Beta, 2)],
            { HasCurve: true } => ["tabulated", ""],
            LimitCurve limit => [limit.Remark, ""],
        };
        return new TextTable(
            ["Curves", .. limits.SelectMany(name => new[] { $"{name}: median", "beta" })],
            Compared.Select(result => (IReadOnlyList<string>)[result.Set.Name, .. limits.SelectMany(name => Cells(result.Set, name))])).WithoutEmptyColumns();
    }
}
