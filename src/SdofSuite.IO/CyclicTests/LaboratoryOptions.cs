namespace SdofSuite.IO.CyclicTests;

/// <summary>What the user says about a test file. Null leaves it to the file. Sizes are in SI.</summary>
internal sealed record LaboratoryOptions
{
    public string? DisplacementColumn { get; init; }

    public string? ForceColumn { get; init; }

    public string? DisplacementUnit { get; init; }

    public string? ForceUnit { get; init; }

    /// <summary>What drift and rotation are measured over, and the lever arm of a moment.</summary>
    public double? Height { get; init; }

    /// <summary>What a face pressure acts on.</summary>
    public double? Area { get; init; }

    public bool FlipForce { get; init; }

    /// <summary>Whether to measure from the first complete reading.</summary>
    public bool Zero { get; init; }

    public double DisplacementOffset { get; init; }

    public double ForceOffset { get; init; }

    /// <summary>The flags of the offsets that were given as bare numbers.</summary>
    public IReadOnlyList<string> BareOffsets { get; init; } = [];
}
