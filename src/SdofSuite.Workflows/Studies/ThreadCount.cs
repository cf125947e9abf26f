using System.Globalization;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

internal static class ThreadCount
{
    private const int Most = 4096;

    /// <summary>As many as were asked for, or else as Slurm allocated, or else every core.</summary>
    public static int Of(Amount? threads) => Given(threads).Count(Most) ?? Math.Min(AllocatedBySlurm() ?? int.MaxValue, Environment.ProcessorCount);

    private static int? AllocatedBySlurm() =>
        int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), CultureInfo.InvariantCulture, out int count) && count > 0 ? count : null;
}
