using SdofSuite.Motions;
using SdofSuite.Signals;

namespace SdofSuite.Workflows.Tools;

/// <summary>The simulated motions of one earthquake, by their mean peaks.</summary>
internal sealed class Ensemble
{
    private readonly double meanPga;
    private readonly double meanPgv;

    public Ensemble(RegionalModel region, double magnitude, double distance, double? target, long seed, int count, Action<long> progress)
    {
        (Magnitude, Distance, Target) = (magnitude, distance, target);
        Generator = new MotionGenerator(region, magnitude, distance);
        (double Pga, double Pgv) PeaksOf(int realization)
        {
            Accelerogram motion = Generator.Generate(seed, realization);
            progress(1);
            return (motion.Pga(), motion.Pgv());
        }

        (double Pga, double Pgv)[] peaks = [.. ParallelEnumerable.Range(1, count).AsOrdered().Select(PeaksOf)];
        (meanPga, meanPgv) = (peaks.Average(peak => peak.Pga), peaks.Average(peak => peak.Pgv));
    }

    public double Magnitude { get; }

    public double Distance { get; }

    public double? Target { get; }

    public MotionGenerator Generator { get; }

    public double MeanPgaInG => meanPga / Accelerogram.StandardGravity;

    public string Label => $"M {Format.Number(Magnitude)} at {Format.Number(Distance / 1000, 4)} km";

    public JsonObject ToJson() => new()
    {
        ["magnitude"] = Magnitude,
        ["distance"] = Distance,
        ["duration"] = Generator.Duration,
        ["mean_pga"] = meanPga,
        ["mean_pgv"] = meanPgv,
        ["target_pgv"] = Target,
    };

    public string[] ToCells() =>
    [
        Format.Number(Magnitude), Format.Number(Distance / 1000, 4), Format.Number(Generator.Duration), Format.Number(MeanPgaInG),
        Format.Number(1000 * meanPgv),
        .. Target is double level ? [Format.Number(1000 * level), Format.Fixed(meanPgv / level, 2)] : (string[])[],
    ];
}
