using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;
using SdofSuite.Numerics;
using SdofSuite.Signals;

namespace SdofSuite.Buildings;

/// <summary>A natural mode of a building. Immutable.</summary>
public sealed class BuildingMode
{
    /// <summary>A period in s, a damping ratio from 0 to 0.99, and the participation factor times the shape at each floor, lowest first.</summary>
    public BuildingMode(double period, double damping, IEnumerable<double> participation)
    {
        Period = Require.Positive(period);
        Damping = Require.Between(damping, 0, 0.99);
        Participation = [.. participation.Select(value => Require.Finite(value, nameof(participation)))];
    }

    /// <summary>In s.</summary>
    public double Period { get; }

    /// <summary>A fraction of critical.</summary>
    public double Damping { get; }

    /// <summary>Γφ at each floor, lowest first. It does not depend on how the shape was scaled, and sums to 1 over all modes.</summary>
    public IReadOnlyList<double> Participation { get; }

    /// <summary>From a shape of any scale and the floor masses, both lowest first.</summary>
    public static BuildingMode FromShape(double period, double damping, IReadOnlyList<double> shape, IReadOnlyList<double> masses)
    {
        Require.That(
            shape.Count == masses.Count,
            $"The shape has {shape.Count} values for {masses.Count} floor masses. Give one for each floor, leaving out the ground.");
        double modalMass = shape.Zip(masses, (value, mass) => Require.Positive(mass) * value * value).Sum();
        Require.That(modalMass > 0, $"A mode shape must not be zero at every floor.");
        double factor = shape.Zip(masses, (value, mass) => mass * value).Sum() / modalMass;
        return new BuildingMode(period, damping, shape.Select(value => factor * value));
    }
}

/// <summary>A linear building that filters the ground motion, and that the walls it carries do not affect. Immutable.</summary>
public sealed class ShearBuilding
{
    internal const int MostStoreys = 200;

    /// <summary>From given modes. The mass of any mode left out moves rigidly with the ground.</summary>
    public ShearBuilding(IEnumerable<BuildingMode> modes)
    {
        Modes = [.. modes.OrderByDescending(mode => mode.Period)];
        Require.That(Modes.Count > 0, $"A building needs at least one mode.");
        Storeys = Require.Between(Modes[0].Participation.Count, 1, MostStoreys, "The number of storeys");
        Require.That(Modes.All(mode => mode.Participation.Count == Storeys), $"Every mode needs a value at each of the {Storeys} floors.");
        Require.That(Modes.Count <= Storeys, $"{Storeys} floors have at most {Storeys} modes, but {Modes.Count} are given.");
    }

    /// <summary>Longest period first.</summary>
    public IReadOnlyList<BuildingMode> Modes { get; }

    /// <summary>The number of floors above the ground; the last is the roof.</summary>
    public int Storeys { get; }

    /// <summary>Equal storeys with a first period in s, and one damping ratio in every mode.</summary>
    public static ShearBuilding Uniform(int storeys, double period, double damping = 0.05)
    {
        Require.Between(storeys, 1, MostStoreys);
        double stiffness = Math.Pow(Math.PI / Require.Positive(period) / Math.Sin(Math.PI / (4 * storeys + 2)), 2);
        return FromStoreys([.. Enumerable.Repeat(1.0, storeys)], [.. Enumerable.Repeat(stiffness, storeys)], damping);
    }

    /// <summary>Floor masses in kg and the shear stiffness in N/m of the storey under each, lowest first.</summary>
    public static ShearBuilding FromStoreys(IReadOnlyList<double> masses, IReadOnlyList<double> stiffnesses, double damping = 0.05)
    {
        int n = Require.Between(masses.Count, 1, MostStoreys, "The number of storeys");
        Require.That(stiffnesses.Count == n, $"There are {n} masses but {stiffnesses.Count} stiffnesses. Give one of each for every storey.");
        double[] roots = [.. masses.Select(mass => Math.Sqrt(Require.Positive(mass)))];
        double[] springs = [.. stiffnesses.Select(stiffness => Require.Positive(stiffness)), 0];

        // M^-1/2 K M^-1/2 is symmetric and has the same eigenvalues as the building.
        Evd<double> solution = DenseMatrix
            .Create(n, n, (i, j) => (i == j ? springs[i] + springs[i + 1] : Math.Abs(i - j) == 1 ? -springs[Math.Max(i, j)] : 0) / (roots[i] * roots[j]))
            .Evd(MathNet.Numerics.LinearAlgebra.Symmetricity.Symmetric);
        return new ShearBuilding(Enumerable.Range(0, n).Select(mode => BuildingMode.FromShape(
            2 * Math.PI / Math.Sqrt(solution.EigenValues[mode].Real), damping, [.. roots.Select((root, i) => solution.EigenVectors[i, mode] / root)], masses)));
    }

    /// <summary>The seconds in which free vibration falls a thousandfold, up to 300.</summary>
    public double RingDownTime() => Math.Min(300, Modes.Max(mode => Math.Log(1000) * mode.Period / (2 * Math.PI * mode.Damping)));

    /// <summary>
    /// Absolute accelerations of the floors, lowest first, over the length of <paramref name="ground"/>. Modes are
    /// stepped in time, so nothing wraps around; append rest to follow the building after the ground has stopped.
    /// </summary>
    public IReadOnlyList<Accelerogram> FloorMotions(Accelerogram ground) => FloorMotions(ground, length => new double[length]);

    /// <summary><paramref name="rent"/> supplies each floor's array, given its length. A null <paramref name="width"/> takes the widest vectors.</summary>
    internal IReadOnlyList<Accelerogram> FloorMotions(Accelerogram ground, Func<int, ArraySegment<double>> rent, int? width = null)
    {
        ArraySegment<double>[] floors = [.. Enumerable.Range(0, Storeys).Select(_ => rent(ground.Count))];
        ExactOscillator[] oscillators = [.. Modes.Select(mode => new ExactOscillator(mode.Period, mode.Damping, ground.TimeStep))];
        double[][] shares = [.. floors.Select((_, floor) => Modes.Select(mode => mode.Participation[floor]).ToArray())];
        ModalSum.Write(oscillators, shares, ground.Samples, floors, width ?? Simd.Width);
        return [.. floors.Select(floor => new Accelerogram(floor, ground.TimeStep))];
    }
}
