namespace SdofSuite.IO.Hazard;

/// <summary>The [hazard] table.</summary>
internal static class HazardKeys
{
    private const string OfColumn = "by heading or by number from 1.";

    private static readonly ValueForm NameOrNumber = ValueForm.AnyOf(ValueForm.Text, ValueForm.Whole).Called("a name or a number");

    public static Quantity AnnualRate { get; } = Quantity.Number(1e-12, 1);

    public static readonly Key Curve = new("curve", ValueForm.OrFile(ValueForm.Table(HazardCurveKeys.Table)), "A hazard curve on the study's intensity.")
    {
        Meaning = "A hazard curve on the study's intensity, in [any layout](loss.md#hazard) that `loss` reads.",
        Otherwise = "required, or `points`",
    };

    public static readonly Key Points = new(
        "points", ValueForm.ListOf(ValueForm.Table(HazardPointKeys.Table)).Called("a list of tables"), "One or more points, as a code gives them.");

    public static readonly NumberKey Slope = new("slope", Quantity.Number(0.5, 10), "k of the tails, in rate = k0 im^-k. One point needs it.")
    {
        Meaning = "k of both [tails](risk.md#the-hazard), in rate = k₀ im⁻ᵏ. One point needs it.",
        Otherwise = "that of each end of the curve",
    };

    public static readonly Key TargetRate = new(
        "target_rate", ValueForm.AnyOf(ValueForm.NumberIn(AnnualRate), ValueForm.MapOf(ValueForm.Number)),
        "The annual rate that is acceptable, or a table of them by limit state.");

    public static readonly FlagKey Sensitivity = new("sensitivity", "Whether to try the assumed inputs at their plausible ends; {default} by default.")
    {
        Meaning = "Whether to [try the assumed inputs](risk.md#what-moves-the-answer) at their plausible ends.",
        Default = true,
        Tags = KeyTags.WholeStudy,
    };

    public static readonly TextKey Intensity = new("intensity", "What the hazard is on, as in \"Rock PGV\" or \"Sa(0.3)\", if its file does not say.")
    {
        Otherwise = "the study's",
    };

    public static readonly TextKey Unit = OfFile(new TextKey("unit", "Of a table that does not state it."));
    public static readonly Key Site = OfFile(new Key("site", NameOrNumber, "Which of several sites in the file, by name or by number from 1."));

    public static readonly NumberKey InvestigationTime =
        OfFile(new NumberKey("investigation_time", Quantity.Number(1e-3, 1e5), "The years in which the file's probabilities apply, if it does not say."));

    public static readonly TextKey Levels = OfFile(new TextKey("levels", "Of an old OpenQuake file that has only probabilities, as in \"0.05:1.4:0.05\"."));
    public static readonly Key ImColumn = OfFile(new Key("im_column", NameOrNumber, $"The table's column of intensities, {OfColumn}"));
    public static readonly Key RateColumn = OfFile(new Key("rate_column", NameOrNumber, $"Its column of annual rates, {OfColumn}"));
    public static readonly Key ReturnPeriodColumn = OfFile(new Key("return_period_column", NameOrNumber, $"Its column of return periods, {OfColumn}"));
    public static readonly Key PoeColumn = OfFile(new Key("poe_column", NameOrNumber, $"Its column of probabilities of exceedance, {OfColumn}"));

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(HazardKeys));

    private static T OfFile<T>(T key) where T : Key => key with { Tags = KeyTags.HazardFile | KeyTags.WholeStudy };
}

/// <summary>One of hazard.points.</summary>
internal static class HazardPointKeys
{
    public static readonly NumberKey ReturnPeriod = new("return_period", Quantity.Number(1, 1e8), "In years.") { Otherwise = Key.Required };
    public static readonly Key Im = new("im", ValueForm.Number, "The intensity with that return period, with its unit.") { Otherwise = Key.Required };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(HazardPointKeys));
}

/// <summary>A hazard curve's file, as a saved study writes it out.</summary>
internal static class HazardCurveKeys
{
    public static readonly TextKey Source = new("source", "Where it came from, for the report.") { Otherwise = Key.Required };
    public static readonly TextKey Intensity = new("intensity", "What it is on.") { Otherwise = Key.Required };
    public static readonly NumberListKey Levels = new("levels", Quantity.Number(0, 1e9), "Rising intensities, in SI.") { Otherwise = Key.Required };
    public static readonly NumberListKey AnnualRates = new("annual_rates", Quantity.Number(0, 1e9), "Of exceeding each.") { Otherwise = Key.Required };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(HazardCurveKeys));
}
