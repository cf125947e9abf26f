using System.Text.RegularExpressions;

namespace SdofSuite.IO.Units;

/// <summary>A dimension with its plausible range in SI. Faults are argument exceptions, to which the caller adds the place.</summary>
internal sealed partial record Quantity(Dimension Dimension, double Lowest, double Highest)
{
    public static Quantity Number(double lowest, double highest) => new(Dimension.Number, lowest, highest);

    public static Quantity Fraction(double lowest, double highest) => new(Dimension.Fraction, lowest, highest);

    /// <summary>The text after the number; empty when there is none.</summary>
    public static string UnitOf(string text) => NumberAndUnit().Match(text).Groups[2].Value;

    /// <summary>Reads "110 mm", "22km" or a bare SI number.</summary>
    public double Parse(string text)
    {
        Match match = NumberAndUnit().Match(text);
        if (!match.Success || !Numbers.TryParse(match.Groups[1].Value, out double number))
        {
            throw new ArgumentException($"{Names.Quote(text)} is not a number{(Dimension.SiSymbol == "" ? "" : " with a unit")}. "
                + (text.Contains(',') ? "Use a decimal point, and no thousands separator." : $"Give one from {InWords}."));
        }

        return Convert(number, match.Groups[2].Value);
    }

    /// <summary>An empty unit means SI.</summary>
    public double Convert(double number, string unit)
    {
        double size = unit == "" ? 1 : Dimension.RequireSize(unit);
        double value = size == 1 ? number : Numbers.Tidy(number * size);
        if (Allows(value))
        {
            return value;
        }

        string given = $"{Numbers.Brief(number)} {(unit == "" ? Dimension.SiSymbol : unit)}".TrimEnd();
        string? likely = Dimension.Units.FirstOrDefault(other => Allows(number * other.Size)).Symbol;
        throw new ArgumentException($"{given} is outside the plausible range, {InWords}. " + (likely switch
        {
            null => "Give a value within it.",
            "%" => $"Did you mean {Numbers.Brief(number)}%, which is {Numbers.Brief(number / 100)}?",
            _ => $"Did you mean \"{$"{Numbers.Brief(number)} {likely}".TrimEnd()}\"?",
        }));
    }

    public bool Allows(double value) => value >= Lowest && value <= Highest;

    /// <summary>The range, as in "0.1 to 100 m".</summary>
    public string InWords => $"{Numbers.Brief(Lowest)} to {Numbers.Brief(Highest)} {Dimension.SiSymbol}".TrimEnd();

    [GeneratedRegex(@"^\s*([-+\u2212\u2013]?[0-9.]+(?:[eEdD][-+\u2212]?[0-9]+)?)\s*((?:[\p{L}%].*?)?)\s*$")]
    private static partial Regex NumberAndUnit();
}
