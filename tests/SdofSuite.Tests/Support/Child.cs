using System.Diagnostics;

namespace SdofSuite.Tests.Support;

/// <summary>A real process, for what cannot be tested inside this one.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    public Child(string program, params string[] arguments)
    {
        process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    public static string SdofAssembly => Path.Combine(AppContext.BaseDirectory, "sdof.dll");

    /// <summary>A shell's background job ignores SIGINT, and so would its children. GNU env restores it.</summary>
    public static Child Sdof(params string[] arguments) => OperatingSystem.IsLinux()
        ? new("env", ["--default-signal=INT", "dotnet", SdofAssembly, .. arguments])
        : new("dotnet", [SdofAssembly, .. arguments]);

    public static Sdof Run(string program, params string[] arguments)
    {
        using var child = new Child(program, arguments);
        return child.Wait();
    }

    /// <summary>The limit only keeps a broken test from hanging.</summary>
    public static void WaitUntil(Func<bool> condition, string what)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(5), $"Gave up waiting for {what}.");
        }
    }

    public void Signal(string name) => Assert.Equal(0, Run("sh", "-c", $"kill -{name} {process.Id}").ExitCode);

    public Sdof Wait()
    {
        process.WaitForExit();
        return new Sdof(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }
}
