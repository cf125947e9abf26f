using SdofSuite.Motions;
using SdofSuite.Pushover;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Fitting;
using SdofSuite.Reports.Html;
using SdofSuite.Studies;
using SdofSuite.Uncertainty;

namespace SdofSuite.Reports.Studies;

/// <summary>report.html: the answer and the warnings, then the evidence, the assumptions and how to repeat the run.</summary>
internal sealed class StudyReport
{
    private const int AnswerRows = 24;
    private const int MostRows = 600;
    private const int MostPlacements = 40;

    private readonly Page page;
    private readonly FittedStudy result;
    private readonly StudyFindings findings;
    private readonly StudyFigures figures;
    private readonly CaseTables tables;
    private readonly StudyCase entry;

    private StudyReport(FittedStudy result, StudyFindings findings, StudyFigures figures)
    {
        (this.result, this.findings, this.figures) = (result, findings, figures);
        page = new Page(result.Study.Title);
        tables = new CaseTables(findings);
        entry = findings.Detailed.Case;
    }

    private IEnumerable<Placement> Placements => findings.Detailed.Overall.Take(MostPlacements);

    /// <summary><paramref name="answer"/> is null for a study without a hazard.</summary>
    public static string Render(
        FittedStudy result, StudyFindings findings, StudyAnswer? answer, StudyFigures figures, IReadOnlyList<string> warnings, string studyToml)
    {
        var report = new StudyReport(result, findings, figures);
        if (answer is null)
        {
            report.AddCurvesAsAnswer();
            report.AddWarnings(warnings);
        }
        else
        {
            report.AddFirstPage(answer, warnings.Count);
            report.AddWarnings(warnings);
            report.AddRisk(answer);
            report.AddCurveTables("The curves");
        }

        report.AddCurveFigures();
        report.AddDamage();
        report.AddUncertainty();
        report.AddEvidence();
        report.AddAssumptions();
        report.AddRepetition(studyToml);
        return report.page.ToString();
    }

    private void AddFirstPage(StudyAnswer answer, int warnings) => page.Section("first", () =>
    {
        answer.AddTo(page, figures[Section.Rates] is [Figure first, ..] ? first : null);
        string toRead = warnings switch
        {
            0 => "",
            1 => " Read the warning that follows before you rely on this.",
            _ => $" Read the {warnings} warnings that follow before you rely on this.",
        };
        page.Note($"{StudySummary.SizeOf(result)} The intervals cover neither error in the hazard nor error in the models.{toRead}");
    });

    private void AddCurvesAsAnswer()
    {
        if (result.Study.Question != "")
        {
            page.Paragraph(result.Study.Question, "question");
        }

        page.Paragraph(StudySummary.SizeOf(result));
        page.Sketches(StudyAnswer.Sketches(result.Study, entry));
        AddCurveTables("Answer");
    }

    private void AddWarnings(IReadOnlyList<string> warnings)
    {
        page.Heading("Warnings");
        page.List(warnings.Count > 0 ? warnings : ["None."], warnings.Count > 0 ? "warnings" : "");
    }

    private void AddRisk(StudyAnswer answer)
    {
        if (!answer.Tornado.IsEmpty)
        {
            page.Heading("What moves the answer");
            page.Paragraph("Each assumed input is taken to two plausible ends, while the others stay as they are. The ends are themselves assumed. "
                + "The hazard's own points are taken as given: if their rates were twice as high, so would every rate here be.");
            page.Figures(figures[Section.Tornado]);
            page.Details("The same as a table", () => page.Table(answer.Tornado.Table()));
        }

        page.Heading("The rate of every limit state");
        page.Paragraph("A rate is the probability of reaching the limit, summed over all the shaking that the hazard gives in a year. "
            + "It comes from the fitted curve, unless the analyses reject that curve or give none. "
            + "The verdict is undecided where the interval holds the target.");
        page.Table(answer.Rates.EveryLimit());
        Array.ForEach([.. answer.Rates.Footnotes()], page.Note);
        page.Figures([.. figures[Section.Rates].Skip(1), .. figures[Section.Hazard]]);
    }

