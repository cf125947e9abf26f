using SdofSuite.IO.Tables;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Workflows;

internal static class FigureFiles
{
    /// <summary>Each figure as PNG, as SVG, and as a table of its points.</summary>
    public static void WriteFigures(this OutputFolder output, IEnumerable<Figure> figures)
    {
        FigureOptions options = output.Inputs.Figures;
        var format = new FigureFormat(options.Size?.Width, options.Size?.Height, options.OmitsTitles);
        List<string> cramped = [];
        foreach (Figure figure in figures)
        {
            FigureImages images = figure.Image.In(format);
            cramped.AddRange(images.IsCramped && options.Size is not null ? [figure.Name] : []);
            output.Inputs.HasWrittenFigures = true;
            output.Write($"figures/{figure.Name}.png", images.Png);
            output.Write($"figures/{figure.Name}.svg", images.Svg);
            IEnumerable<object?[]> rows = figure.Points.Select((point, i) => new object?[]
            {
                point.Series, point.Mark, Numbers.Tidy(point.X, 8), Numbers.Tidy(point.Y, 8), i == 0 ? figure.XLabel : null, i == 0 ? figure.YLabel : null,
            });
            output.Write($"figures/{figure.Name}.csv", writer => CsvOutput.Write(writer, "series,mark,x,y,x_axis,y_axis", rows));
        }

        if (cramped.Count > 0)
        {
            string remedy = format.Height is null ? "Give a greater width." : "Give a greater size, or only a width so that the height can grow.";
            output.Inputs.Warnings.Add($"--figure-size leaves too little room in {string.Join(", ", cramped)}. {remedy}");
        }
    }
}
