namespace SdofSuite.IO.Text;

/// <summary>A member's value is its character.</summary>
internal enum Separator
{
    Tab = '\t',
    Space = ' ',
    Comma = ',',
    Semicolon = ';',
    Bar = '|',
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What the user says of the tables that a command reads; null where each file should show it.</summary>
internal sealed record TableOptions(Separator? Separator = null, DecimalMark? Decimal = null, string? Sheet = null)
{
    /// <summary>Of the tables that this library writes.</summary>
    public static TableOptions Ours { get; } = new(Text.Separator.Comma, DecimalMark.Point);

    /// <summary>By its name or as the character itself. Anything else is an argument fault.</summary>
    public static Separator ParseSeparator(string text) => text switch
    {
        [char mark] when Enum.IsDefined((Separator)mark) => (Separator)mark,
        @"\t" => Text.Separator.Tab,
        _ => Names.Parse<Separator>(text),
    };

    /// <summary>By its name or as the character itself. Anything else is an argument fault.</summary>
    public static DecimalMark ParseDecimal(string text) =>
        text is "." or "dot" ? DecimalMark.Point : text == "," ? DecimalMark.Comma : Names.Parse<DecimalMark>(text);
}
