namespace SdofSuite.Cli;

/// <summary>Bad input that is found by the front end itself, before any job sees it.</summary>
internal sealed class RefusalException(Failure failure) : Exception(failure.Problems[0])
{
    public RefusalException(string problem) : this(new Failure(Failure.BadInput, [problem]))
    {
    }

    public Failure Failure => failure;
}
