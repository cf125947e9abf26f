namespace SdofSuite.Workflows;

/// <summary>How a result is shown and saved. Nothing here is worked out until it is asked for.</summary>
internal sealed record Presentation(Func<JsonObject> Json, Action<TextPage> Print)
{
    public Action<TextPage>? PrintDetails { get; init; }

    public Action<TextPage>? PrintCsv { get; init; }

    /// <summary>Null for a result that has no files.</summary>
    public Action<JobContext, OutputFolder>? Write { get; init; }

    /// <summary>What the folder must be able to take, where that is checked before the writing starts.</summary>
    public string[] ExpectedFiles { get; init; } = [];

    /// <inheritdoc cref="JobResult.Remark"/>
    public string? Remark { get; init; }
}
