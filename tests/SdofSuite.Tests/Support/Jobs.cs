using SdofSuite.Workflows;

namespace SdofSuite.Tests.Support;

internal static class Jobs
{
    /// <summary>Runs a job under the test's own cancellation.</summary>
    public static TResult Go<TResult>(this Job<TResult> job) where TResult : JobResult => job.Run(null, TestContext.Current.CancellationToken);

    /// <inheritdoc cref="Go"/>
    public static IReadOnlyList<string> SaveIn(this JobResult result, string folder, bool force = false) =>
        result.Save(folder, force, null, TestContext.Current.CancellationToken);

    /// <summary>The two folders hold the same bytes, apart from run.json and the listing that has its checksum.</summary>
    public static void AssertSameFiles(string expected, string actual)
    {
        static string[] NamesIn(string folder) => [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path)).Where(name => name != "run.json" && name[0] != '.').Order(StringComparer.Ordinal)];
        Assert.NotEmpty(NamesIn(expected));
        Assert.Equal(NamesIn(expected), NamesIn(actual));
        Assert.All(NamesIn(expected), name => Assert.True(
            File.ReadAllBytes(Path.Combine(expected, name)).SequenceEqual(File.ReadAllBytes(Path.Combine(actual, name))), $"{name} differs."));
    }
}

/// <summary>Hears each report at once, on the job's own thread.</summary>
internal sealed class Listener(Action<JobProgress> hear) : IProgress<JobProgress>
{
    public void Report(JobProgress value) => hear(value);
}
