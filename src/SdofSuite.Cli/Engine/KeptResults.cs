using SdofSuite.Workflows;

namespace SdofSuite.Cli.Engine;

/// <summary>A result, and the form in which its flags asked for it to be printed.</summary>
internal sealed record KeptResult(JobResult Result, PrintForm Form);

/// <summary>The results that the caller still holds, by the numbers of the requests that made them.</summary>
internal sealed class KeptResults
{
    private readonly Dictionary<long, KeptResult> results = [];

    public KeptResult this[long number]
    {
        get => results.GetValueOrDefault(number) ?? throw new RefusalException("the engine no longer holds this result. Run its job again.");
        set => results[number] = value;
    }

    public void Release(long[] numbers) => Array.ForEach(numbers, number => results.Remove(number));
}
