using SdofSuite.Filtering;
using SdofSuite.Signals;

namespace SdofSuite.IO.Records;

/// <summary>Finds an offset or a slow drift in a record's acceleration, by how much of its PGV goes with a fitted baseline.</summary>
internal static class BaselineDrift
{
    /// <summary>Anything shorter is a test pulse, which a polynomial would fit whole.</summary>
    private const double ShortestSeconds = 3;

    /// <summary>PGD over PGV times duration. A velocity that swings about zero stays well below this, so no baseline need be fitted.</summary>
    private const double OneWayShare = 0.04;

    private const double LargestPgvRatio = 1.5;

    /// <summary>A baseline that leaves no more than this times the least PGV is as good as any.</summary>
    private const double AsGoodRatio = 1.2;

    private static readonly Baseline[] Trials = [Baseline.Mean, Baseline.Linear, Baseline.Quadratic, Baseline.Cubic];

    /// <summary>Null if there is none, or if the processing that follows removes it.</summary>
    public static string? Warning(Accelerogram read, RecordOptions options)
    {
        if (read.Duration < ShortestSeconds || options.Processing?.HighPass is not null)
        {
            return null;
        }

        Accelerogram motion = options.Processing is { Baseline: not Baseline.None and var asked } ? Without(asked, read) : read;
        (double pgv, double pgd) = motion.PgvAndPgd();
        if (pgd <= OneWayShare * pgv * motion.Duration)
        {
            return null;
        }

        (Baseline Baseline, double Pgv)[] trials = [.. Trials.Select(baseline => (baseline, Without(baseline, read).Pgv()))];
        double least = trials.Min(trial => trial.Pgv);
        (Baseline simplest, double corrected) = trials.First(trial => trial.Pgv <= AsGoodRatio * least);
        string name = Names.Of(simplest);
        return pgv <= LargestPgvRatio * corrected
            ? null
            : $"the acceleration has an offset or a drift: the PGV is {Numbers.Brief(pgv)} m/s, but {Numbers.Brief(corrected)} m/s "
                + $"once a {name} baseline is removed. "
                + (options.KeyPrefix is { Length: > 0 } prefix
                    ? $"Unless {prefix}processing removes it, add baseline = \"{name}\" or a high-pass filter there."
                    : $"Remove it with --baseline {name} or --highpass 0.1Hz; 'sdof convert' takes both, and writes the corrected record.");
    }

    private static Accelerogram Without(Baseline baseline, Accelerogram motion) => new Processing { Baseline = baseline }.Apply(motion);
}
