using SdofSuite.Workflows;

namespace SdofSuite.Cli;

/// <summary>Says that the command is still working whenever it has been silent for long, so that no stage looks like a hang.</summary>
internal sealed class Heartbeat : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan FirstSilence = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(5);

    private readonly Terminal terminal;
    private readonly ITimer timer;
    private TimeSpan elapsed;
    private TimeSpan silence;
    private long messagesSeen;

    public Heartbeat(Terminal terminal, TimeProvider clock)
    {
        this.terminal = terminal;
        timer = clock.CreateTimer(_ => Beat(), null, Tick, Tick);
    }

    public void Dispose() => timer.Dispose();

    private void Beat()
    {
        elapsed += Tick;
        bool spoke = terminal.MessageCount != messagesSeen || terminal.IsShowingSomething;
        silence = spoke ? TimeSpan.Zero : silence + Tick;

        // The longer the work, the rarer the lines, so that a log stays short.
        bool tooQuiet = silence >= FirstSilence && (silence >= elapsed / 3 || silence >= LongestSilence);
        if (tooQuiet)
        {
            terminal.Message($"Still working after {Wording.Duration(elapsed.TotalSeconds)}");
            silence = TimeSpan.Zero;
        }

        messagesSeen = terminal.MessageCount;
    }
}
