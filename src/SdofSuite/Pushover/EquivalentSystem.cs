using SdofSuite.Dynamics;

namespace SdofSuite.Pushover;

/// <summary>
/// A wall, a building or a bare model as a study sees it: an oscillator, and the way back from the oscillator's
/// response to what an engineer would measure on the structure.
/// </summary>
internal sealed record EquivalentSystem
{
    public required Oscillator Oscillator { get; init; }

    /// <summary>Where displacements and their limits are measured, as in "mid-height" or "roof". Empty for a bare oscillator.</summary>
    public string ControlPoint { get; init; } = "";

    /// <summary>The oscillator's displacement over that of the control point.</summary>
    public double DisplacementShare { get; init; } = 1;

    /// <summary>The axis label of a loop, and the spring force in N that one unit on that axis stands for.</summary>
    public (string Label, double Size) Load { get; init; } = ("Force (kN)", 1000);

    /// <summary>The control displacement in m that gives a governing drift of 1; null if drift has no meaning.</summary>
    public double? DriftHeight { get; init; }

    /// <summary>In m, for limits that are fractions of it; null unless this is a wall under face load.</summary>
    public double? Thickness { get; init; }

    /// <summary>The oscillator's displacement at failure under a monotonic load, in m, for damage indices; null if it is not known.</summary>
    public double? UltimateDisplacement { get; init; }

    /// <summary>The oscillator's displacement in m up to which a calibrated rule was tested; null if the rule does not say.</summary>
    public double? TestedDisplacement { get; init; }

    /// <summary>The oscillator's yield point in m and N as a test measured it, for ductility and damage indices; null to take the rule's own.</summary>
    public (double Displacement, double Force)? YieldPoint { get; init; }

    /// <summary>Of a wall whose curve comes from mechanics: where it cracks, at the control point in m and N. Null if its curve cannot tell.</summary>
    public (double Displacement, double Force)? Cracking { get; init; }

    /// <summary>The control displacement in m up to which the stiffness is only assumed, as on a trilinear curve; null if it is not.</summary>
    public double? AssumedBranchEnd { get; init; }

    /// <summary>Null if all its supports move with the floor that it stands on.</summary>
    public SupportMotion? Supports { get; init; }

    /// <summary>In m, of a one-way wall with the no-tension curve.</summary>
    public double? HingeHeight { get; init; }

    /// <summary>In Pa, of a wall whose curve needs one.</summary>
    public double? Modulus { get; init; }

    /// <summary>Null for a bare oscillator and for an elastic wall.</summary>
    public PushoverCurve? Pushover { get; init; }

    /// <summary>Null unless this is a wall under face load.</summary>
    public WallOutline? Outline { get; init; }

    /// <summary>Sizes and derived properties for the report, worded and rounded.</summary>
    public IReadOnlyList<(string Name, string Value)> Facts { get; init; } = [];

    /// <summary>What the reduction to one degree of freedom assumes, as sentences for the report.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];
}
