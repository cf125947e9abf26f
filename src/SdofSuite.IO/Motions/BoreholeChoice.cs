using SdofSuite.IO.Records;
using SdofSuite.IO.Results;
using SdofSuite.Sites;

namespace SdofSuite.IO.Motions;

/// <summary>motions.input: whether a study's records are outcrop motions or were made down boreholes, and so which of its channels it can use.</summary>
internal sealed class BoreholeChoice
{
    private readonly Setting motions;
    private readonly ListedChannel[] channels;
    private readonly Inputs inputs;

    /// <summary>A study that <paramref name="predatesHeaders"/> was saved by a release that ran borehole channels as outcrop motions.</summary>
    public BoreholeChoice(Setting motions, ListedChannel[] channels, bool predatesHeaders, Inputs inputs)
    {
        (this.motions, this.channels, this.inputs) = (motions, channels, inputs);
        WaveField? given = motions.Find(MotionKeys.Input);
        bool hasDepth = motions.Optional(RecordKeys.Depth) is not null || channels.Any(listed => listed.Entry.Optional(RecordKeys.Depth) is not null);
        if (hasDepth && given == WaveField.Outcrop)
        {
            throw motions[MotionKeys.Input].Error("an outcrop motion has no depth. Remove the key 'depth', or set this to \"within\".");
        }

        bool hasBoreholes = !predatesHeaders && channels.Any(listed => listed.Channel.InBorehole);
        bool onlyBoreholes = hasBoreholes && channels.All(listed => listed.Channel.InBorehole);
        Input = given ?? (hasDepth || onlyBoreholes ? WaveField.Within : WaveField.Outcrop);
        if (given is null && onlyBoreholes && !hasDepth)
        {
            inputs.Warnings.Add("Every record was made in a borehole, so each is taken as a motion within the ground. "
                + "Set motions.input = \"within\" to confirm that.");
        }

        if (hasDepth || hasBoreholes)
        {
            Save();
        }
    }

    public WaveField Input { get; }

    /// <summary>Writes the key into the study as if it had been given, since a sweep drops defaults.</summary>
    public void Save() => motions.Entries.TryAdd(MotionKeys.Input, new Setting(Names.Of(Input), motions.Origin));

    /// <summary>The channels whose headers do not say that they are of the other kind.</summary>
    public ListedChannel[] Choose()
    {
        ListedChannel[] others = [.. channels.Where(listed => RecordInput.StatedBy(listed.Channel) is { } stated && stated != Input)];
        if (others.Length == 0)
        {
            return channels;
        }

        string names = RecordSet.Some([.. others.Select(listed => listed.Name)]);
        if (motions.Optional(MotionKeys.Input) is null)
        {
            inputs.Warnings.Add($"{SavedRun.Misreading} takes borehole channels as outcrop motions, which they are not: {names}. "
                + "Run it again with motions.input = \"outcrop\" to leave them out, or \"within\" to use only them.");
            return channels;
        }

        if (others.Length == channels.Length)
        {
            RecordInput.Check(others[0].Entry[RecordEntryKeys.File].Text, others[0].Channel, Input, "motions.input");
        }

        inputs.Warnings.Add(Input == WaveField.Outcrop
            ? $"Borehole channels were left out, since they are not outcrop motions: {names}. Set motions.input = \"within\" to use them instead."
            : $"Channels that were recorded at the surface were left out, since the study takes borehole motions: {names}.");
        return [.. channels.Except(others)];
    }

    /// <summary>In m; null for an outcrop motion, or for one at the base of the soil.</summary>
    public double? DepthOf(ListedChannel listed)
    {
        double? given = listed.Entry.Find(RecordKeys.Depth) ?? motions.Find(RecordKeys.Depth);
        return Input == WaveField.Within ? RecordInput.DepthOf(listed.Entry[RecordEntryKeys.File].Text, listed.Channel, given, "motions.depth") : null;
    }
}
