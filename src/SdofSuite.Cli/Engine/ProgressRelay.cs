using System.Diagnostics;
using System.Text.Json.Nodes;
using SdofSuite.Workflows;

namespace SdofSuite.Cli.Engine;

/// <summary>Passes a job's progress to the caller. Counts are thinned, so that a quick job sends none.</summary>
internal sealed class ProgressRelay(Pipe pipe, long id) : IProgress<JobProgress>
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.1);

    private readonly Stopwatch sinceCount = Stopwatch.StartNew();
    private string? outermost;

    /// <summary>Ends the message of an interruption or a failure.</summary>
    public string WhatWasKept { get; private set; } = "Nothing was written.";

    public List<string> WarningsBeforeFailure { get; } = [];

    public void Report(JobProgress value)
    {
        switch (value.Kind)
        {
            case ProgressKind.Saved:
                WhatWasKept = value.Text;
                break;
            case ProgressKind.Warning:
                WarningsBeforeFailure.Add(value.Text);
                break;
            case ProgressKind.Message:
                Send(value);
                break;
            default:
                Count(value);
                break;
        }
    }

    /// <summary>A count that runs inside one of several steps is left out, since the outer one tells how far the job has come.</summary>
    private void Count(JobProgress count)
    {
        if (outermost is not null && outermost != count.Text)
        {
            return;
        }

        bool hasEnded = count.Done >= count.Total;
        outermost = hasEnded || count.Total == 1 ? null : count.Text;
        if (sinceCount.Elapsed >= Interval || (hasEnded && count.Kind == ProgressKind.Analyses))
        {
            sinceCount.Restart();
            Send(count);
        }
    }

    private void Send(JobProgress value) => pipe.Write(new JsonObject
    {
        ["id"] = id,
        ["progress"] = new JsonObject { ["text"] = Wording.Printable(value.Text), ["done"] = value.Done, ["total"] = value.Total },
    });
}
