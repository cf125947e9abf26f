using System.Globalization;
using System.Runtime.ExceptionServices;

using SdofSuite.Studies;

namespace SdofSuite.Workflows;

/// <summary>One run of a job: the files that it opens, its warnings, its progress and its cancellation.</summary>
internal sealed class JobContext(Inputs inputs, IProgress<JobProgress>? progress, CancellationToken cancellation)
{
    private readonly Lock turn = new();

    public Inputs Inputs => inputs;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether the job has put its files in place.</summary>
    public bool HasSaved { get; private set; }

    /// <summary>Does work in the invariant culture, and lets a fault out as the exception that callers are promised.</summary>
    public static T Guard<T>(Func<T> work)
    {
        CultureInfo callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        catch (Exception fault) when (Promised(fault) is var promised && promised != fault)
        {
            ExceptionDispatchInfo.Throw(promised);
            throw;
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }

    /// <summary>As <see cref="Guard"/>. If the work fails, the warnings so far are reported, since they may explain why.</summary>
    public T Run<T>(Func<T> work)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            return Guard(work);
        }
        catch
        {
            Array.ForEach(inputs.Warnings.ToArray(), warning => Report(new JobProgress(ProgressKind.Warning, warning)));
            throw;
        }
    }

    /// <summary>The path by which the readers open a source, whether it is on disk or in memory.</summary>
    public string PathOf(Source source) => source.Text is null ? source.Name : inputs.Hold(source.Name, source.Text, source.KnownLayout);

    /// <summary>The same for the readers of records, which take an array without turning it into text.</summary>
    public string PathOfRecord(Source source) => source.Motion is { } motion ? inputs.HoldArray(source.Name, motion) : PathOf(source);

    public TextFile Open(Source source) => inputs.Open(PathOf(source));

    /// <summary>A null is no warning.</summary>
    public void Warn(params IEnumerable<string?> warnings) => inputs.Warnings.AddRange([.. warnings.OfType<string>()]);

    public void WarnOnce(string? warning) => Warn(warning is not null && inputs.Warnings.Contains(warning) ? null : warning);

    public void Say(string message) => Report(new JobProgress(ProgressKind.Message, message));

    /// <summary>Tells the user what a stop would now leave on disk.</summary>
    public void SayWhatIsKept(string sentence) => Report(new JobProgress(ProgressKind.Saved, sentence));

    /// <summary>Starts a count, and gives the way to advance it from any thread.</summary>
    public Action<long> StartCount(ProgressKind kind, string name, long total)
    {
        long done = 0;
        Report(new JobProgress(kind, name, done, total));
        return count =>
        {
            lock (turn)
            {
                done += count;
                progress?.Report(new JobProgress(kind, name, done, total));
            }
        };
    }

    /// <summary>For a finished study, which analyses its structures again if it has assumed inputs to try.</summary>
    public RunTools ToolsForReruns(RunFacts facts) =>
        facts.Tools(cancellation) with { StartCount = total => StartCount(ProgressKind.Analyses, "Trying the assumed inputs", total) };

    /// <summary>A count of work that is usually quick. Each advance is also where cancellation stops it.</summary>
    public Action<long> StartSteps(string name, long total)
    {
        Action<long> advance = StartCount(ProgressKind.Steps, name, total);
        return count =>
        {
            cancellation.ThrowIfCancellationRequested();
            advance(count);
        };
    }

    /// <summary>Makes each result in turn, as one step of a count.</summary>
    public T[] InSteps<T>(string name, long total, IEnumerable<T> results)
    {
        Action<long> advance = StartSteps(name, total);
        List<T> made = [];
        foreach (T result in results)
        {
            made.Add(result);
            advance(1);
        }

        return [.. made];
    }

    public void NoteSaved() => HasSaved = true;

    /// <summary>The last moment at which cancellation leaves the folder as it was.</summary>
    public void Commit(OutputFolder output)
    {
        cancellation.ThrowIfCancellationRequested();
        output.Commit();
        NoteSaved();
        SayWhatIsKept($"The results are in {output.Location}.");
    }

    private static Exception Promised(Exception fault) => fault switch
    {
        AggregateException many => Promised(many.Flatten().InnerExceptions[0]),

        // The library rejects only what reached it from the user, so an argument fault is bad input too.
        _ when fault.GetType() == typeof(ArgumentException) => new InputException(fault.Message),
        OutOfMemoryException and not InsufficientMemoryException =>
            new InsufficientMemoryException($"this needs more than {MemoryBudget.Description}. Use a smaller input, or fewer threads.", fault),

        // This is how .NET reports a file that outgrows its file system or a quota.
        ArgumentOutOfRangeException when fault.Message.Contains("file length", StringComparison.Ordinal) =>
            new IOException("a result is larger than a file may be here. Choose another disk with --out.", fault),
        _ => fault,
    };

    private void Report(JobProgress report)
    {
        lock (turn)
        {
            progress?.Report(report);
        }
    }
}
