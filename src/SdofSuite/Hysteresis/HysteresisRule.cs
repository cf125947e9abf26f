using SdofSuite.Numerics;

namespace SdofSuite.Hysteresis;

/// <summary>How a spring's force depends on its displacement history. Rules are immutable and thread-safe; units are m and N.</summary>
public abstract class HysteresisRule
{
    private protected HysteresisRule()
    {
    }

    /// <summary>Towards positive displacement, in N/m. The oscillator's period and damping are based on it.</summary>
    public abstract double InitialStiffness { get; }

    /// <summary>The first-loading curves, whose first points are the yield points; null for a spring that never yields.</summary>
    internal abstract (Backbone Positive, Backbone Negative)? Envelope { get; }

    /// <summary>No branch is stiffer than this, in N/m.</summary>
    internal virtual double StiffestSlope => Math.Max(InitialStiffness, Envelope?.Negative.InitialStiffness ?? 0);

    /// <summary>The steepest fall of force with displacement, in N/m; 0 if there is none.</summary>
    internal virtual double SteepestSoftening => Envelope is var (positive, negative) ? Math.Max(positive.SteepestSoftening, negative.SteepestSoftening) : 0;

    /// <summary>False for an elastic rule, whose hysteretic energy is then exactly zero and not a rounding error.</summary>
    internal virtual bool Dissipates => true;

    /// <summary>False if the force depends on the displacement alone, so that the spring always meets the same branches.</summary>
    internal virtual bool HasMemory => true;

    /// <summary>How many time steps the shortest period needs.</summary>
    internal virtual int StepsPerPeriod => 100;

    /// <summary>The force at each displacement of a path that starts from the virgin state at zero.</summary>
    public double[] Follow(ReadOnlySpan<double> displacements)
    {
        Spring spring = CreateSpring();
        double[] forces = new double[displacements.Length];
        for (int i = 0; i < forces.Length; i++)
        {
            // Adding zero turns a mirrored -0 into 0.
            forces[i] = spring.Move(i == 0 ? 0 : displacements[i - 1], Require.Finite(displacements[i], "A displacement")) + 0.0;
        }

        return forces;
    }

    /// <summary>How far each way, as magnitudes, the spring can hold a load that pushes outwards by <paramref name="geometricStiffness"/> N/m.</summary>
    internal virtual (double Positive, double Negative) StableRange(double geometricStiffness) => StableRange(Envelope, geometricStiffness);

    internal abstract Spring CreateSpring();

    /// <summary>The same rule with its displacements and forces multiplied.</summary>
    internal abstract HysteresisRule Scale(double displacementFactor, double forceFactor);

    private protected static (double Positive, double Negative) StableRange((Backbone Positive, Backbone Negative)? curves, double geometricStiffness) =>
        curves is var (positive, negative)
            ? (positive.StableLimit(geometricStiffness), negative.StableLimit(geometricStiffness))
            : (double.PositiveInfinity, double.PositiveInfinity);
}
