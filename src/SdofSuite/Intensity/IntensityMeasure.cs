using SdofSuite.Numerics;
using SdofSuite.Signals;
using SdofSuite.Spectra;
using static System.FormattableString;

namespace SdofSuite.Intensity;

/// <summary>One named measure of a motion: how to take it, how to show it, and how to scale a motion to it.</summary>
internal sealed record IntensityMeasure
{
    /// <summary>How far from its target a measure that jumps may be left.</summary>
    public const double LargestMiss = 0.02;

    private static readonly (string Name, double Size) InG = ("g", Accelerogram.StandardGravity);

    private static readonly IntensityMeasure[] Table =
    [
        new("pga", "PGA", "m/s2", 1, (motion, _) => motion.Pga()) { DisplayUnit = InG },
        new("pgv", "PGV", "m/s", 1, (motion, _) => motion.Pgv()) { DisplayUnit = ("mm/s", 1e-3) },
        new("pgd", "PGD", "m", 1, (motion, _) => motion.Pgd()) { DisplayUnit = ("mm", 1e-3) },
        new("cav", "CAV", "m/s", 1, (motion, _) => motion.Cav()),
        new("cav_std", "Standardised CAV", "m/s", 1, (motion, _) => ThresholdMeasures.StandardizedCav(motion))
        {
            Pieces = ThresholdMeasures.StandardizedCavPieces,
        },
        new("arias", "Arias intensity", "m/s", 2, (motion, _) => motion.Arias()),
        new("significant_duration", "Significant duration", "s", 0, (motion, _) => motion.SignificantDuration()),
        OnBracket("bracketed_duration", "Bracketed duration", "s", 0, _ => bracket => bracket),
        OnBracket("rms_acceleration", "RMS acceleration", "m/s2", 1, RmsOf) with { DisplayUnit = InG },
        OnBracket("characteristic_intensity", "Characteristic intensity", "m1.5/s2.5", 1.5, CharacteristicOf),
        new("central_frequency", "Central frequency", "Hz", 0, (motion, _) => FourierSpectrum.Of(motion).CentralFrequency),
        new("shape_factor", "Shape factor", "", 0, (motion, _) => FourierSpectrum.Of(motion).ShapeFactor),
        OnBracket("median_peak_acceleration", "Median peak acceleration", "m/s2", 1, MedianPeakOf) with { DisplayUnit = InG },
        new("dominant_period", "Dominant period", "s", 0, (motion, _) => motion.Pga() is > 0 and double pga ? 2 * Math.PI * motion.Pgv() / pga : 0),
        new("housner", "Housner intensity", "m", 1, (motion, _) => motion.HousnerIntensity()) { DisplayUnit = ("mm", 1e-3) },
        new("sa", "Sa", "m/s2", 1, (motion, period) => motion.PseudoAcceleration(period)) { DisplayUnit = InG },
        new("avg_sa", "Average Sa", "m/s2", 1, (motion, period) => motion.AveragePseudoAcceleration(period)) { DisplayUnit = InG },
    ];

    private readonly Func<Accelerogram, double, double> measure;

    /// <summary>Scaling a motion by s multiplies the measure by s to this power, between any jumps.</summary>
    private readonly double power;

    private IntensityMeasure(string key, string label, string siUnit, double power, Func<Accelerogram, double, double> measure) =>
        (Key, Label, SiUnit, DisplayUnit, this.power, this.measure) = (key, label, siUnit, (siUnit, 1), power, measure);

    public static IReadOnlyList<string> Keys { get; } = [.. Table.Select(entry => entry.Key)];

    public string Key { get; }

    public string Label { get; private init; }

    /// <summary>Empty for a plain number.</summary>
    public string SiUnit { get; }

    /// <summary>The unit that engineers read it in, and that unit's size in SI.</summary>
    public (string Name, double Size) DisplayUnit { get; private init; }

    /// <summary>In s; null for a measure that has none.</summary>
    public double? Period { get; private init; }

    /// <summary>False where scaling a motion leaves the measure as it is.</summary>
    public bool Scalable => power > 0 || Pieces is not null;

    /// <summary>Scaling a motion by s multiplies the measure by s to this power; null for one with a threshold, which follows no such law.</summary>
    public double? ScalingPower => Pieces is null ? power : null;

    private Func<Accelerogram, IEnumerable<ScalingPiece>>? Pieces { get; init; }

    /// <summary>Of an average of Sa that is not over the usual periods.</summary>
    private AveragedPeriods? Averaged { get; init; }

