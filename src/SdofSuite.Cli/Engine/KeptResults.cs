using SdofSuite.Workflows;

namespace SdofSuite.Cli.Engine;

/// <summary>The results that the caller still holds, by the numbers of the requests that made them.</summary>
internal sealed class KeptResults
{
    private readonly Dictionary<long, JobResult> results = [];

    public JobResult this[long number]
    {
        get => results.GetValueOrDefault(number) ?? throw new RefusalException("the engine no longer holds this result. Run its job again.");
        set => results[number] = value;
    }

    public void Release(long[] numbers) => Array.ForEach(numbers, number => results.Remove(number));
}
