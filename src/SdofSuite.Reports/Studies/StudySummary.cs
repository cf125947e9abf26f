using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>A study's result as plain text.</summary>
/// <param name="result">Its curves.</param>
/// <param name="answer">Null without a hazard.</param>
internal sealed class StudySummary(FittedStudy result, StudyAnswer? answer)
{
    private readonly CurveTables curves = new(result);

    /// <summary>How many analyses there were, and whether they met any precision target.</summary>
    public static string SizeOf(FittedStudy result) => $"{StudyWords.Size(result.Study, result.Store.Count)} {PrecisionCheck.Of(result)?.Verdict}".TrimEnd();

    /// <summary>The annual rates if there is a hazard, and otherwise the curves of each floor.</summary>
    public void PrintShort(TextPage page)
    {
        PrintHead(page);
        if (answer is not null)
        {
            page.Line();
            answer.AddTo(page);
            return;
        }

        page.Paragraph(curves.Key);
        Array.ForEach([.. curves.Short()], table => PrintTable(page, table));
        if (curves.Notes().ToArray() is [_, ..] notes)
        {
            page.Line();
            Array.ForEach(notes, page.Paragraph);
        }

        new BandSummary(result).AddTo(page);
    }

    /// <summary>Any short answer, and then every rate and every curve.</summary>
    public void PrintLong(TextPage page)
    {
        PrintHead(page);
        if (answer is not null)
        {
            page.Line();
            answer.AddTo(page);
            PrintTable(page, answer.Rates.EveryLimit());
            if (!answer.Tornado.IsEmpty)
            {
                PrintTable(page, answer.Tornado.Table());
            }

            page.Line();
        }

        page.Paragraph(curves.Key);
        PrintTable(page, curves.Long());
        new BandSummary(result).AddTo(page);
    }

    private static void PrintTable(TextPage page, TextTable table)
    {
        page.Line();
        page.Table(table);
    }

    private void PrintHead(TextPage page)
    {
        page.Line(result.Study.Title);
        page.Line(SizeOf(result));
        foreach (string verdict in result.Study.Cases is [StudyCase only] ? only.Motions.Suites.Select(SuiteSummary.Verdict) : [])
        {
            page.Line(verdict);
        }

        if (answer is null && result.Study.Question != "")
        {
            page.Paragraph(result.Study.Question);
        }
    }
}
