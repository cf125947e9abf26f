using SdofSuite.IO.Text;
using SdofSuite.IO.Units;

namespace SdofSuite.IO.CyclicTests;

/// <summary>What a channel measures, and the size of its unit in SI, which is null if neither the file nor a flag gives one.</summary>
internal sealed record ChannelUnit(Dimension Dimension, double? Size)
{
    private static readonly (ChannelRole Role, Dimension Dimension)[] Movements =
        [(ChannelRole.Displacement, Dimension.Length), (ChannelRole.Drift, LaboratoryUnits.Drift), (ChannelRole.Rotation, LaboratoryUnits.Drift)];

    private static readonly (ChannelRole Role, Dimension Dimension)[] Loads =
        [(ChannelRole.Force, Dimension.Force), (ChannelRole.Pressure, Dimension.Pressure), (ChannelRole.Moment, LaboratoryUnits.Moment)];

    public static ChannelUnit OfMovement(TestSource source, Channel channel, string? given) =>
        Of(source, channel, Movements, channel.Column.Unit, "--displacement-unit", given);

    public static ChannelUnit OfLoad(TestSource source, Channel channel, string? given) =>
        Of(source, channel, Loads, LaboratoryUnits.AsLoad(channel.Column.Unit), "--force-unit", given is null ? null : LaboratoryUnits.AsLoad(given));

    /// <summary>The channel's own unit comes first, and then those that the file states elsewhere. A flag must agree with them.</summary>
    private static ChannelUnit Of(
        TestSource source, Channel channel, (ChannelRole Role, Dimension Dimension)[] kinds, string own, string flag, string? given)
    {
        TextFile file = source.File;
        ChannelUnit? Parse(string unit) => kinds
            .Select(kind => new ChannelUnit(kind.Dimension, LaboratoryUnits.SizeOf(kind.Dimension, unit)))
            .FirstOrDefault(parsed => parsed.Size is not null);

        // A column whose name says nothing may be of any kind, and is a displacement or a force unless a unit says otherwise.
        (ChannelRole Role, Dimension Dimension)[] named = [.. kinds.Reverse().Where(kind => kind.Role.IsMentionedBy(channel.Column))];
        Dimension expected = named.FirstOrDefault(kinds[0]).Dimension;
        string Unknown(string unit) => $"{Names.Quote(unit)} is not a unit of {kinds[0].Role.Noun}. {expected.Advice}";
        ChannelUnit? fromFlag = given is null ? null : Parse(given) ?? throw new InputException(flag, Unknown(given));
        if (own != "" && Parse(own) is null)
        {
            // A remark in brackets, or a ton of unknown size, may be settled by the flag. A factor or a unit of something else may not.
            if (fromFlag is null || own.Any(char.IsDigit) || Dimension.IsAnyUnit(own) || LaboratoryUnits.IsKnown(own))
            {
                throw new InputException(file.Name, $"in {channel.Label}, {Unknown(own)}");
            }

            file.Warnings.Add($"{file.Name}: {Names.Quote(own)} in {channel.Label} is no unit that is known, so {flag} {given} is used.");
            own = "";
        }

        IEnumerable<(ChannelRole Role, Dimension Dimension)> possible =
            own != "" ? kinds.Where(kind => kind.Dimension == Parse(own)!.Dimension)
            : named.Length == 0 ? kinds
            : named.Concat(kinds.Where(kind => kind.Dimension == Dimension.Pressure && expected == Dimension.Force));
        string[] elsewhere = possible.Select(kind => source.Units.For(channel.Column, kind.Role, kind.Dimension)).FirstOrDefault(units => units.Length > 0, []);
        if (own != "" && elsewhere.Length > 0 && !elsewhere.Any(unit => Parse(unit) == Parse(own)))
        {
            file.Warnings.Add($"{file.Name}: {channel.Label} is read in its own unit, {own}, although the file also states {elsewhere[0]}.");
        }

        string[] stated = own != "" ? [own] : elsewhere;
        if (fromFlag is not null && stated.Length > 0 && !stated.Any(unit => Parse(unit) == fromFlag))
        {
            throw new InputException(
                file.Name, $"the file says that it is in {string.Join(" or ", stated)}, but {flag} says {given}. Drop {flag}, or correct the file.");
        }

        if (fromFlag is null && stated.Length > 1)
        {
            throw new InputException(file.Name, $"the file states {string.Join(" and ", stated)}. Say which is that of {channel.Label} with {flag}.");
        }

        return fromFlag ?? stated.Select(Parse).FirstOrDefault() ?? new ChannelUnit(expected, null);
    }
}
