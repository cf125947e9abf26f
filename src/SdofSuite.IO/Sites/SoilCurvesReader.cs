using SdofSuite.Sites;

namespace SdofSuite.IO.Sites;

/// <summary>Tabulated soil curves: a list of [strain, G/Gmax, damping].</summary>
internal static class SoilCurvesReader
{
    /// <summary>The strain at which the stiffest plausible soil has lost half its modulus: twice that of a clay with a plasticity index of 200.</summary>
    private const double LargestReferenceStrain = 0.02;

    /// <summary>Below this strain, any modulus is plausible.</summary>
    private const double TellingStrain = 0.005;

    public static Quantity Damping { get; } = Quantity.Fraction(0, SoilCurves.LargestDamping);

    private static Quantity Strain { get; } = Quantity.Fraction(1e-10, 0.5);

    private static Quantity Ratio { get; } = Quantity.Fraction(1e-4, 1);

    public static Setting FromTable(TextFile file)
    {
        var table = new Table(file, "strain");
        Column strain = table.Require(["strain"]), ratio = table.Require(["g_over_gmax", "g/gmax"]), damping = table.Require(["damping"]);
        Setting PointOf(Row row) => new(
            new List<Setting> { table.SettingOf(row, strain, Strain), table.SettingOf(row, ratio, Ratio), table.SettingOf(row, damping, Damping) },
            table.OriginOf(row));
        return new Setting(table.Rows.Select(PointOf).ToList(), new Origin(file.Name, file.Folder));
    }

    public static SoilCurves Read(Setting points) => points.Build(() => SoilCurves.Tabulated([.. points.NonEmptyItems.Select(ReadPoint)]));

    /// <summary>Null unless a point lies above the hyperbola of the stiffest soil. One that only holds the modulus before it does not count.</summary>
    public static string? StiffnessWarning(Setting points) => points.NonEmptyItems.Select(ReadPoint).DistinctBy(point => point.Ratio)
        .Where(point => point is { Strain: >= TellingStrain, Ratio: < 1 } && point.Ratio > 1 / (1 + point.Strain / LargestReferenceStrain))
        .Select(point => $"{points.Origin.Place}: G/Gmax is still {Numbers.Brief(point.Ratio)} at a strain of {Numbers.Brief(100 * point.Strain)}%, "
            + "which is implausibly stiff for soil. Bare strains are fractions; "
            + "if these are percentages, head their column 'strain [%]' or write them as \"0.1%\".")
        .FirstOrDefault();

    private static (double Strain, double Ratio, double Damping) ReadPoint(Setting point) => point.Items is [var strain, var ratio, var damping]
        ? (strain.As(Strain), ratio.As(Ratio), damping.As(Damping))
        : throw point.Error("expected three values, [strain, G/Gmax, damping].");
}
