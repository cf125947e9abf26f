using SdofSuite.Sites;
using SdofSuite.Spectra;

namespace SdofSuite.IO.Sites;

/// <summary>A [[site]] table.</summary>
internal static class SiteKeys
{
    private const string Controls = "Effective over peak strain; convergence; the strain that is flagged.";
    private static readonly SiteOptions Usual = new();
    private static readonly IdleRule IfLinear = new((site, _) => site.Find(Method!) == SiteMethod.Linear, "linear soil is not iterated");

    public static readonly TextKey Name = new("name", "For the results.") { Otherwise = "numbered" };

    public static readonly Key Column = new(
        "column", ValueForm.OrFile(ValueForm.Table(ColumnKeys.Table), () => Inputs.PresetNames(PresetKind.Columns)), "The soil; none for rock.")
    {
        Meaning = "A [soil column](input-files.md#soil-column), which may be a [table of layers](input-files.md#a-table-of-layers).",
        Otherwise = "rock",
    };

    public static readonly ChoiceKey<As1170Class> CodeClass = new("as1170_class", "Draws that code spectrum beside the site's.");

    public static readonly ChoiceKey<SiteMethod> Method = new("method", "Equivalent-linear by default.")
    {
        Meaning = "Of the site response.",
        Default = Usual.Method,
    };

    public static readonly NumberKey StrainRatio = new("strain_ratio", Plausible.StrainRatio, Controls)
    {
        Meaning = "Effective over peak strain.",
        Default = Usual.StrainRatio,
        Idle = IfLinear,
    };

    public static readonly NumberKey Tolerance = new("tolerance", Plausible.Tolerance, Controls)
    {
        Meaning = "Of the iteration. It is looser than the `site` command's; see [validation](validation.md#sensitivity).",
        Default = 0.01,
        Idle = IfLinear,
    };

    public static readonly NumberKey StrainLimit = new("strain_limit", Quantity.Fraction(1e-6, 0.1), Controls)
    {
        Meaning = "The peak strain above which results are flagged.",
        Default = Usual.StrainLimit,
    };

    public static readonly CountKey MaxIterations = new("max_iterations", 1, 100_000, "{default} by default.")
    {
        Meaning = "The most passes.",
        Default = 100,
        Idle = IfLinear,
    };

    public static KeyTable Table { get; } = KeyTable.DeclaredIn(typeof(SiteKeys), takesDistributions: true);
}
