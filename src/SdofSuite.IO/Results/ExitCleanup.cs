namespace SdofSuite.IO.Results;

/// <summary>Disposes of what is still open when the process is told to exit in the middle of its work, the latest first.</summary>
internal static class ExitCleanup
{
    private static readonly List<IDisposable> Open = [];
    private static readonly Lock Turn = new();

    static ExitCleanup() => AppDomain.CurrentDomain.ProcessExit += (_, _) => DisposeAll();

    /// <summary>The resource must bear being disposed of twice, and from another thread.</summary>
    public static void Add(IDisposable resource)
    {
        lock (Turn)
        {
            Open.Add(resource);
        }
    }

    public static void Remove(IDisposable resource)
    {
        lock (Turn)
        {
            Open.Remove(resource);
        }
    }

    private static void DisposeAll()
    {
        IDisposable[] resources;
        lock (Turn)
        {
            resources = [.. Open];
        }

        foreach (IDisposable resource in resources.Reverse())
        {
            resource.Dispose();
        }
    }
}