    public static bool NeedsPeriod(string key) => key is "sa" or "avg_sa";

    /// <summary>A measure that needs no <paramref name="period"/> ignores it, as Sa does that is <paramref name="averaged"/> over a list.</summary>
    public static IntensityMeasure Of(string key, double? period = null, AveragedPeriods? averaged = null)
    {
        if (averaged is not null)
        {
            IntensityMeasure usual = averaged.Band is null ? Array.Find(Table, known => known.Key == key)! : Of(key, period);
            return usual with { Averaged = averaged };
        }

        IntensityMeasure entry = Array.Find(Table, known => known.Key == key)
            ?? throw new ArgumentException($"'{key}' is not an intensity measure. Choices: {string.Join(", ", Keys)}.");
        return !NeedsPeriod(key) ? entry
            : period is double seconds ? entry with { Period = Require.Positive(seconds, "The period"), Label = Invariant($"{entry.Label}({seconds:G4} s)") }
            : throw new ArgumentException($"'{key}' needs a period.");
    }

    /// <summary>In SI; always finite, and 0 where the measure is undefined.</summary>
    public double Measure(Accelerogram motion) => Averaged?.Measure(motion, Period ?? 0) ?? measure(motion, Period ?? 0);

    /// <summary>
    /// The factor that brings a motion to <paramref name="target"/>; the largest, where several do. Standardised CAV and the bracketed
    /// duration can jump past a target, and then the nearest value is taken if it is within <see cref="LargestMiss"/>.
    /// </summary>
    public double FactorFor(Accelerogram motion, double target)
    {
        Require.That(Scalable, $"{Label} does not change when a motion is scaled. Choose another measure.");
        Require.Positive(target, $"The target of {Label}");
        ScalingPiece[] pieces = [.. Pieces?.Invoke(motion) ?? [new ScalingPiece(0, Measure(motion))]];
        (double Factor, double Value) best = (0, 0);
        for (int i = pieces.Length - 1; i >= 0 && Math.Abs(best.Value - target) > 1e-12 * target; i--)
        {
            // The margins keep a factor inside its piece once the scaled samples are rounded.
            double lowest = pieces[i].Factor * (1 + 1e-10), highest = i + 1 < pieces.Length ? pieces[i + 1].Factor * (1 - 1e-10) : double.MaxValue;
            if (pieces[i].Coefficient > 0 && lowest <= highest)
            {
                double factor = Math.Clamp(power == 0 ? 1 : Math.Pow(target / pieces[i].Coefficient, 1 / power), lowest, highest);
                double value = pieces[i].Coefficient * Math.Pow(factor, power);
                best = best.Factor == 0 || Math.Abs(value - target) < Math.Abs(best.Value - target) ? (factor, value) : best;
            }
        }

        Require.That(best.Factor > 0, $"{Label} is zero for this motion at any scale, so it cannot be scaled to {target:G4} {SiUnit}.");
        Require.That(
            Math.Abs(best.Value - target) <= LargestMiss * target,
            $"No factor brings {Label} to {target:G4} {SiUnit}, since it jumps; the nearest is {best.Value:G4} {SiUnit}. Choose another target.");
        return best.Factor;
    }

    /// <summary><paramref name="formula"/> gives a motion's measure as a function of its bracketed duration.</summary>
    private static IntensityMeasure OnBracket(string key, string label, string siUnit, double power, Func<Accelerogram, Func<double, double>> formula) =>
        new(key, label, siUnit, power, (motion, _) => formula(motion)(ThresholdMeasures.BracketedDuration(motion)))
        {
            Pieces = motion =>
            {
                Func<double, double> ofBracket = formula(motion);
                return ThresholdMeasures.BracketPieces(motion).Select(piece => piece with { Coefficient = ofBracket(piece.Coefficient) });
            },
        };

    private static Func<double, double> RmsOf(Accelerogram motion)
    {
        double energy = motion.SquareIntegral();
        return bracket => ThresholdMeasures.RmsAcceleration(energy, bracket);
    }

    private static Func<double, double> CharacteristicOf(Accelerogram motion)
    {
        double energy = motion.SquareIntegral();
        return bracket => ThresholdMeasures.CharacteristicIntensity(energy, bracket);
    }

    private static Func<double, double> MedianPeakOf(Accelerogram motion)
    {
        double energy = motion.SquareIntegral(), frequency = FourierSpectrum.Of(motion).CentralFrequency;
        return bracket => ThresholdMeasures.MedianPeakAcceleration(energy, bracket, frequency);
    }
}
