using MathNet.Numerics.RootFinding;
using SdofSuite.Numerics;

namespace SdofSuite.Buildings;

internal enum PierMechanism
{
    /// <summary>Rocking on a crushed toe, with any vertical bars yielding.</summary>
    Flexure,
    DiagonalCracking,
    Sliding,
}

/// <summary>The lateral force in N at which each mechanism forms.</summary>
internal readonly record struct PierStrength(double Flexure, double DiagonalCracking, double Sliding)
{
    public double Least => Math.Min(Flexure, Math.Min(DiagonalCracking, Sliding));

    public PierMechanism Mechanism => Least == Flexure ? PierMechanism.Flexure : Least == Sliding ? PierMechanism.Sliding : PierMechanism.DiagonalCracking;
}

/// <summary>
/// A rectangular wall loaded in its own plane, by the Italian code (NTC 2018, 7.8.2.2 and 7.8.3.2) and its commentary
/// (Circolare 2019, C8.7.1.3.1.1). Bed joints carry no tension. Sizes are in m and forces in N.
/// </summary>
internal sealed record Pier(double Length, double Height, double Thickness, MasonryMaterial Material, Reinforcement Steel)
{
    private const double BlockStress = 0.85;
    private const double BlockDepth = 0.8;
    private const double CrushingStrain = 0.0035;
    private const double SteelModulus = 200e9;
    private const int BarLayers = 20;

    /// <summary>Cracked, with the ties' concrete counted by its modulus, in N m².</summary>
    public double BendingRigidity
    {
        get
        {
            double core = Length - 2 * TieSize, whole = Thickness * Math.Pow(Length, 3) / 12, masonry = Thickness * Math.Pow(core, 3) / 12;
            return Material.CrackedShare * (Material.ElasticModulus * masonry + (Steel.Tie?.ConcreteModulus ?? 0) * (whole - masonry));
        }
    }

    private double Area => Length * Thickness;

    private double TieSize => Steel.Tie?.Size ?? 0;

    /// <summary>Of both ties.</summary>
    private double Dowels => 2 * (Steel.Tie?.DowelStrength(Steel.BarStrength) ?? 0);

    /// <summary>In N/m, with no rotation at the base and no moment at the height <paramref name="shearSpan"/>.</summary>
    public double Stiffness(double shearSpan) =>
        1 / (Height * Height * (3 * shearSpan - Height) / (6 * BendingRigidity) + 1.2 * Height / (Material.CrackedShare * Material.ShearModulus * Area));

    /// <summary>Under a compressive load, where the base moment is the lateral force times <paramref name="shearSpan"/>.</summary>
    public PierStrength Strength(double axialLoad, double shearSpan)
    {
        Require.That(
            axialLoad < BlockStress * Material.CompressiveStrength * Area,
            $"The walls would crush under their own load of {axialLoad / Area / 1e6:G3} MPa. Check their strength, their sizes and the loads.");

        // At the upper bound the block covers the whole section, so the root is bracketed.
        double Imbalance(double depth) => (Compression(depth).Force - Tension(depth).Force) / axialLoad - 1;
        double neutralAxis = Brent.FindRoot(Imbalance, 1e-9 * Length, Length / BlockDepth, 1e-11, maxIterations: 300);
        (double Force, double Moment) bars = Tension(neutralAxis);
        return new PierStrength(
            (Compression(neutralAxis).Moment + bars.Moment) / shearSpan, Diagonal(axialLoad), Sliding(axialLoad + bars.Force, bars.Moment, shearSpan));
    }

    /// <summary>The drift at collapse that the code gives. Those of reinforced masonry are assumed to hold for tied masonry.</summary>
    public double UltimateDrift(PierMechanism mechanism) => (mechanism == PierMechanism.Flexure, Steel.AddsDuctility) switch
    {
        (true, false) => 0.010,
        (false, false) => 0.005,
        (true, true) => 0.016,
        (false, true) => 0.008,
    };

    /// <summary>The rectangular stress block, with its moment about the centre. Without steel it gives NTC eq. 7.8.2.</summary>
    private (double Force, double Moment) Compression(double neutralAxis)
    {
        double depth = BlockDepth * neutralAxis, inTie = Math.Min(depth, TieSize);
        double tie = BlockStress * (Steel.Tie?.ConcreteStrength ?? 0) * Thickness * inTie;
        double masonry = BlockStress * Material.CompressiveStrength * Thickness * (depth - inTie);
        return (tie + masonry, tie * (Length - inTie) / 2 + masonry * (Length - inTie - depth) / 2);
    }

    /// <summary>The bars beyond the neutral axis when the toe crushes, with their moment about the centre.</summary>
    private (double Force, double Moment) Tension(double neutralAxis)
    {
        (double force, double moment) = (0, 0);
        void Add(double area, double position)
        {
            double pull = area * Math.Clamp(SteelModulus * CrushingStrain * (position / neutralAxis - 1), 0, Steel.BarStrength);
            (force, moment) = (force + pull, moment + pull * (position - Length / 2));
        }

        Add(Steel.Tie?.BarArea ?? 0, Length - TieSize / 2);
        for (int layer = 0; layer < BarLayers && Steel.VerticalRatio > 0; layer++)
        {
            Add(Steel.VerticalRatio * Area / BarLayers, Length * (layer + 0.5) / BarLayers);
        }

        return (force, moment);
    }

    /// <summary>Turnšek and Čačovič's criterion (eq. C8.7.1.16), plus the horizontal bars (eq. 7.8.9) up to strut crushing (eq. 7.8.10).</summary>
    private double Diagonal(double axialLoad)
    {
        double tensile = Material.TensileStrength, shapeFactor = Math.Clamp(Height / Length, 1, 1.5);
        double masonry = Area * tensile / shapeFactor * Math.Sqrt(1 + axialLoad / Area / tensile);
        double web = Thickness * (Steel.Tie is null ? 0.8 * Length : Length - TieSize / 2);
        double withSteel = masonry + Dowels + 0.6 * Steel.HorizontalRatio * Steel.BarStrength * web;
        return Math.Max(masonry, Math.Min(withSteel, 0.3 * Material.CompressiveStrength * web));
    }

    /// <summary>
    /// Friction on the clamping force, and cohesion on the length in compression (eq. 7.8.3). That length is
    /// 3 (l/2 - e), and the eccentricity e grows with the lateral force, so the equation is solved for the force.
    /// </summary>
    private double Sliding(double clamping, double barMoment, double shearSpan)
    {
        double friction = Material.Friction * clamping + Dowels, cohesionPerMetre = Material.Cohesion * Thickness;
        double partlyOpen = (friction + 3 * cohesionPerMetre * (Length / 2 + barMoment / clamping)) / (1 + 3 * cohesionPerMetre * shearSpan / clamping);
        return Math.Clamp(partlyOpen, friction, friction + cohesionPerMetre * Length);
    }
}
