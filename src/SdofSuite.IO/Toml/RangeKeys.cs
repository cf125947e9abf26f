namespace SdofSuite.IO.Toml;

internal enum Spacing
{
    Linear,
    Log,
}

/// <summary>A range in place of a list.</summary>
internal static class RangeKeys
{
    public static readonly Key From = new("from", ValueForm.Number, "The ends, in one unit.")
    {
        Meaning = "The first value, whose unit the others take.",
        Otherwise = Key.Required,
    };

    public static readonly Key To = new("to", ValueForm.Number, "The ends, in one unit.") { Meaning = "The last value.", Otherwise = Key.Required };
    public static readonly CountKey Count = new("count", 2, 1000, "The number of values.");
    public static readonly Key Step = new("step", ValueForm.Number, "In place of a count.");

    public static readonly ChoiceKey<Spacing> Spacing = new("spacing", "Linear by default.")
    {
        Meaning = "Logarithmic spacing needs a count.",
        UnsavedDefault = Toml.Spacing.Linear,
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(RangeKeys));

    public static ValueForm OneOrListOrRange(ValueForm item) =>
        ValueForm.AnyOf(item, ValueForm.ListOf(item), ValueForm.Named("range")).Called($"{item.Words()}, a list or a range");
}
