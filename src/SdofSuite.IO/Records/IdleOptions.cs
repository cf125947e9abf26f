namespace SdofSuite.IO.Records;

/// <summary>Notes which of the options for plain text some file has needed, and names the others.</summary>
internal sealed class IdleOptions
{
    private bool layoutIsUsed;
    private bool skippingIsUsed;

    /// <summary>For options that were applied to just these channels.</summary>
    public static void Warn(List<string> warnings, RecordOptions options, IEnumerable<RecordChannel> channels)
    {
        var idle = new IdleOptions();
        idle.Note(channels);
        warnings.AddRange(idle.Warnings(options));
    }

    public void Note(IEnumerable<RecordChannel> channels)
    {
        foreach (RecordChannel channel in channels)
        {
            layoutIsUsed |= channel.FollowsLayout;
            skippingIsUsed |= channel.Format == RecordFormat.PlainText;
        }
    }

    public IEnumerable<string> Warnings(RecordOptions options)
    {
        if (options.Layout is not null && !layoutIsUsed)
        {
            yield return $"{options.NameOf("layout")} is not used: it applies only to plain text with several values on a line and no times.";
        }

        if (options.SkipLines > 0 && !skippingIsUsed)
        {
            yield return $"{options.NameOf("skip-lines")} is not used: it applies only to plain text, and a provider's format is read by its own header.";
        }
    }
}
