using Spectre.Console;

namespace SdofSuite.Cli;

/// <summary>A bar with the time left, for a terminal that can redraw a line.</summary>
internal sealed class ProgressBar
{
    private readonly ProgressTask bar;
    private readonly TaskCompletionSource ended = new();
    private readonly Task drawing;

    private ProgressBar(IAnsiConsole console, string name, long total)
    {
        var added = new TaskCompletionSource<ProgressTask>();
        Progress display = console.Progress().Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn());
        drawing = display.StartAsync(context =>
        {
            added.SetResult(context.AddTask(name, maxValue: total));
            return ended.Task;
        });
        bar = added.Task.Result;
    }

    /// <summary>Null if the terminal cannot draw one.</summary>
    public static ProgressBar? TryStart(TextWriter terminal, string name, long total)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal),
            Interactive = InteractionSupport.Yes,
            ColorSystem = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
        });
        return console.Profile.Capabilities.Ansi ? new ProgressBar(console, name, total) : null;
    }

    public void Reach(long done) => bar.Value = done;

    /// <summary>Draws it for the last time, and brings back the cursor that it hid.</summary>
    public void End()
    {
        ended.SetResult();
        drawing.Wait();
    }
}
