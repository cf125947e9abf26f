namespace SdofSuite.Workflows;

/// <summary>What a <see cref="JobProgress"/> tells.</summary>
public enum ProgressKind
{
    /// <summary>A stage has begun or ended. The text is a sentence.</summary>
    Message,

    /// <summary>A count of a study's analyses, which are worth a bar.</summary>
    Analyses,

    /// <summary>A count of work that is usually quick. The text names what is counted, and one count may run inside another.</summary>
    Steps,

    /// <summary>Something is now on disk. The text says what would be kept if the job were stopped.</summary>
    Saved,

    /// <summary>A doubt that was raised before the job failed. A job that succeeds gives its warnings with its result instead.</summary>
    Warning,
}

/// <summary>A report from a running job. Reports come one at a time, but from any thread.</summary>
/// <param name="Kind">How to read the rest.</param>
/// <param name="Text">A sentence, or the name of what is counted.</param>
/// <param name="Done">How many are finished. A count starts with a report of 0.</param>
/// <param name="Total">How many there are at most; 0 if nothing is counted.</param>
public readonly record struct JobProgress(ProgressKind Kind, string Text, long Done = 0, long Total = 0);
