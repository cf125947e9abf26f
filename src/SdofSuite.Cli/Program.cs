using System.Runtime.InteropServices;
using SdofSuite.Cli;
using SdofSuite.Cli.Engine;

if (args is [EngineHost.Switch])
{
    var pipe = new Pipe(Console.OpenStandardInput(), Console.OpenStandardOutput());
    if (OperatingSystem.IsWindows())
    {
        WindowsConsole.HideInput();
    }

    return new EngineHost(pipe).Serve();
}

if (OperatingSystem.IsWindows())
{
    WindowsConsole.UseUnicode();
}

// Long enough for a study to save the block of work that it holds.
TimeSpan grace = TimeSpan.FromSeconds(0.4);

using var interruption = new CancellationTokenSource();
var terminal = new Terminal(Console.Out, Console.Error, interactive: !Console.IsErrorRedirected);
var application = new Application(args, terminal);

// The command is asked to stop. If it is deep in work that does not look at the request, the process ends without it.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
    new Thread(ExitAfterGrace) { IsBackground = true }.Start();
}

void ExitAfterGrace()
{
    Thread.Sleep(grace);
    Environment.Exit(application.Abandon());
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
using var heartbeat = new Heartbeat(terminal, TimeProvider.System);
return application.Run(interruption.Token);
