using MathNet.Numerics;
using MathNet.Numerics.LinearRegression;
using SdofSuite.Intensity;
using SdofSuite.Numerics;
using SdofSuite.Signals;
using static System.FormattableString;

namespace SdofSuite.Filtering;

/// <summary>The least-squares polynomial that is taken from the acceleration. A member's value is its number of terms.</summary>
internal enum Baseline
{
    None,
    Mean,
    Linear,
    Quadratic,
    Cubic,
}

internal enum FilterPhase
{
    ZeroPhase,
    Causal,
}

/// <summary>What is done to a record, in this order: baseline, taper, padding, filters, resampling, scaling. The default does nothing.</summary>
internal sealed record Processing
{
    public const int HighestOrder = 10;

    private static readonly Processing Nothing = new();

    public Baseline Baseline { get; init; }

    /// <summary>The share of the duration at each end that is brought to zero by half a cosine.</summary>
    public double Taper { get; init => field = Require.Between(value, 0, 0.5, nameof(Taper)); }

    /// <summary>Seconds of zeros at each end, which stay in the result. Null is as many as a zero-phase high-pass filter needs.</summary>
    public double? Pad { get; init => field = value is double seconds ? Require.NotNegative(seconds, nameof(Pad)) : null; }

    /// <summary>A corner in Hz.</summary>
    public double? HighPass { get; init => field = value is double corner ? Require.Positive(corner, nameof(HighPass)) : null; }

    /// <summary>A corner in Hz.</summary>
    public double? LowPass { get; init => field = value is double corner ? Require.Positive(corner, nameof(LowPass)) : null; }

    /// <summary>Of each filter, in one pass.</summary>
    public int Order { get; init => field = Require.Between(value, 1, HighestOrder, nameof(Order)); } = 4;

    public FilterPhase Phase { get; init; }

    /// <summary>The new step in s.</summary>
    public double? TimeStep { get; init => field = value is double step ? Require.Positive(step, nameof(TimeStep)) : null; }

    /// <summary>The target is in SI.</summary>
    public (IntensityMeasure Measure, double Target)? ScaleTo { get; init; }

    /// <summary>A zero-phase filter rings before and after the motion; cutting that off would leave velocity and displacement adrift.</summary>
    public double PadSeconds => Pad ?? (Phase == FilterPhase.ZeroPhase && HighPass is double corner ? 0.75 * Math.Max(Order, 4) / corner : 0);

    /// <summary>This, if its parts agree with each other.</summary>
    public Processing Checked()
    {
        Require.That(!(HighPass >= LowPass), $"The high-pass corner, {HighPass:G4} Hz, must be below the low-pass corner, {LowPass:G4} Hz. Swap them.");
        Require.That(ScaleTo?.Measure.Scalable != false, $"{ScaleTo?.Measure.Label} does not change when a motion is scaled. Choose another measure.");
        return this;
    }

    public Accelerogram Apply(Accelerogram motion) => ApplyWithFactor(motion).Motion;

    /// <summary>The factor is the one that <see cref="ScaleTo"/> called for, or 1.</summary>
    public (Accelerogram Motion, double Factor) ApplyWithFactor(Accelerogram motion)
    {
        if (this == Nothing)
        {
            return (motion, 1);
        }

        Checked();
        double padding = Math.Ceiling(PadSeconds / motion.TimeStep - 1e-9);
        double[] values = Accelerogram.Allocate(motion.Count + 2 * padding, Invariant($"Padding by {PadSeconds:G4} s"));
        Span<double> body = values.AsSpan((int)padding, motion.Count);
        motion.Samples.CopyTo(body);
        RemoveBaseline(body);
        TaperEnds(body);
        Filter(values, motion.TimeStep);
        Accelerogram result = new Accelerogram(values, motion.TimeStep).Resample(TimeStep ?? motion.TimeStep);
        double factor = ScaleTo is var (measure, target) ? measure.FactorFor(result, target) : 1;
        return (result.Scale(factor), factor);
    }

    /// <summary>A phrase for each step that is taken, in order.</summary>
    public IReadOnlyList<string> Describe()
    {
        string filter = Invariant($"{(Phase == FilterPhase.Causal ? "causal" : "zero-phase")} Butterworth filter of order {Order}");
        string?[] steps =
        [
            Baseline == Baseline.None ? null : $"{Baseline.ToString().ToLowerInvariant()} baseline removed",
            Taper == 0 ? null : Invariant($"cosine taper over {100 * Taper:G6}% at each end"),
            PadSeconds == 0 ? null : Invariant($"{PadSeconds:G6} s of zeros added at each end"),
            HighPass is null ? null : Invariant($"high-pass at {HighPass:G6} Hz, {filter}"),
            LowPass is null ? null : Invariant($"low-pass at {LowPass:G6} Hz, {filter}"),
            TimeStep is null ? null : Invariant($"resampled to {TimeStep:G6} s, anti-aliased"),
            ScaleTo is var (measure, target)
                ? Invariant($"scaled to {measure.Label} = {target / measure.DisplayUnit.Size:G6} {measure.DisplayUnit.Name}")
                : null,
        ];
        return [.. steps.OfType<string>()];
    }

    private void RemoveBaseline(Span<double> values)
    {
        if (Baseline == Baseline.None)
        {
            return;
        }

        // Time runs from -1 to 1, which keeps the normal equations well conditioned.
        double[] times = Generate.LinearSpaced(values.Length, -1, 1);
        double[] coefficients = Fit.Polynomial(times, values.ToArray(), Math.Min((int)Baseline, values.Length) - 1, DirectRegressionMethod.NormalEquations);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] -= Polynomial.Evaluate(times[i], coefficients);
        }
    }

    private void TaperEnds(Span<double> values)
    {
        double length = Taper * (values.Length - 1);
        for (int i = 0; i < length; i++)
        {
            double weight = (1 - Math.Cos(Math.PI * i / length)) / 2;
            values[i] *= weight;
            values[^(i + 1)] *= weight;
        }
    }

    private void Filter(Span<double> values, double timeStep)
    {
        double nyquist = 0.5 / timeStep;
        Require.That(
            !((LowPass ?? HighPass) >= nyquist),
            $"A filter corner of {LowPass ?? HighPass:G4} Hz is not below this record's Nyquist frequency, {nyquist:G4} Hz. Lower it.");
        if (HighPass is double lower)
        {
            Butterworth.HighPass(Order, lower, timeStep).Apply(values, Phase == FilterPhase.ZeroPhase);
        }

        if (LowPass is double upper)
        {
            Butterworth.LowPass(Order, upper, timeStep).Apply(values, Phase == FilterPhase.ZeroPhase);
        }
    }
}
