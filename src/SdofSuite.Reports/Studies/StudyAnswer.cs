using SdofSuite.Loss;
using SdofSuite.Pushover;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Html;
using SdofSuite.Reports.Risk;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>The short answer of a study that has a hazard: page one of its report, and what the terminal prints.</summary>
internal sealed class StudyAnswer
{
    private const int MostSketches = 6;

    private readonly StudyPlan study;
    private readonly StudyCase detailed;
    private readonly PlacedRisk[] rows;

    public StudyAnswer(StudyPlan study, StudyRisk risk, StudyCase detailed)
    {
        (this.study, this.detailed) = (study, detailed);
        rows = [.. risk.Options];
        OptionRisk[] options = [.. rows.Select(row => new OptionRisk(NameOf(row), row.Limits))];
        ILookup<PlacedRisk, Swing> swings = risk.Swings.ToLookup(swing => swing.Option);
        (OptionRisk Option, Swing[] Swings)[] tried = [.. options.Zip(rows, (option, row) => (option, swings[row].ToArray()))];
        Tornado = new Tornado([.. tried.Where(entry => entry.Swings.Length > 0)], detailed.Confidence);
        Rates = new RiskAnswer(options, detailed.Confidence) { Caveat = Tornado.Caveat() };
    }

    public RiskAnswer Rates { get; }

    public Tornado Tornado { get; }

    private string Question => study.Question != "" ? study.Question : Rates.Question;

    private string MattersHeading => detailed.Name == "" ? "What matters most" : $"What matters most, in the case {detailed.Name}";

    /// <summary>The footnotes that apply, and then the hazard.</summary>
    private IEnumerable<string> Notes => Rates.Footnotes().Concat(
        from entry in study.Cases
        where entry.Hazard is not null
        select HazardWords.Describe(entry.Hazard!.Curve, entry.Hazard.Source, entry.Axis.ShownName, entry.Axis.Value)).Distinct();

    public IEnumerable<Func<Figure>> RateFigures() => RiskFigures.Rates(Rates, detailed.Confidence);

    public IEnumerable<Func<Figure>> HazardFigures()
    {
        (double Lowest, double Highest)[] ranges =
            [.. rows.Where(row => row.Case.Case == detailed).Select(row => row.Case.FitOf(row.Placement, 0).Range).Where(range => range.Lowest > 0)];
        if (detailed.Hazard is { } hazard && ranges.Length > 0)
        {
            (double, double) analysed = (ranges.Min(range => range.Lowest), ranges.Max(range => range.Highest));
            yield return () => RiskFigures.Hazard(hazard.Curve, detailed.Axis.Label(), detailed.Axis.UnitSize(), analysed);
        }
    }

    public void AddTo(TextPage page)
    {
        page.Paragraph(Question);
        page.Line();
        Rates.AddTo(page);
        Array.ForEach([.. Notes], page.Paragraph);
        if (!Tornado.IsEmpty)
        {
            page.Line();
            page.Line($"{MattersHeading}:");
            page.List(Tornado.WhatMattersMost());
        }
    }

    /// <summary><paramref name="figure"/> is the one figure of the page, if there is any.</summary>
    public void AddTo(Page page, Figure? figure)
    {
        page.Paragraph(Question, "question");
        page.Sketches(Sketches(study, detailed));
        Rates.AddTo(page, figure is null ? [] : [figure]);
        if (Rates.HasFewOptions)
        {
            AddTable(page);
        }

        if (!Tornado.IsEmpty)
        {
            page.Heading(MattersHeading);
            page.List(Tornado.WhatMattersMost());
        }

        // A long table would push the rest off the page.
        if (!Rates.HasFewOptions)
        {
            page.Heading("Every option");
            AddTable(page);
        }
    }

    private void AddTable(Page page)
    {
        page.Table(Rates.SideBySide());
        page.Note(string.Join(' ', Notes));
    }

    /// <summary>Every structure of every case, if they are few. Otherwise those of the case that the report shows in full.</summary>
    public static Sketch[] Sketches(StudyPlan study, StudyCase detailed)
    {
        bool showsAll = study.Cases.Sum(entry => entry.Structures.Count) <= MostSketches;
        IEnumerable<(string, EquivalentSystem)> structures =
            from entry in showsAll ? study.Cases : [detailed]
            from structure in entry.Structures.Zip(entry.Nominal.Structures)
            select (entry.Name == "" ? structure.First.Name : $"{structure.First.Name}, {entry.Name}", structure.Second.System);
        return Sketch.Of([.. structures.Take(MostSketches)]);
    }

    /// <summary>Only what tells it from the other options.</summary>
    private static string NameOf(PlacedRisk row)
    {
        StudyCase entry = row.Case.Case;
        string[] parts =
        [
            entry.Structures.Count > 1 || entry.Name == "" ? entry.Structures[row.Placement.Structure].Name : "",
            entry.Sites.Count > 1 ? entry.SiteName(row.Placement.Site) : "",
            entry.Floors.Count > 1 ? entry.FloorName(row.Placement.Floor) : "",
            entry.Name,
        ];
        return string.Join(", ", parts.Where(part => part != ""));
    }
}
