using System.Diagnostics;
using SdofSuite.Workflows;

namespace SdofSuite.Cli;

/// <summary>
/// Shows a job's progress. Analyses get a bar on a terminal, and a line at each tenth in a log. Other counts say nothing unless
/// they last, and then give a line every few seconds.
/// </summary>
internal sealed class ProgressDisplay(Terminal terminal) : IProgress<JobProgress>
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, Count> counts = [];
    private readonly List<string> warnings = [];
    private readonly Lock turn = new();

    /// <summary>Ends the message of an interruption or a failure.</summary>
    public string WhatWasKept { get; private set; } = "Nothing was written.";

    public string[] WarningsBeforeFailure => warnings.ToArray();

    public void Report(JobProgress value)
    {
        switch (value.Kind)
        {
            case ProgressKind.Message:
                EndBar();
                terminal.Message(value.Text);
                break;
            case ProgressKind.Saved:
                WhatWasKept = value.Text;
                break;
            case ProgressKind.Warning:
                warnings.Add(value.Text);
                break;
            case ProgressKind.Analyses or ProgressKind.Steps when value.Done == 0:
                Start(value);
                break;
            case ProgressKind.Analyses or ProgressKind.Steps:
                Advance(value);
                break;
        }
    }

    /// <summary>A signal may call this from another thread.</summary>
    public void EndBar()
    {
        lock (turn)
        {
            terminal.Bar?.End();
            terminal.Bar = null;
        }
    }

    private void Start(JobProgress count)
    {
        counts[count.Text] = new Count();
        if (count.Kind == ProgressKind.Analyses && terminal.IsInteractive)
        {
            EndBar();
            terminal.Bar = ProgressBar.TryStart(terminal.Error, count.Text, count.Total);
        }
    }

    private void Advance(JobProgress now)
    {
        Count count = counts[now.Text];
        TimeSpan elapsed = count.Clock.Elapsed;
        bool passesTenth = 10 * now.Done / Math.Max(1, now.Total) > 10 * count.Done / Math.Max(1, now.Total);
        bool isSlow = elapsed >= count.NextLine && now.Done < now.Total;
        count.Done = now.Done;
        if (now.Kind == ProgressKind.Analyses && terminal.Bar is { } bar)
        {
            bar.Reach(now.Done);
        }
        else if (now.Kind == ProgressKind.Analyses ? passesTenth : isSlow)
        {
            count.NextLine = elapsed + LineInterval;
            double secondsLeft = elapsed.TotalSeconds * (now.Total - now.Done) / now.Done;
            string timeLeft = now.Done < now.Total ? $", about {Wording.Duration(secondsLeft)} left" : "";
            terminal.Message($"{now.Text}: {Wording.Count(now.Done)} of {Wording.Count(now.Total)} ({100 * now.Done / now.Total}%){timeLeft}");
        }
    }

    private sealed class Count
    {
        public Stopwatch Clock { get; } = Stopwatch.StartNew();

        public long Done { get; set; }

        public TimeSpan NextLine { get; set; } = Patience;
    }
}
