namespace SdofSuite.IO.CyclicTests;

/// <summary>Finds the displacement and the force of a test, in one file or two, and brings them to m and N.</summary>
internal sealed class TestChannels(TestSource source, TestSource forceSource, LaboratoryOptions reading)
{
    /// <summary>A height that differs by more than this share from the one that the file implies is worth a warning.</summary>
    private const double SameHeight = 0.02;

    private double?[]? displacements;

    public TestChannels(TestSource source, LaboratoryOptions reading) : this(source, source, reading)
    {
    }

    public TestSource Source => source;

    /// <summary>The same as <see cref="Source"/>, unless the forces have a file of their own.</summary>
    public TestSource ForceSource => forceSource;

    public LaboratoryOptions Reading => reading;

    public bool HasTwoFiles => forceSource != source;

    /// <summary>Null if the file has only a path.</summary>
    public Channel? ForceChannel => field ??= reading.ForceColumn is string name
        ? forceSource.Named(name, ChannelRole.Force)
        : InOrder()?.Force ?? forceSource.Find(ChannelRole.Loads) ?? Alone(forceSource, ChannelRole.Movements);

    public Channel DisplacementChannel => field ??= reading.DisplacementColumn is string name
        ? source.Named(name, ChannelRole.Displacement)
        : InOrder()?.Displacement ?? source.Find(MovementRoles) ?? Alone(source, ChannelRole.Loads)
            ?? (source is { IsBare: true, Channels: [var only] } ? only : throw source.Missing("displacement", ChannelRole.Displacement));

    /// <summary>Whether the file has no headings, so that its columns were taken by their order.</summary>
    public bool TakenInOrder => reading.DisplacementColumn is null && reading.ForceColumn is null && InOrder() is not null;

    public ChannelUnit DisplacementUnit => field ??= ChannelUnit.OfMovement(source, DisplacementChannel, reading.DisplacementUnit);

    public ChannelUnit ForceUnit => field ??=
        ChannelUnit.OfLoad(forceSource, ForceChannel ?? throw forceSource.Missing("force", ChannelRole.Force), reading.ForceUnit);

    /// <summary>The column of drift that implies a height, if the file has one beside its displacement.</summary>
    public Channel? DriftChannel => DisplacementUnit.Dimension == Dimension.Length && ChannelRole.Drift.Rank(source.Channels) is [[var drift], ..]
        && LaboratoryUnits.SizeOf(LaboratoryUnits.Drift, drift.Column.Unit) is not null && drift.Count == DisplacementChannel.Count ? drift : null;

    /// <summary>A moment goes with its rotation, whatever gauges the file also has.</summary>
    private ChannelRole[] MovementRoles => forceSource.Offers([ChannelRole.Moment]) && !forceSource.Offers([ChannelRole.Force, ChannelRole.Pressure])
        ? [ChannelRole.Rotation, .. ChannelRole.Movements]
        : ChannelRole.Movements;

    /// <summary>The user's height, or else the one that a column of drift implies; null if there is neither.</summary>
    public double? Height(double?[] metres)
    {
        double? implied = ImpliedHeight(metres);
        if (reading.Height is double given && implied is double height && Math.Abs(given / height - 1) > SameHeight)
        {
            source.File.Warnings.Add($"{source.File.Name}: {DriftChannel!.Label} implies a height of {Numbers.Brief(height)} m, "
                + $"but --height says {Numbers.Brief(given)} m, which is used. Drop --height to keep the file's drifts.");
        }

        return reading.Height ?? implied;
    }

    /// <summary>In m, with null for a gap. Where no unit is stated they are taken as SI, but must stay below <paramref name="plausibleReach"/>.</summary>
    public double?[] Displacements(double plausibleReach) => displacements ??= ReadDisplacements(plausibleReach);

    /// <summary>In N, with null for a gap.</summary>
    public double?[] Forces()
    {
        (TextFile file, (Dimension kind, double? size), Channel channel) = (forceSource.File, ForceUnit, ForceChannel!);
        if (size is null && kind != Dimension.Force)
        {
            string example = kind == Dimension.Pressure ? "kPa" : "kNm";
            throw new InputException(file.Name, $"{channel.Label} states no unit. Give it, as in --force-unit {example}.");
        }

        if (size is null)
        {
            file.Warnings.Add($"{file.Name}: the force states no unit, and is taken to be in N. If it is not, say so, as in --force-unit kN.");
        }

        double newtons = size ?? 1;
        if (kind == Dimension.Pressure)
        {
            newtons *= reading.Area ?? throw new InputException(
                file.Name, $"{channel.Label} is a face pressure, and a model needs the total load. Give the loaded area, as in --area 10m2.");
        }
        else if (reading.Area is not null)
        {
            file.Warnings.Add($"{file.Name}: --area has no effect, because the file holds no pressure.");
        }

        if (kind == LaboratoryUnits.Moment)
        {
            newtons /= reading.Height ?? throw new InputException(
                file.Name, $"{channel.Label} is a moment, and a model needs force. Give the height of the load above it, as in --height 2.5m.");
        }

        WarnOfBareOffset(file, "--force-offset", ForceUnit, "N");
        return InSi(channel, reading.FlipForce ? -newtons : newtons, 1e12, value => $"{Numbers.Brief(value)} N is implausible. Correct the reading.");
    }

