using SdofSuite.IO.Tables;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Workflows;

internal static class FigureFiles
{
    /// <summary>Each figure as PNG, as SVG, and as a table of its points.</summary>
    public static void WriteFigures(this OutputFolder output, IEnumerable<Figure> figures)
    {
        foreach (Figure figure in figures)
        {
            output.Write($"figures/{figure.Name}.png", figure.Png);
            output.Write($"figures/{figure.Name}.svg", figure.Svg);
            IEnumerable<object?[]> rows = figure.Points.Select((point, i) => new object?[]
            {
                point.Series, point.Mark, Numbers.Tidy(point.X, 8), Numbers.Tidy(point.Y, 8), i == 0 ? figure.XLabel : null, i == 0 ? figure.YLabel : null,
            });
            output.Write($"figures/{figure.Name}.csv", writer => CsvOutput.Write(writer, "series,mark,x,y,x_axis,y_axis", rows));
        }
    }
}
