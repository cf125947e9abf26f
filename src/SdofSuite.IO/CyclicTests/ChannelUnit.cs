namespace SdofSuite.IO.CyclicTests;

/// <summary>What a channel measures, and the size of its unit in SI, which is null if neither the file nor a flag gives one.</summary>
internal sealed record ChannelUnit(Dimension Dimension, double? Size)
{
    private static readonly Kind[] Movements =
    [
        new(ChannelRole.Displacement, Dimension.Length),
        new(ChannelRole.Drift, LaboratoryUnits.Drift, Otherwise: Dimension.Length),
        new(ChannelRole.Rotation, LaboratoryUnits.Drift),
    ];

    private static readonly Kind[] Loads =
    [
        new(ChannelRole.Force, Dimension.Force, Otherwise: Dimension.Pressure),
        new(ChannelRole.Pressure, Dimension.Pressure),
        new(ChannelRole.Moment, LaboratoryUnits.Moment),
    ];

    public static ChannelUnit OfMovement(TestSource source, Channel channel, string? given) =>
        new Reader(source, channel, Movements, "--displacement-unit", given).Read(channel.Column.Unit);

    public static ChannelUnit OfLoad(TestSource source, Channel channel, string? given) =>
        new Reader(source, channel, Loads, "--force-unit", given is null ? null : LaboratoryUnits.AsLoad(given))
            .Read(LaboratoryUnits.AsLoad(channel.Column.Unit));

    /// <summary>What a column of that name usually measures, and what else it may: a "drift" in mm, or a "load" in kPa.</summary>
    private sealed record Kind(ChannelRole Role, Dimension Dimension, Dimension? Otherwise = null);

    /// <summary>The channel's own unit comes first, and then those that the file states elsewhere. A flag must agree with them.</summary>
    private sealed class Reader(TestSource source, Channel channel, Kind[] kinds, string flag, string? given)
    {
        /// <summary>Null if the column's name does not say.</summary>
        private readonly Kind? named = kinds.LastOrDefault(kind => kind.Role.IsMentionedBy(channel.Column));

        private Kind Expected => named ?? kinds[0];

        private TextFile File => source.File;

        public ChannelUnit Read(string heading)
        {
            ChannelUnit? fromFlag = given is null ? null : Parse(given) ?? throw new InputException(flag, Unknown(given));
            string[] stated = IsUsable(heading) ? [heading] : StatedElsewhere(fromFlag);
            if (fromFlag is not null && stated.Length > 0 && !stated.Any(unit => Parse(unit) == fromFlag))
            {
                throw new InputException(
                    File.Name, $"the file says that it is in {string.Join(" or ", stated)}, but {flag} says {given}. Drop {flag}, or correct the file.");
            }

            if (fromFlag is null && stated.Length > 1)
            {
                throw new InputException(File.Name, $"the file states {string.Join(" and ", stated)}. Say which is that of {channel.Label} with {flag}.");
            }

            if (Parse(heading) is { } own && Stated(own.Dimension) is [_, ..] others && !others.Any(unit => Parse(unit) == own))
            {
                File.Warnings.Add($"{File.Name}: {channel.Label} is read in its own unit, {heading}, although the file also states {others[0]}.");
            }

            return fromFlag ?? stated.Select(Parse).FirstOrDefault() ?? new ChannelUnit(Expected.Dimension, null);
        }

        private ChannelUnit? Parse(string unit) => kinds
            .Select(kind => new ChannelUnit(kind.Dimension, LaboratoryUnits.SizeOf(kind.Dimension, unit)))
            .FirstOrDefault(parsed => parsed.Size is not null);

        private string Unknown(string unit) => $"{Names.Quote(unit)} is not a unit of {Expected.Role.Names[0]}. {Expected.Dimension.Advice}";

        /// <summary>A remark in brackets, or a ton of unknown size, may be settled by the flag. A factor or a unit of something else may not.</summary>
        private bool IsUsable(string unit)
        {
            if (unit == "" || Parse(unit) is not null)
            {
                return unit != "";
            }

            bool isOtherUnit = unit.Any(char.IsDigit) || Dimension.IsAnyUnit(unit) || LaboratoryUnits.IsKnown(unit);
            if (isOtherUnit || given is null)
            {
                throw new InputException(File.Name, $"in {channel.Label}, {Unknown(unit)}{(isOtherUnit ? "" : $" Give one with {flag}.")}");
            }

            File.Warnings.Add($"{File.Name}: {Names.Quote(unit)} in {channel.Label} is no unit that is known, so {flag} {given} is used.");
            return false;
        }

        private string[] Stated(Dimension dimension) => source.Units.For(channel.Column, Expected.Role, dimension);

        /// <summary>A unit that the column only might have, such as the MPa of a material, does not count against a flag.</summary>
        private string[] StatedElsewhere(ChannelUnit? fromFlag)
        {
            Dimension?[] others = fromFlag is not null ? [fromFlag.Dimension]
                : named is null ? [.. kinds.Select(kind => kind.Dimension)]
                : [named.Otherwise];
            return others.Prepend(Expected.Dimension).OfType<Dimension>().Select(Stated).FirstOrDefault(units => units.Length > 0, []);
        }
    }
}
