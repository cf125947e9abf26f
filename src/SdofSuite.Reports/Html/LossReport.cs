using SdofSuite.Loss;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Risk;

namespace SdofSuite.Reports.Html;

/// <summary>The report of a loss calculation: the answer and the warnings, then each set of curves, then the method.</summary>
internal sealed class LossReport
{
    private static readonly string[] Method =
    [
        "The probability of a state is that of reaching its limit less that of reaching the next. "
            + "Where curves cross, the milder is raised to the more severe.",
        "The mean cost ratio is the sum of probability times cost ratio (Bakhshi and Karimi 2008, eq. 8). It covers repair alone, not downtime or injury.",
        "An annual rate or loss is the integral of the exceedance or the cost over the hazard curve. "
            + "Earthquakes are independent, and all damage is repaired before the next.",
        "Where a limit state has no curve, costs are lower bounds (>=), and the state before it holds its share too (<=).",
        "The interval of a rate covers the sampling of a fitted curve. The hazard, and curves that were given, are taken as exact.",
    ];

    private readonly IReadOnlyList<LossAssessment> results;
    private readonly IReadOnlyList<ComponentTotal> totals;
    private readonly SiteHazard? hazard;
    private readonly LossAnswer answer;
    private readonly Figure[] rates;
    private readonly Figure[] overview;
    private readonly Dictionary<LossAssessment, Figure[]> details;

    public LossReport(IReadOnlyList<LossAssessment> results, IReadOnlyList<ComponentTotal> totals, SiteHazard? hazard)
    {
        (this.results, this.totals, this.hazard) = (results, totals, hazard);
        answer = new LossAnswer(results, totals, hazard);
        rates = [.. answer.Figures()];
        overview = [.. LossFigures.Overview([.. results.Select(result => result.Set)], hazard)];
        details = results.Where(result => result.Set.Limits.Any(limit => limit.HasCurve)).Take(LossFigures.MostSets).Index().ToDictionary(
            result => result.Item,
            result => new[]
            {
                LossFigures.Curves($"curves {result.Index + 1} {result.Item.Set.Name}", result.Item.Set, []),
                LossFigures.States($"states {result.Index + 1} {result.Item.Set.Name}", result.Item),
            });
    }

    public IEnumerable<Figure> Figures => rates.Concat(overview).Concat(details.Values.SelectMany(figures => figures));

    public string Render(IReadOnlyList<string> warnings)
    {
        var page = new Page("Damage and loss");
        answer.AddTo(page, rates);
        page.Heading("Warnings");
        page.List(warnings.Count > 0 ? warnings : ["None."], warnings.Count > 0 ? "warnings" : "");
        AddOverview(page);
        foreach (LossAssessment result in results)
        {
            page.Heading(result.Set.Name);
            page.Note($"From {result.Set.Source}.");
            page.Table(LossSummary.Limits(result, hazard));
            if (result.Matrix.Count > 0)
            {
                page.Table(LossSummary.Matrix(result));
            }

            page.Figures(details.GetValueOrDefault(result, []));
        }

        page.Heading("Method");
        page.List(hazard is null ? Method : [.. Method, .. answer.RangeNotes]);
        return page.ToString();
    }

    private void AddOverview(Page page)
    {
        if (overview.Length > 0)
        {
            page.Heading("Overview");
        }

        if (LossSummary.AnnualLosses(results) is { } losses)
        {
            page.Table(losses);
        }

        foreach (ComponentTotal total in totals)
        {
            page.Subheading($"{total.Name}: all components");
            page.Table(LossSummary.Total(total));
        }

        page.Figures(overview);
        if (results.Count > LossFigures.MostSets)
        {
            page.Note($"Figures show at most {LossFigures.MostSets} of the {results.Count} sets. Pick others with --name, --wall, --site, --level or --case.");
        }
    }
}
