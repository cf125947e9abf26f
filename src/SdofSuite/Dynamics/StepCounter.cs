namespace SdofSuite.Dynamics;

/// <summary>Reports the steps of one long analysis in batches, so that a caller can show its progress or stop it by throwing.</summary>
internal sealed class StepCounter(Action<long>? progress)
{
    private const int Batch = 1 << 20;

    private int unreported;

    public void Count()
    {
        if (++unreported == Batch)
        {
            unreported = 0;
            progress?.Invoke(Batch);
        }
    }

    /// <summary>For an analysis that nothing else watches.</summary>
    public readonly struct Observer(StepCounter counter) : IStepObserver
    {
        public void Observe(double ground, double displacement, double drift, double kick) => counter.Count();
    }
}
