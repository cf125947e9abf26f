namespace SdofSuite.Buildings;

/// <summary>Mean properties of masonry in Pa, with no safety factor.</summary>
/// <param name="CompressiveStrength">Across the bed joints.</param>
/// <param name="TensileStrength">At diagonal cracking.</param>
internal sealed record MasonryMaterial(double CompressiveStrength, double TensileStrength)
{
    /// <summary>Of a bed joint; NTC (2018), 7.8.2.2.2.</summary>
    public const double UsualFriction = 0.4;

    public const double UsualCrackedShare = 0.5;

    /// <summary>The shear strength of a bed joint under no load.</summary>
    public double Cohesion { get; init; } = TensileStrength;

    public double Friction { get; init; } = UsualFriction;

    /// <summary>The default is assumed, and not checked against Tomaževič (1999).</summary>
    public double ElasticModulus { get; init; } = 1000 * CompressiveStrength;

    /// <summary>Null to estimate it from the tensile strength.</summary>
    public double? GivenShearModulus { get; init; }

    /// <summary>The estimate is assumed, and not checked against Tomaževič (1999).</summary>
    public double ShearModulus => GivenShearModulus ?? Math.Min(2000 * TensileStrength, 0.4 * ElasticModulus);

    /// <summary>Cracked over gross stiffness.</summary>
    public double CrackedShare { get; init; } = UsualCrackedShare;
}
