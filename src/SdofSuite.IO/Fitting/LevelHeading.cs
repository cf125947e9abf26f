using System.Text.RegularExpressions;

namespace SdofSuite.IO.Fitting;

/// <summary>A heading that is an intensity level, as 0.1, 0.1g and Sa=0.1 are. Its column has the name and the unit of the intensity.</summary>
internal sealed partial record LevelHeading(Column Column, double Intensity)
{
    /// <summary>Null for any other heading.</summary>
    public static LevelHeading? Of(Column column)
    {
        Match match = Pattern().Match(column.Heading);
        Column measure = Column.From(column.Index, match.Groups["name"].Value, match.Groups["unit"].Success ? match.Groups["unit"].Value : "");
        bool hasOtherName = measure.Name != "" && !IdaHeadings.StartsWithIntensity(measure);
        bool hasOtherUnit = match.Groups["unit"].Success && !TitleUnits.IsUnit(measure.Unit);
        if (hasOtherName || hasOtherUnit || !Numbers.TryParse(match.Groups["number"].Value.Replace(',', '.'), out double intensity))
        {
            return null;
        }

        // With no unit in the heading, one in a row of units counts.
        bool hasUnitBelow = measure.Unit == "" && IdaHeadings.IsIntensity(column with { Heading = "" });
        return new LevelHeading(hasUnitBelow ? measure with { Unit = column.Unit } : measure, intensity);
    }

    /// <summary>Whether headings are rising levels, and not the numbers of records.</summary>
    public static bool AreLevels(IReadOnlyList<Column> columns)
    {
        double[] levels = [.. columns.Select(Of).OfType<LevelHeading>().Select(level => level.Intensity)];
        return levels.Length == columns.Count && !levels.All(double.IsInteger) && levels.Zip(levels.Skip(1)).All(pair => pair.First < pair.Second);
    }

    [GeneratedRegex(@"^((?<name>\p{L}[^=]{0,30}?)\s*[=_ ]\s*)?(?<number>[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?)\s*([(\[]?(?<unit>[%\p{L}][^)\]]{0,10})[)\]]?)?$")]
    private static partial Regex Pattern();
}
