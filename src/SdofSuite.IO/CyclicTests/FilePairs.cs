namespace SdofSuite.IO.CyclicTests;

/// <summary>Makes tests of a list of files, in which a test may have its displacements in one file and its forces in the next.</summary>
internal static class FilePairs
{
    public static IEnumerable<TestChannels> Of(TestSource[] files, LaboratoryOptions reading)
    {
        for (int i = 0; i < files.Length; i++)
        {
            bool paired = i + 1 < files.Length && HoldsHalf(files[i], reading) && HoldsHalf(files[i + 1], reading);
            yield return paired ? Pair(files[i], files[++i], reading) : new TestChannels(files[i], reading);
        }
    }

    /// <summary>Refuses two files whose readings were not taken together.</summary>
    public static void CheckClocks(TestChannels test)
    {
        if (!test.HasTwoFiles || test.Source.Clock is not { } clock || test.ForceSource.Clock is not { } other
            || !Names.Same(clock.Column.Unit, other.Column.Unit) || clock.Count != other.Count || !CanRead(clock) || !CanRead(other))
        {
            return;
        }

        double? halfStep = (clock.ValueAt(clock.Count - 1) - clock.ValueAt(0)) / (2 * Math.Max(1, clock.Count - 1));
        foreach (int row in Enumerable.Range(0, clock.Count))
        {
            if (clock.ValueAt(row) is double time && other.ValueAt(row) is double otherTime && Math.Abs(time - otherTime) > halfStep)
            {
                throw new InputException(
                    other.PlaceOf(row),
                    $"this force is at time {Numbers.Brief(otherTime)}, but its displacement in {test.Source.File.Name} is at {Numbers.Brief(time)}. "
                    + "Bring the two files to the same times.");
            }
        }
    }

    /// <summary>A time may be written as a date, which is no number.</summary>
    private static bool CanRead(Channel clock)
    {
        try
        {
            return clock.ValueAt(0) is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool HoldsHalf(TestSource file, LaboratoryOptions reading)
    {
        if (file.IsBare)
        {
            // Two rising columns, or a force that softens in one push, are a whole test. Readings against time change their sign.
            return file.Channels.Length == 1 || (file.OnlyChannel is { } only && only.Values.Min() < -0.1 * only.Values.Max());
        }

        bool Has(string? column, ChannelRole[] roles) => column is null
            ? file.Offers(roles)
            : column.All(char.IsAsciiDigit) || file.Channels.Any(channel => channel.Column.IsCalled(column));
        return file.OnlyChannel is not null || Has(reading.DisplacementColumn, ChannelRole.Movements) != Has(reading.ForceColumn, ChannelRole.Loads);
    }

    private static TestChannels Pair(TestSource first, TestSource second, LaboratoryOptions reading)
    {
        // Above zero if the first file looks more like the displacements than the second does.
        int order = Math.Sign(Leaning(first) - Leaning(second));
        if (order == 0 && Leaning(first) != 0 && !first.IsBare)
        {
            string held = Leaning(first) > 0 ? "displacements" : "forces";
            throw new InputException(
                first.File.Name, $"this and {second.File.Name} both hold only {held}. Follow each file of displacements with its file of forces.");
        }

        if (order == 0)
        {
            first.File.Warnings.Add($"{first.File.Name} is taken as the displacements and {second.File.Name} as the forces of one test, "
                + "by their order. To say which is which, give the forces with --force-file.");
        }

        return order >= 0 ? new TestChannels(first, second, reading) : new TestChannels(second, first, reading);
    }

    /// <summary>Positive for displacements and negative for forces, by its headings, or less surely by its name.</summary>
    private static int Leaning(TestSource file)
    {
        string name = Path.GetFileName(file.File.Name);
        int Evidence(ChannelRole[] roles) => file.Offers(roles) ? 2 : roles.Any(role => role.IsMentionedBy(name)) ? 1 : 0;
        return Evidence(ChannelRole.Movements) - Evidence(ChannelRole.Loads);
    }
}
