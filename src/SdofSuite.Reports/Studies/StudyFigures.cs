using SdofSuite.Reports.Figures;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>The parts of a report that have figures, in their order there.</summary>
internal enum Section
{
    Rates,
    Tornado,
    Hazard,
    Sweep,
    Levels,
    Curves,
    Weights,
    Demands,
    Uncertainty,
    Ranking,
    Targets,
    Spectra,
    Loops,
}

/// <summary>The figures of a study, drawn in parallel. Their numbers keep the file names apart whatever the user's names.</summary>
internal sealed class StudyFigures
{
    /// <summary>Further curves are in the report's explorer and in the tables, which cost nothing to draw.</summary>
    private const int MostPerSection = 16;

    private readonly ILookup<Section, Figure> sections;

    public StudyFigures(FittedStudy result, StudyFindings findings, StudyAnswer? answer, int threads)
    {
        var curves = new CurveFigures(findings.Detailed);
        var evidence = new EvidenceFigures(findings);
        (Section Section, IEnumerable<Func<Figure>> Drawings)[] plan =
        [
            (Section.Rates, answer?.RateFigures() ?? []),
            (Section.Tornado, answer?.Tornado.Figures() ?? []),
            (Section.Hazard, answer?.HazardFigures() ?? []),
            (Section.Sweep, new SweepFigures(result, findings.Detailed).All()),
            (Section.Levels, curves.ByFloor()),
            (Section.Curves, curves.ByLimit()),
            (Section.Weights, curves.ByWeighting()),
            (Section.Demands, curves.Demands()),
            (Section.Uncertainty, evidence.Indices()),
            (Section.Ranking, evidence.Rankings()),
            (Section.Targets, evidence.Targets()),
            (Section.Spectra, evidence.Spectra()),
            (Section.Loops, evidence.Loops()),
        ];
        (Section Section, Func<Figure> Draw)[] drawings = [.. plan.SelectMany(part => part.Drawings.Take(MostPerSection).Select(draw => (part.Section, draw)))];
        var figures = new Figure[drawings.Length];
        Parallel.For(0, figures.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, i =>
        {
            Figure figure = drawings[i].Draw();
            figures[i] = figure with { Name = $"{i + 1:00}-{figure.Name}", Caption = $"Figure {i + 1}. {figure.Caption}" };
        });
        All = figures;
        sections = drawings.Zip(figures).ToLookup(pair => pair.First.Section, pair => pair.Second);
    }

    public IReadOnlyList<Figure> All { get; }

    public IReadOnlyList<Figure> this[Section section] => [.. sections[section]];
}