    private void AddCurveTables(string heading)
    {
        var curves = new CurveTables(result);
        page.Heading(heading);
        page.Paragraph(curves.Key);
        Array.ForEach([.. curves.Short()], page.Table);
        Array.ForEach([.. curves.Notes()], page.Note);
        new BandSummary(result).AddTo(page);
        if (tables.MeanCosts() is var costs && costs.Rows.Any())
        {
            page.Paragraph($"Mean cost of repair, in percent of replacement, at each {entry.Axis.ShownName}{(entry.Name == "" ? "" : $", for {entry.Name}")}.");
            page.Table(costs.Shortened(AnswerRows, "damage.csv"));
        }

        page.Details("Every curve, with its interval", () => page.Table(curves.Long()));
    }

    private void AddCurveFigures()
    {
        AddFigures("The sweep", Section.Sweep);
        if (entry.Name != "")
        {
            page.Paragraph($"The rest of this report shows the middle case, {entry.Name}. The CSV files have every case.");
        }

        AddFigures("Curves by floor", Section.Levels);
        AddFigures(entry.Floors.Count > 1 ? "Curves of all floors together, for a wall whose floor is not known" : "Fragility curves", Section.Curves);
        if (result.MainCurves.Any(main => main.Curve.Fit.Observed.Count > 0))
        {
            page.Section("screen", () =>
            {
                page.Heading("Read off a probability");
                page.Widget("explorer", CurveExplorer.Data(result, findings.Detailed));
            });
        }

        AddFigures("The study's weights against equal weights", Section.Weights);
        AddFigures("Demand against intensity", Section.Demands);
    }

    private void AddDamage()
    {
        if (Placements.Where(placement => findings.Matrix(findings.Detailed, placement).Length > 0).ToArray() is { Length: > 0 } placements)
        {
            page.Heading("Damage probability matrices");
            page.Paragraph("The probability of each state at each intensity, from the analyses at that intensity and not from the fitted curves.");
            Array.ForEach(placements, placement => page.Details(entry.Place(placement), () => page.Table(tables.Matrix(placement))));
        }

        if (findings.Evidence.Links.Count > 0)
        {
            page.Heading("From pushover to fragility");
            page.Paragraph("Bakhshi and Karimi's (2008) eqs. 11 to 14: the base shear gives PGA = 1.6 F / W, "
                + "the motions give CAV from PGA, and the displacement gives a damage index.");
        }

        foreach ((Placement placement, PushoverLink link) in findings.Evidence.Links.Take(MostPlacements))
        {
            string scatter = link.Regression.Dispersion is double dispersion ? $", with a logarithmic scatter of {Format.Fixed(dispersion, 2)}" : "";
            page.Details(entry.StructureAndSite(placement), () =>
            {
                page.Table(tables.Link(placement, link));
                page.Note($"CAV = {Format.Number(link.Regression.Ratio)} s × PGA over {Format.Counted(link.Regression.Records, "motion")}{scatter}.");
            });
        }
    }

    private void AddUncertainty()
    {
        if (entry.Sampling is null)
        {
            return;
        }

        string response = entry.Design == StudyDesign.Ida ? "the capacity at the last limit" : "the peak displacement at a given intensity";
        page.Heading("Record-to-record and model dispersion");
        page.Table(tables.Inputs());
        page.Paragraph($"Logarithmic standard deviations of {response}; their squares add up. "
            + "The interaction is a model responding to one record unlike the others do. "
            + "A collapsed or censored analysis enters with the value at which it stopped.");
        page.Table(tables.Dispersions());
        page.Figures(figures[Section.Uncertainty]);
        foreach (Placement placement in Placements.Where(placement => findings.Scatter(findings.Detailed, placement) is { Indices.Count: > 0 }))
        {
            IReadOnlyList<SobolIndex> indices = findings.Scatter(findings.Detailed, placement)!.Indices;
            page.Details($"Sobol indices with their standard errors: {entry.Place(placement)}", () => page.Table(tables.Indices(indices)));
        }
    }

