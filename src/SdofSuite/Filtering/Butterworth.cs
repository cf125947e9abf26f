namespace SdofSuite.Filtering;

/// <summary>
/// A digital Butterworth filter as a cascade of sections of second order, and one of first order if the order is odd. The bilinear transform
/// is prewarped, so the gain at the corner is exactly 1/√2.
/// </summary>
internal sealed class Butterworth
{
    private readonly List<Section> sections = [];

    private Butterworth(int order, double corner, double timeStep, bool highPass)
    {
        double k = Math.Tan(Math.PI * corner * timeStep);
        for (int pair = 0; pair < order / 2; pair++)
        {
            // The analogue section is 1/(s² + d s + 1), or s² times that.
            double d = 2 * Math.Sin(Math.PI * (2 * pair + 1) / (2 * order)), a0 = 1 + d * k + k * k, gain = (highPass ? 1 : k * k) / a0;
            sections.Add(new Section(gain, highPass ? -2 * gain : 2 * gain, gain, 2 * (k * k - 1) / a0, (1 - d * k + k * k) / a0));
        }

        if (order % 2 == 1)
        {
            double gain = (highPass ? 1 : k) / (1 + k);
            sections.Add(new Section(gain, highPass ? -gain : gain, 0, (k - 1) / (k + 1), 0));
        }
    }

    /// <summary>The corner, in Hz, must lie below the Nyquist frequency.</summary>
    public static Butterworth HighPass(int order, double corner, double timeStep) => new(order, corner, timeStep, highPass: true);

    /// <summary>The corner, in Hz, must lie below the Nyquist frequency.</summary>
    public static Butterworth LowPass(int order, double corner, double timeStep) => new(order, corner, timeStep, highPass: false);

    /// <summary>Filters in place, from rest. Zero phase is a second pass backwards, which squares the gain.</summary>
    public void Apply(Span<double> values, bool zeroPhase)
    {
        Forward(values);
        if (zeroPhase)
        {
            values.Reverse();
            Forward(values);
            values.Reverse();
        }
    }

    /// <summary>Transposed direct form II.</summary>
    private void Forward(Span<double> values)
    {
        foreach (Section section in sections)
        {
            double first = 0, second = 0;
            foreach (ref double value in values)
            {
                double output = section.B0 * value + first;
                first = section.B1 * value - section.A1 * output + second;
                second = section.B2 * value - section.A2 * output;
                value = output;
            }
        }
    }

    private readonly record struct Section(double B0, double B1, double B2, double A1, double A2);
}