    /// <summary>Names the columns that were not read. A laboratory records many, so this is no warning.</summary>
    public void NoteUnused(params Channel?[] used)
    {
        foreach (TestSource each in new[] { source, forceSource }.Distinct())
        {
            if (each.Channels.Except(used).OfType<Channel>().Where(channel => channel.Count == DisplacementChannel.Count).ToArray() is [_, ..] unused)
            {
                each.File.Notes.Add($"{each.File.Name}: {Channel.Listed(unused, "and")} {(unused.Length == 1 ? "is" : "are")} not used.");
            }
        }
    }

    private static double?[] InSi(Channel channel, double size, double largest, Func<double, string> complaint) =>
        [.. Enumerable.Range(0, channel.Count).Select(row => channel.ValueAt(row) * size is not double value ? (double?)null
            : Math.Abs(value) > largest ? throw new InputException(channel.PlaceOf(row), complaint(value))
            : size == 1 ? value : Numbers.Tidy(value))];

    private double?[] ReadDisplacements(double plausibleReach)
    {
        (TextFile file, Channel channel, (Dimension kind, double? size)) = (source.File, DisplacementChannel, DisplacementUnit);
        if (kind == LaboratoryUnits.Drift)
        {
            if (size is null)
            {
                throw new InputException(file.Name, $"{channel.Label} states no unit. Give --displacement-unit %, ratio or rad.");
            }

            size *= reading.Height ?? throw new InputException(
                file.Name, $"{channel.Label} is a drift or a rotation, and a model needs displacement. Give the height, as in --height 2.5m.");
        }

        double reach = size is null ? Math.Min(plausibleReach, 1e6) : 1e6;
        double?[] metres = InSi(
            channel, size ?? 1, reach, value => $"{Numbers.Brief(value)} m is implausible here. State the unit, as in --displacement-unit mm.");
        if (size is null)
        {
            file.Warnings.Add($"{file.Name}: the displacement states no unit, and is taken to be in m, so that it reaches "
                + $"{Numbers.Brief(1000 * metres.Max(value => Math.Abs(value ?? 0)))} mm. Give its unit, as in --displacement-unit mm or m.");
        }

        WarnOfBareOffset(file, "--displacement-offset", DisplacementUnit, "m");
        return metres;
    }

    private void WarnOfBareOffset(TextFile file, string flag, ChannelUnit unit, string siSymbol)
    {
        if (reading.BareOffsets.Contains(flag) && unit.Size is not (null or 1))
        {
            file.Warnings.Add($"{file.Name}: {flag} has no unit, and is taken to be in {siSymbol}, which the readings are not. Give it with its unit.");
        }
    }

    private double? ImpliedHeight(double?[] metres)
    {
        if (DriftChannel is not { } drift)
        {
            return null;
        }

        double size = LaboratoryUnits.SizeOf(LaboratoryUnits.Drift, drift.Column.Unit)!.Value;
        (double Displacement, double Drift)[] pairs = [..
            from row in Enumerable.Range(0, drift.Count)
            let ratio = metres[row] is null ? null : ReadableDrift(drift, row)
            where ratio is not null
            select (metres[row]!.Value, ratio.Value * size)];
        double height = pairs.Sum(pair => pair.Displacement * pair.Drift) / pairs.Sum(pair => pair.Drift * pair.Drift);
        return height is > 0 and < 500 ? Numbers.Tidy(height, 4) : null;
    }

    /// <summary>Beside the user's own height the drift is only a check, so a damaged cell in it stops nothing.</summary>
    private double? ReadableDrift(Channel drift, int row)
    {
        try
        {
            return drift.ValueAt(row);
        }
        catch (InputException) when (reading.Height is not null)
        {
            return null;
        }
    }

    /// <summary>Two columns without headings, perhaps after a clock, are displacement and force. A flag for one leaves the other.</summary>
    private (Channel Displacement, Channel Force)? InOrder()
    {
        if (HasTwoFiles || !source.IsBare || source.Channels is not [.., var first, var second] || (source.Channels.Length > 2 && source.Clock is null))
        {
            return null;
        }

        Channel? namedDisplacement = reading.DisplacementColumn is string path ? source.Named(path, ChannelRole.Displacement) : null;
        Channel? namedForce = reading.ForceColumn is string load ? source.Named(load, ChannelRole.Force) : null;
        if (namedDisplacement == second && namedForce is null && first.NeverFalls)
        {
            // The other column is the clock of a path.
            return null;
        }

        return namedDisplacement == second || namedForce == first ? (second, first) : (first, second);
    }

    /// <summary>Of two files, each may hold one channel under any heading but one that means the other quantity.</summary>
    private Channel? Alone(TestSource file, ChannelRole[] otherRoles) => HasTwoFiles && !file.Offers(otherRoles) ? file.OnlyChannel : null;
}
