namespace SdofSuite.IO.Motions;

/// <summary>One earthquake to simulate.</summary>
internal static class ScenarioKeys
{
    private const string Size = "Moment magnitude; the share of its level's hazard.";
    private const string Reach = "Hypocentral distance and target rock PGV. A distance left out is solved for.";

    public static readonly NumberKey Magnitude = new("magnitude", Plausible.Magnitude, Size) { Meaning = "Moment magnitude.", Otherwise = Key.Required };

    public static readonly NumberKey Weight = new("weight", Quantity.Fraction(0, 1), Size)
    {
        Meaning = "The share of its level's hazard.",
        Otherwise = "equal",
        Tags = KeyTags.Judging,
    };

    public static readonly NumberKey Distance = new("distance", Plausible.Distance, Reach)
    {
        Meaning = "Hypocentral.",
        Otherwise = "solved for the `pgv`",
    };

    public static readonly NumberKey Pgv = new("pgv", new(Dimension.Velocity, 1e-4, 5), Reach) { Meaning = "The rock PGV that it should give." };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(ScenarioKeys));
}

/// <summary>A disaggregation file, which gives scenarios or the weights of scenarios.</summary>
internal static class DisaggregationKeys
{
    private const string Part = "Which part of it, if it has several.";

    public static readonly TextKey File = new("disaggregation", "An OpenQuake disaggregation file.") { Otherwise = Key.Required };
    public static readonly TextKey Imt = new("imt", Part) { Form = ValueForm.Number.Called("text") };
    public static readonly NumberKey Poe = new("poe", Quantity.Fraction(0, 1), Part);

    public static readonly Key Realization = new(
        "realization", ValueForm.AnyOf(ValueForm.Text, ValueForm.Whole), "One realisation, as in \"rlz1\" or 1; their weighted mean by default.")
    {
        Meaning = "One realisation, as in `\"rlz1\"` or 1.",
        Otherwise = "their weighted mean",
    };

    public static readonly CountKey Most = new("most", 1, 1000, "How many of the heaviest bins; {default} by default.")
    {
        Meaning = "In `scenarios`: how many of the heaviest bins.",
        UnsavedDefault = 20,
    };

    public static readonly NumberKey Pgv = ScenarioKeys.Pgv with
    {
        Hint = "The level that it applies to; all by default.",
        Meaning = "In `weights`: the level that the file applies to.",
        Otherwise = "every level",
    };

    public static KeyTable OfScenarios { get; } = new(() => [File, Imt, Poe, Realization, Most]);

    public static KeyTable OfWeights { get; } = new(() => [File, Imt, Poe, Realization, Pgv]);
}
