using SdofSuite.IO.CyclicTests;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>What the files of a cyclic test leave unsaid.</summary>
public sealed record TestReading
{
    /// <summary>Its heading or number, if it is not found.</summary>
    public string? DisplacementColumn { get; init; }

    /// <summary>Its heading or number, if it is not found.</summary>
    public string? ForceColumn { get; init; }

    /// <summary>Where the forces are, if the tests' files have only displacements: one for each test, in the same order.</summary>
    public IReadOnlyList<Source> ForceFiles { get; init => field = Snapshot.Of(value); } = [];

    /// <summary>If the file states none: "mm", or "%", "ratio" or "rad" for a drift or a rotation.</summary>
    public string? DisplacementUnit { get; init; }

    /// <summary>If the file states none: "kN", or "kPa" for a face pressure, or "kNm" for a moment.</summary>
    public string? ForceUnit { get; init; }

    /// <summary>Of the load. It turns a drift or a rotation into displacement, and a moment into force.</summary>
    public Amount? Height { get; init; }

    /// <summary>What a face pressure acts on. It turns that into force.</summary>
    public Amount? Area { get; init; }

    /// <summary>Whether to change the sign of the force.</summary>
    public bool FlipForce { get; init; }

    /// <summary>Whether to measure from the first reading. By default no offset is removed.</summary>
    public bool Zero { get; init; }

    /// <summary>Subtracted from every displacement.</summary>
    public Amount? DisplacementOffset { get; init; }

    /// <summary>Subtracted from every force.</summary>
    public Amount? ForceOffset { get; init; }

    /// <summary>Those that bear only on a file's forces.</summary>
    internal Flag[] ForceFlags =>
        [Given(ForceColumn), Given(ForceFiles.Count > 0, "ForceFile"), Given(ForceUnit), Given(Area), Given(FlipForce), Given(ForceOffset)];

    internal Flag[] Flags => [Given(DisplacementColumn), Given(DisplacementUnit), Given(DisplacementOffset), Given(Zero), Given(Height), .. ForceFlags];

    internal TestChannels[] Open(JobContext context, IReadOnlyList<Source> tests)
    {
        LaboratoryOptions options = ToOptions();
        TestSource Open(Source source) => new(context.Open(source), options);
        if (ForceFiles.Count == 0)
        {
            return [.. FilePairs.Of([.. tests.Select(Open)], options)];
        }

        return ForceFiles.Count == tests.Count
            ? [.. tests.Zip(ForceFiles, (displacements, forces) => new TestChannels(Open(displacements), Open(forces), options))]
            : throw new InputException(
                "--force-file", $"there are {ForceFiles.Count} of these for {tests.Count} of displacements. Give one for each, in the same order.");
    }

    private LaboratoryOptions ToOptions()
    {
        Flag[] offsets = [Given(DisplacementOffset), Given(ForceOffset)];
        if (Zero && offsets.Any(offset => offset.IsGiven))
        {
            throw new InputException("--zero", "this cannot be given together with an offset. Remove one of them.");
        }

        return new LaboratoryOptions
        {
            DisplacementColumn = DisplacementColumn,
            ForceColumn = ForceColumn,
            DisplacementUnit = DisplacementUnit,
            ForceUnit = ForceUnit,
            Height = Given(Height).As(new Quantity(Dimension.Length, 0.01, 100)),
            Area = Given(Area).As(new Quantity(Dimension.Area, 1e-4, 1e4)),
            FlipForce = FlipForce,
            Zero = Zero,
            DisplacementOffset = Given(DisplacementOffset).As(new Quantity(Dimension.Length, -0.5, 0.5)) ?? 0,
            ForceOffset = Given(ForceOffset).As(new Quantity(Dimension.Force, -1e9, 1e9)) ?? 0,
            BareOffsets = [.. offsets.Where(offset => FlagWarnings.IsBare(offset.Text ?? "")).Select(offset => offset.Name)],
        };
    }
}
