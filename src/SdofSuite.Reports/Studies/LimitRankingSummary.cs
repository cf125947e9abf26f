using SdofSuite.Reports.Html;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>The part of a report's evidence that says which intensity measure gives each limit its steepest curve.</summary>
internal sealed class LimitRankingSummary(StudyFindings findings)
{
    private const int Places = 3;

    private static readonly string[] UsualMeasures = ["pga", "pgv", "sa"];

    private readonly StudyCase entry = findings.Detailed.Case;

    /// <summary>Adds nothing unless some limit could be ranked.</summary>
    public void AddTo(Page page)
    {
        IReadOnlyList<IntensityRanking> rankings = findings.Evidence.Rankings;
        if (!rankings.Any(ranking => ranking.Limits.Any(limit => limit.Curves.Count > 0)))
        {
            return;
        }

        page.Heading("Which intensity measure tells each limit");
        page.Paragraph("The beta that each limit's curve would have on each measure, from a sample of the motions and with their collapses; lower is better. "
            + "That of Arias intensity is halved, since it goes with the square of the motion. The best has its standard error, "
            + "and limit-ranking.csv has them all.");
        page.Table(new TextTable(
            ["Structure and site", "Limit", "Motions", "Best", "Second", "Third", "PGA", "PGV", "Sa"],
            rankings.SelectMany(ranking => ranking.Limits.Select(limit => RowOf(ranking.Placement, limit)))).WithoutEmptyColumns());
    }

    private static string PlaceOf(LimitRanking limit, int place) => (limit.Curves.ElementAtOrDefault(place), place) switch
    {
        (null, 0) => "too few on one side of the limit",
        (null, _) => "",
        ({ } best, 0) => $"{best.Measure.Label}: {BetaOf(best)} ± {Format.Fixed(best.AmplitudeError, 2)}",
        ({ } other, _) => $"{other.Measure.Label}: {BetaOf(other)}",
    };

    private static string BetaOf(MeasureCurve? ranked) => ranked is null ? "" : Format.Fixed(ranked.AmplitudeBeta, 2);

    private IReadOnlyList<string> RowOf(Placement placement, LimitRanking limit) =>
    [
        entry.Place(placement), limit.Limit, Format.Count(limit.Motions),
        .. Enumerable.Range(0, Places).Select(place => PlaceOf(limit, place)),
        .. UsualMeasures.Select(key => BetaOf(limit.Curves.FirstOrDefault(ranked => ranked.Measure.Key == key))),
    ];
}