    private void AddEvidence()
    {
        new LimitRankingSummary(findings).AddTo(page);
        if (tables.Rankings() is var rankings && rankings.Rows.Any())
        {
            page.Heading("Which intensity measure explains the demand");
            page.Paragraph("The scatter of ln demand about a power law in each measure, "
                + "over a sample of the analyses that completed with some demand; lower is better. "
                + "The measures are taken where the curves' intensity is, and ranking.csv has them all.");
            page.Table(rankings.Shortened(AnswerRows, "ranking.csv"));
            page.Figures(figures[Section.Ranking]);
        }

        AddFigures("The motions and their target", Section.Targets);
        AddSuites();
        AddFigures("Spectra from ground to roof", Section.Spectra);
        AddFigures("Sample loops", Section.Loops);
        page.Note(findings.Evidence.Steps.Summary);
        page.Heading("Fits and their tests");
        page.Paragraph(CheckWords.TestsKey);
        foreach (Placement placement in Placements.Where(placement => FitTables.Tests(findings.Detailed, placement).Rows.Any()))
        {
            page.Details(entry.StructureAndSite(placement), () =>
            {
                page.Table(FitTables.Alternatives(findings.Detailed, placement));
                page.Table(FitTables.Tests(findings.Detailed, placement));
            });
        }

        page.Section("screen", AddShares);
    }

    private void AddShares()
    {
        page.Heading("Share of analyses that reached each limit");
        foreach (Placement placement in Placements)
        {
            page.Details(entry.Place(placement), () => page.Table(tables.Exceedances(placement).Shortened(MostRows, "exceedance.csv")));
        }
    }

    private void AddSuites()
    {
        foreach (Suite suite in entry.Motions.Suites)
        {
            page.Details(SuiteSummary.Verdict(suite), () =>
            {
                page.List(SuiteSummary.Facts(suite).Select(fact => $"{fact.Name}: {fact.Value}."));
                if (SuiteSummary.Checks(suite) is { } checks)
                {
                    page.Table(checks);
                }

                page.Table(SuiteSummary.Motions(suite).Shortened(MostRows, "selection.csv"));
            });
        }
    }

    private void AddAssumptions()
    {
        page.Heading("Assumptions");
        page.List([.. result.Study.Assumptions, .. MethodAssumptions.Of(entry)]);
        Array.ForEach([.. tables.Structures()], page.Table);
        page.Table(tables.Sites());
        if (entry.Nominal.Building is { } building)
        {
            IEnumerable<string> modes = building.Modes.Take(6).Select(mode => $"{Format.Number(mode.Period)} ({Format.Percent(mode.Damping)})");
            string ending = building.Modes.Count > 6 ? ", ..." : ".";
            page.Paragraph($"Building: {building.Storeys} storeys. Periods (s) and damping: {string.Join(", ", modes)}{ending}");
        }

        if (entry.Motions.IsRecorded)
        {
            page.Details("The records, before any scaling to levels", () => page.Table(tables.Records().Shortened(MostRows, "study.toml")));
        }
    }

    private void AddRepetition(string studyToml)
    {
        page.Heading("Repeating this run");
        page.Paragraph("study.toml in the result folder holds every input, with the defaults filled in. run.json has the versions and checksums, "
            + "and figures/ has each figure as PNG and SVG with its numbers as CSV. "
            + "In that folder, these repeat the run, and show one row of analyses.csv from ground to loop:");
        page.Code("sdof run study.toml --out repeat\nsdof replay . --row 1 --out row-1");
        page.Details("study.toml", () => page.Code(studyToml), isLong: true);
    }

    private void AddFigures(string heading, Section section)
    {
        if (figures[section].Count > 0)
        {
            page.Heading(heading);
            page.Figures(figures[section]);
        }
    }
}
