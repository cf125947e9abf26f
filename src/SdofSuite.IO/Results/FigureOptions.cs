using System.Text.RegularExpressions;

namespace SdofSuite.IO.Results;

/// <summary>How the user wants figures saved. The size is on paper, in m, and null for the screen's.</summary>
internal sealed partial record FigureOptions((double Width, double? Height)? Size = null, bool OmitsTitles = false)
{
    private const double Narrowest = 0.05;
    private const double Lowest = 0.03;
    private const double Longest = 0.3;
    private const string Example = "Give a width, as in 85mm, or a width and a height, as in 85x60mm or 3.5x2.5in.";

    /// <summary>Reads "85mm", "85x60mm" or "8.5 cm x 60 mm". A width with no unit takes the height's.</summary>
    public static (double Width, double? Height) ParseSize(string text)
    {
        Match size = WidthAndHeight().Match(text);
        if (!size.Success)
        {
            throw new ArgumentException($"{Names.Quote(text)} is not a size. {Example}");
        }

        string widthUnit = size.Groups["widthUnit"].Value, heightUnit = size.Groups["heightUnit"].Value;
        double Length(string side, string unit, double least)
        {
            if (Dimension.Length.SizeOf(unit) is not double metres || unit == "" || !Numbers.TryParse(size.Groups[side].Value, out double number))
            {
                throw new ArgumentException($"{Names.Quote(text)} is not a size on paper, in mm, cm or in. {Example}");
            }

            double length = Numbers.Tidy(number * metres);
            return length >= least && length <= Longest ? length : throw new ArgumentException(
                $"a {side} of {Numbers.Brief(1000 * length)} mm is outside the range, {1000 * least} to {1000 * Longest} mm. Give one within it.");
        }

        double width = Length("width", widthUnit == "" ? heightUnit : widthUnit, Narrowest);
        return (width, size.Groups["height"].Success ? Length("height", heightUnit, Lowest) : null);
    }

    [GeneratedRegex(@"^\s*(?<width>[0-9.]+)\s*(?<widthUnit>[a-z]*?)\s*(?:[xX×]\s*(?<height>[0-9.]+)\s*(?<heightUnit>[a-z]*))?\s*$")]
    private static partial Regex WidthAndHeight();
}
