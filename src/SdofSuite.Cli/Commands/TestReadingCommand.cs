using System.CommandLine;
using SdofSuite.IO;
using SdofSuite.IO.CyclicTests;
using SdofSuite.IO.Units;

namespace SdofSuite.Cli.Commands;

/// <summary>A command that reads a laboratory file, so that the same flags give the same readings in each.</summary>
internal abstract class TestReadingCommand : SdofCommand
{
    private readonly Option<string> displacementColumn;
    private readonly Option<string> forceColumn;
    private readonly Option<string[]> forceFiles;
    private readonly Option<string> displacementUnit;
    private readonly Option<string> forceUnit;
    private readonly Option<string> height;
    private readonly Option<string> area;
    private readonly Option<bool> flipForce;
    private readonly Option<bool> zero;
    private readonly Option<string> displacementOffset;
    private readonly Option<string> forceOffset;

    protected TestReadingCommand(string name, string description, string example, string written) : base(name, description, example, written)
    {
        displacementColumn = Flag("--displacement-column", "name", "Its heading or number, if it is not found.");
        forceColumn = Flag("--force-column", "name", "Its heading or number, if it is not found.");
        forceFiles = Added(new Option<string[]>("--force-file")
        {
            HelpName = "file",
            Description = "Where the forces are, if the test's file has only displacements. Give it once for each test.",
        });
        displacementUnit = Flag("--displacement-unit", "unit", "If the file states none, as in mm; %, ratio or rad for a drift or a rotation.");
        forceUnit = Flag("--force-unit", "unit", "If the file states none, as in kN; kPa for a face pressure, or kNm for a moment.");
        height = Flag("--height", "length", "Of the load. Turns a drift or a rotation into displacement, and a moment into force.");
        area = Flag("--area", "area", "What a face pressure acts on, as in 10m2. Turns it into force.");
        flipForce = Added(new Option<bool>("--flip-force") { Description = "Change the sign of the force." });
        zero = Added(new Option<bool>("--zero") { Description = "Measure from the first reading. By default no offset is removed." });
        displacementOffset = Flag("--displacement-offset", "length", "Subtract this from every displacement.");
        forceOffset = Flag("--force-offset", "force", "Subtract this from every force.");
    }

    /// <summary>The flags that bear only on a file's forces.</summary>
    protected Option[] ForceFlags => [forceColumn, forceFiles, forceUnit, area, flipForce, forceOffset];

    protected Option HeightFlag => height;

    protected Option[] ReadingFlags => [displacementColumn, displacementUnit, displacementOffset, zero, height, .. ForceFlags];

    protected TestChannels[] OpenTests(Invocation call, string[] paths)
    {
        LaboratoryOptions reading = Reading(call);
        TestSource Open(string path) => new(call.Inputs.Open(path), reading);
        if (call.Value(forceFiles) is not [_, ..] forcePaths)
        {
            return [.. FilePairs.Of([.. paths.Select(Open)], reading)];
        }

        return forcePaths.Length == paths.Length
            ? [.. paths.Zip(forcePaths, (path, forcePath) => new TestChannels(Open(path), Open(forcePath), reading))]
            : throw new InputException(
                forceFiles.Name, $"there are {forcePaths.Length} of these for {paths.Length} of displacements. Give one for each, in the same order.");
    }

    private LaboratoryOptions Reading(Invocation call)
    {
        if (call.Value(zero) && (call.Value(displacementOffset) ?? call.Value(forceOffset)) is not null)
        {
            throw new InputException(zero.Name, "this cannot be given together with an offset. Remove one of them.");
        }

        return new LaboratoryOptions
        {
            DisplacementColumn = call.Value(displacementColumn),
            ForceColumn = call.Value(forceColumn),
            DisplacementUnit = call.Value(displacementUnit),
            ForceUnit = call.Value(forceUnit),
            Height = call.Quantity(height, new Quantity(Dimension.Length, 0.01, 100)),
            Area = call.Quantity(area, new Quantity(Dimension.Area, 1e-4, 1e4)),
            FlipForce = call.Value(flipForce),
            Zero = call.Value(zero),
            DisplacementOffset = call.Quantity(displacementOffset, new Quantity(Dimension.Length, -0.5, 0.5)) ?? 0,
            ForceOffset = call.Quantity(forceOffset, new Quantity(Dimension.Force, -1e9, 1e9)) ?? 0,
            BareOffsets = [.. new[] { displacementOffset, forceOffset }.Where(flag => IdleFlags.IsBare(call.Value(flag) ?? "")).Select(flag => flag.Name)],
        };
    }
}
