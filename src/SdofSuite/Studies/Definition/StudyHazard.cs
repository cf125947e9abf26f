using SdofSuite.Loss;

namespace SdofSuite.Studies;

/// <summary>The hazard that a case is assessed against, on the case's own intensity axis.</summary>
/// <param name="Curve">With its tails.</param>
/// <param name="Source">The file that it came from; empty for points that were typed.</param>
/// <param name="Targets">The annual rates that are acceptable.</param>
internal sealed record StudyHazard(ExtendedHazard Curve, string Source, RateTargets Targets)
{
    /// <summary>Whether the assumed inputs are varied, to see how far each moves the rates.</summary>
    public bool TriesAssumptions { get; init; }

    /// <summary>What must hold of the hazard, but which its numbers cannot show.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];
}
