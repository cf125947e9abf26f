using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>OpenQuake's oldest layout: lines of a measure's name, a longitude and a latitude, then probabilities without their levels.</summary>
internal static class HazardLines
{
    private const int LeadingCells = 3;

    /// <summary>Null if the file has another layout.</summary>
    public static HazardPoints? TryRead(TextFile file, HazardOptions options)
    {
        IEnumerable<Row> lines = file.Lines()
            .Select((line, i) => new Row(i + 1, line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)))
            .Where(row => row.Cells.Length > 0);
        if (!lines.Any() || !lines.All(IsBare))
        {
            return null;
        }

        var choice = new HazardChoice(file, options);
        choice.RefuseColumnFlags();
        Row row = choice.Site([.. lines], Describe);
        string place = file.Place(row.Line);
        string[] cells = row.Cells[LeadingCells..];
        if (options.Levels?.Count != cells.Length)
        {
            throw new InputException(
                place, $"the line holds {cells.Length} probabilities but not their intensities. Give as many with --hazard-levels, as in 0.05:1.4:0.05.");
        }

        double years = choice.Years(null);
        (CurveAxis axis, double size) = options.Axis.ResolveOpenQuake(place, row[0]);
        double RateOf(string cell) => HazardChoice.RateOf(InputException.At(place, () => Quantity.Fraction(0, 1).Parse(cell)), years);
        return new HazardPoints(axis, Describe(row), [.. options.Levels.Zip(cells, (level, cell) => new HazardPoint(level, size, RateOf(cell), place))]);
    }

    private static bool IsBare(Row line) =>
        line.Cells.Length >= LeadingCells + 2 && char.IsLetter(line[0][0]) && line.Cells.Skip(1).All(cell => Numbers.TryParse(cell, out _));

    private static string Describe(Row line) => $"{line[0]} at {line[1]}, {line[2]}";
}
