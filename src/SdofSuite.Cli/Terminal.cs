using System.Diagnostics;
using SdofSuite.Reports;

namespace SdofSuite.Cli;

/// <summary>Results go to <see cref="Output"/>; progress and messages go to <see cref="Error"/>.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="interactive">Whether a person is watching <paramref name="error"/>, so that a bar can be redrawn.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool interactive)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(5);

    private long messageCount;
    private volatile bool showingBar;

    public TextWriter Output => output;

    public TextWriter Error => error;

    /// <summary>Ends the message of an interruption or a failure.</summary>
    public string WhatWasKept { get; set; } = "Nothing was written.";

    /// <summary>Set once the command has its result and starts to print it.</summary>
    public bool HasResult { get; set; }

    /// <summary>Whether a result or a bar is being shown, which a message would break into.</summary>
    public bool IsShowingSomething => HasResult || showingBar;

    public long MessageCount => Interlocked.Read(ref messageCount);

    public void Line(string text = "") => output.WriteLine(Printable(text));

    public void Message(string text)
    {
        Interlocked.Increment(ref messageCount);
        error.WriteLine(Printable(text));
    }

    public void Facts(params (string Name, string Value)[] facts)
    {
        foreach ((string name, string value) in facts)
        {
            Line($"{name.PadRight(facts.Max(fact => fact.Name.Length))}  {value}");
        }
    }

    /// <summary>Plain aligned columns that never wrap, so that a log or a pipe gets what the screen does.</summary>
    public void Table(TextTable table)
    {
        IReadOnlyList<string>[] rows = [table.Headings, .. table.Rows];
        int[] widths = [.. table.Headings.Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (IReadOnlyList<string> row in (IEnumerable<IReadOnlyList<string>>)[rows[0], [.. widths.Select(width => new string('-', width))], .. rows[1..]])
        {
            Line(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    /// <summary>A bar on a terminal, and a line at each tenth in a log. The work reports what it has done from any thread.</summary>
    public void WithProgress(string task, long total, Action<Action<long>> work)
    {
        if (interactive && TryShowBar(task, total, work))
        {
            return;
        }

        long done = 0;
        var turn = new Lock();
        var elapsed = Stopwatch.StartNew();
        work(count =>
        {
            lock (turn)
            {
                done += count;
                if (10 * done / total > 10 * (done - count) / total)
                {
                    ReportProgress(task, done, total, elapsed.Elapsed);
                }
            }
        });
    }

    /// <summary>For work that is usually quick: it says nothing unless it lasts, and then gives a line every few seconds.</summary>
    public void WithProgressIfSlow(string task, long total, Action<Action<long>> work)
    {
        long done = 0;
        var turn = new Lock();
        var elapsed = Stopwatch.StartNew();
        TimeSpan nextLine = Patience;
        work(count =>
        {
            lock (turn)
            {
                done += count;
                if (elapsed.Elapsed >= nextLine && done > 0 && done < total)
                {
                    nextLine = elapsed.Elapsed + LineInterval;
                    ReportProgress(task, done, total, elapsed.Elapsed);
                }
            }
        });
    }

    /// <summary>A bar hides the cursor, and cannot bring it back if the process ends under it.</summary>
    public void AbandonBar()
    {
        const string ShowCursor = "\e[?25h";
        if (showingBar)
        {
            error.WriteLine(ShowCursor);
        }
    }

    private bool TryShowBar(string task, long total, Action<Action<long>> work)
    {
        showingBar = true;
        try
        {
            return ProgressBar.TryShow(error, task, total, work);
        }
        finally
        {
            showingBar = false;
        }
    }

    private void ReportProgress(string task, long done, long total, TimeSpan elapsed)
    {
        string timeLeft = done < total ? $", about {Format.Duration(elapsed.TotalSeconds * (total - done) / done)} left" : "";
        Message($"{task}: {Format.Count(done)} of {Format.Count(total)} ({100 * done / total}%){timeLeft}");
    }

    /// <summary>Text from a user's file must not be able to steer the terminal.</summary>
    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
