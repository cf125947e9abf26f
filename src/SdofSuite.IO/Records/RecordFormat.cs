using SdofSuite.IO.Records.Formats;
using SdofSuite.IO.Records.Plain;
using SdofSuite.Signals;

namespace SdofSuite.IO.Records;

/// <summary>One component as its file gives it. The unit, the time step and the direction are null where the file is silent.</summary>
internal sealed record RawChannel(string Name, double[] Values, string? Unit, double? TimeStep, bool? Vertical = null)
{
    /// <summary>The provider has not filtered it, so its velocity and displacement may drift.</summary>
    public bool Uncorrected { get; init; }

    /// <summary>Null where the file does not say whether it was at the surface.</summary>
    public Sensor? Sensor { get; init; }

    /// <summary>It is from plain text with several values on a line and no times, which is what a layout is for.</summary>
    public bool FollowsLayout { get; init; }

    /// <summary>It is plain text that is known to be vertical only from the lines above its numbers, or from the headings beside its own.</summary>
    public bool VerticalByHeader { get; init; }

    /// <summary>Its file has a velocity or a displacement that <see cref="RecordOptions.KeepsIntegrals"/> would keep.</summary>
    public bool BesideIntegrals { get; init; }

    /// <summary>The array that a program gave, which is already in SI and need not be copied.</summary>
    public Accelerogram? Given { get; init; }

    /// <summary>Raw readings carry the offset of the instrument.</summary>
    public RawChannel WithoutMean()
    {
        double mean = Values.DefaultIfEmpty().Average();
        return this with { Values = Array.ConvertAll(Values, value => value - mean) };
    }
}

/// <summary>A provider's format: how it is told by its content, and how it is read.</summary>
internal sealed record RecordFormat(string Name, Func<RecordText, bool> Recognises, Func<RecordText, IReadOnlyList<RawChannel>> Read)
{
    public const string PlainText = "plain text";

    /// <summary>GeoNet's first line starts as CSMIP's does, so it is asked first.</summary>
    private static readonly RecordFormat[] Known =
    [
        new("COSMOS", CosmosRecord.Recognises, CosmosRecord.Read),
        new("USGS SMC", SmcRecord.Recognises, SmcRecord.Read),
        new("GeoNet", GeoNetRecord.Recognises, GeoNetRecord.Read),
        new("CSMIP", CsmipRecord.Recognises, CsmipRecord.Read),
        new("ESM", EsmRecord.Recognises, EsmRecord.Read),
        new("ITACA", ItacaRecord.Recognises, ItacaRecord.Read),
        new("K-NET", KnetRecord.Recognises, KnetRecord.Read),
        new("BHRC", BhrcRecord.Recognises, BhrcRecord.Read),
        new("ASA", AsaRecord.Recognises, AsaRecord.Read),
        new("PEER AT2", PeerRecord.Recognises, PeerRecord.Read),
    ];

    /// <summary>What no format claims is plain text, and so is what its format cannot read once the user has said how many lines to skip.</summary>
    public static (string Format, IReadOnlyList<RawChannel> Channels) Parse(TextFile file, RecordOptions options)
    {
        var text = new RecordText(file);
        if (ArrayRecord.Recognises(text))
        {
            return (ArrayRecord.FormatName, ArrayRecord.Read(text));
        }

        if (Array.Find(Known, known => known.Recognises(text)) is not { } format)
        {
            return options.SkipLines is null && UnreadFormats.OfText(text) is string problem
                ? throw new InputException(file.Name, problem)
                : (PlainText, ReadPlain(file, options));
        }

        try
        {
            return (format.Name, format.Read(text));
        }
        catch (InputException fault) when (options.SkipLines > 0)
        {
            file.Warnings.Add($"{fault.Message} So it was read as plain text, not as {format.Name}, because of {options.NameOf("skip-lines")}.");
            return (PlainText, PlainRecord.Read(file, options));
        }
    }

    /// <summary>Whether the start of a file is plain text that already has more samples than the limit.</summary>
    public static bool StartsWithTooManySamples(TextFile start, RecordOptions options)
    {
        var text = new RecordText(start);
        try
        {
            return !Array.Exists(Known, known => known.Recognises(text)) && PlainRecord.HasTooManySamples(new PlainText(start, options), options);
        }
        catch (InputException)
        {
            // Any other fault is for the reading of the whole file to find.
            return false;
        }
    }

    private static IReadOnlyList<RawChannel> ReadPlain(TextFile file, RecordOptions options)
    {
        try
        {
            return PlainRecord.Read(file, options);
        }
        catch (InputException fault) when (options.SkipLines is null && !fault.Message.Contains("the limit of", StringComparison.Ordinal))
        {
            // A file of some other format ends up here too, where its fault alone would mislead.
            string formats = string.Join(", ", Known.Select(known => known.Name));
            string advice = options.KeyPrefix == "" ? "" : $" If it has a header of its own, give the number of its lines as {options.NameOf("skip-lines")}.";
            throw new InputException($"{fault.Message} (Read as plain text, since it has no header of {formats}.{advice})");
        }
    }
}
