using SdofSuite.Calibration;

namespace SdofSuite.IO.CyclicTests;

/// <summary>A laboratory file, or a pair of them, as a test: the rows that have both a displacement and a force, in file order.</summary>
internal sealed class TestFile
{
    /// <summary>A test that states no unit and passes this, in m, was surely written in mm.</summary>
    private const double PlausibleReach = 1;

    /// <summary>A first reading beyond this share of the largest is worth a warning.</summary>
    private const double NoticeableOffset = 0.1;

    private readonly TextFile file;

    public TestFile(TextFile file, LaboratoryOptions reading) : this(new TestChannels(new TestSource(file, reading), reading))
    {
    }

    public TestFile(TestChannels channels, double plausibleReach = PlausibleReach)
    {
        LaboratoryOptions reading = channels.Reading;
        file = channels.Source.File;
        Files = channels.HasTwoFiles ? [file, channels.ForceSource.File] : [file];
        double?[] displacements = channels.Displacements(plausibleReach), forces = channels.Forces();
        (Channel path, Channel load) = (channels.DisplacementChannel, channels.ForceChannel!);
        if (ReferenceEquals(path, load))
        {
            throw new InputException(
                file.Name, $"{path.Label} cannot be both the displacement and the force. Name them with --displacement-column and --force-column.");
        }

        if (path.Count != load.Count)
        {
            throw new InputException(file.Name, $"{path.Label} has {path.Count} readings, but {load.Label}{OfForceFile} has {load.Count}. Make them equal.");
        }

        FilePairs.CheckClocks(channels);
        (DisplacementChannel, ForceChannel) = (path, load);
        int[] rows = [.. Enumerable.Range(0, path.Count).Where(row => displacements[row] is not null && forces[row] is not null)];
        bool zero = reading.Zero && rows.Length > 0;
        DisplacementOffset = zero ? displacements[rows[0]]!.Value : reading.DisplacementOffset;
        double forceOffset = zero ? forces[rows[0]]!.Value : reading.ForceOffset;
        Test = InputException.At(file.Name, () => new CyclicTest(
            rows.Select(row => displacements[row]!.Value - DisplacementOffset), rows.Select(row => forces[row]!.Value - forceOffset)));
        if (Test.ForceOpposesDisplacement)
        {
            throw new InputException(
                file.Name, $"the force opposes the displacement, so the specimen would create energy. {(reading.FlipForce ? "Drop" : "Add")} --flip-force.");
        }

        SkippedRows = path.Count - rows.Length;
        Height = channels.Height(displacements);
        IsPressure = channels.ForceUnit.Dimension == Dimension.Pressure;
        channels.NoteUnused(path, load, channels.DriftChannel);
        WarnIf(channels.TakenInOrder, $"there are no headings, so {path.Label} is taken as the displacement and {load.Label} as the force.");
        WarnIf(SkippedRows > 0, $"{SkippedRows} of {path.Count} rows lack a displacement or a force, and are left out.");
        WarnIf(
            Math.Abs(Test.Displacements[0]) > NoticeableOffset * Test.LargestDisplacement || Math.Abs(Test.Forces[0]) > NoticeableOffset * Test.LargestForce,
            $"the first reading is at {Numbers.Brief(1000 * Test.Displacements[0])} mm and {Numbers.Brief(Test.Forces[0] / 1000)} kN, "
            + "and a model starts from zero. If that is an offset and not a load, remove it with --zero.");
        WarnIf(
            Test.Work < -0.01 * Test.LargestForce * Test.Travel,
            "the loops run anticlockwise, so the readings create energy. Check that the rows are in the order of the test.");
        WarnOfSpike(Test.Displacements, i => path.PlaceOf(rows[i]));
        WarnOfSpike(Test.Forces, i => load.PlaceOf(rows[i]));
    }

    public string Name => Path.GetFileName(file.Name);

    /// <summary>That of the displacements, and then that of the forces if they have their own.</summary>
    public IReadOnlyList<TextFile> Files { get; }

    public Channel DisplacementChannel { get; }

    public Channel ForceChannel { get; }

    /// <summary>Which columns were read, in words.</summary>
    public string Columns => $"displacement from {DisplacementChannel.Label}, force from {ForceChannel.Label}{OfForceFile}";

    public CyclicTest Test { get; }

    public TestDescription Description => field ??= new TestDescription(Test);

    public int SkippedRows { get; }

    /// <summary>What was taken off each displacement, in m.</summary>
    public double DisplacementOffset { get; }

    /// <summary>What drift is measured over, in m; null if unknown.</summary>
    public double? Height { get; }

    /// <summary>Whether the forces came from a face pressure.</summary>
    public bool IsPressure { get; }

    private string OfForceFile => Files is [_, var forces] ? $" of {Path.GetFileName(forces.Name)}" : "";

    private void WarnIf(bool condition, string warning)
    {
        if (condition)
        {
            file.Warnings.Add($"{file.Name}: {warning}");
        }
    }

    /// <summary>One wild reading, such as a logger's -9999, would set the scale of every error.</summary>
    private void WarnOfSpike(double[] values, Func<int, string> placeOf)
    {
        int largest = values.Index().MaxBy(entry => Math.Abs(entry.Item)).Index;
        if (Math.Abs(values[largest]) > 2 * values.Zip(values.Skip(1), (a, b) => Math.Min(Math.Abs(a), Math.Abs(b))).Max())
        {
            file.Warnings.Add($"{placeOf(largest)}: this reading is over twice any that the test holds for two rows. If it is a fault, empty its cell.");
        }
    }
}
