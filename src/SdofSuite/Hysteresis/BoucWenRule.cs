using MathNet.Numerics.Integration;
using SdofSuite.Numerics;

namespace SdofSuite.Hysteresis;

/// <summary>
/// The smooth Bouc-Wen rule with the degradation of Baber and Wen. The backbone is the asymptote of first loading.
/// </summary>
/// <remarks>
/// With x = u / u_y, r the backbone's second slope over its first, and ε the work of the hysteretic part over F_y u_y:
/// <code>
/// f = F_y (r x + (1 - r) z)        dε = (1 - r) z dx
/// dz/dx = (A - ν |z|ⁿ (1 - β + β sign(z dx))) / η        A = 1 - δ_A ε,  ν = 1 + δ_ν ε,  η = 1 + δ_η ε
/// </code>
/// The term r x is flat past the backbone's last point. The curve is followed in short chords that start at each
/// reversal, so the force does not depend on the caller's steps.
/// </remarks>
public sealed class BoucWenRule : HysteresisRule
{
    /// <summary>One point gives the yield point; a second sets the slope after yield, which may not be negative.</summary>
    public BoucWenRule(Backbone backbone)
    {
        Require.That(backbone.Points.Count <= 2, $"A Bouc-Wen backbone has one or two points: yield, and one for the slope after it. Remove the others.");
        Require.That(backbone.Slope(1) >= 0,
            $"A Bouc-Wen backbone cannot fall, since that could create energy. Keep it level, and lose strength with delta_nu or delta_a.");
        Require.That(backbone.Slope(1) < backbone.InitialStiffness * (1 - 1e-9),
            $"The second slope of a Bouc-Wen backbone must be below the first. Remove the first point.");
        Backbone = backbone;
    }

    /// <summary>The same on both sides.</summary>
    public Backbone Backbone { get; }

    /// <summary>The exponent n, from 1 (the default) to 20. The higher, the sharper the yield.</summary>
    public double Sharpness { get; init => field = Require.Between(value, 1, 20, nameof(Sharpness)); } = 1;

    /// <summary>
    /// β, from 0.5 (the default) to 1, with γ = 1 - β. At 0.5 unloading has the initial stiffness, and above it starts
    /// stiffer. Below it, small loops would create energy.
    /// </summary>
    public double Beta { get; init => field = Require.Between(value, 0.5, 1, nameof(Beta)); } = 0.5;

    /// <summary>δ_A, from 0 (the default) to 1: loss of both strength and stiffness. A stops falling at 0.01.</summary>
    public double DeltaA { get; init => field = Require.Between(value, 0, 1, nameof(DeltaA)); }

    /// <summary>δ_ν, from 0 (the default) to 10: loss of strength.</summary>
    public double DeltaNu { get; init => field = Require.Between(value, 0, 10, nameof(DeltaNu)); }

    /// <summary>δ_η, from 0 (the default) to 10: loss of stiffness.</summary>
    public double DeltaEta { get; init => field = Require.Between(value, 0, 10, nameof(DeltaEta)); }

    /// <inheritdoc/>
    public override double InitialStiffness => Backbone.InitialStiffness;

    internal override (Backbone Positive, Backbone Negative)? Envelope => (Backbone, Backbone);

    internal override double StiffestSlope => 2 * Beta * InitialStiffness;

    internal override Spring CreateSpring() => new Chords(this);

    internal override HysteresisRule Scale(double displacementFactor, double forceFactor) => new BoucWenRule(Backbone.Scale(displacementFactor, forceFactor))
    {
        Sharpness = Sharpness,
        Beta = Beta,
        DeltaA = DeltaA,
        DeltaNu = DeltaNu,
        DeltaEta = DeltaEta,
    };

    /// <summary>x and z are measured in the direction of travel, and hold at the start of the current chord.</summary>
    private sealed class Chords : Spring
    {
        /// <summary>The most that z strays from a chord.</summary>
        private const double Sag = 2e-4;

        /// <summary>The most that z, or the degradation, changes along one.</summary>
        private const double Stride = 0.03;

        private const double SmallestA = 0.01;

        private readonly BoucWenRule rule;
        private readonly double yieldDisplacement;
        private readonly double hardening;
        private readonly double reach;
        private double sign = 1;
        private double x;
        private double z;
        private double energy;
        private double slope;
        private (double X, double Z) end;

        public Chords(BoucWenRule rule)
        {
            this.rule = rule;
            yieldDisplacement = rule.Backbone.YieldDisplacement;
            hardening = rule.Backbone.Slope(1) / rule.InitialStiffness;
            reach = rule.Backbone.Points[^1].Displacement / yieldDisplacement;

            // The first move, in either direction, passes an end of this branch.
            Branch = Branch.TwoWay(1, 0, 0, rule.InitialStiffness, 0, 0);
        }

        private double A => Math.Max(SmallestA, 1 - rule.DeltaA * energy);

        private double Nu => 1 + rule.DeltaNu * energy;

        private double Eta => 1 + rule.DeltaEta * energy;

        public override void Reverse(double displacement)
        {
            double at = sign * displacement / yieldDisplacement;
            MoveTo(at, z + slope * (at - x));
            (sign, x, z) = (-sign, -x, -z);
            StartChord();
        }

        public override void Pass(double direction)
        {
            sign = direction;
            MoveTo(end.X, end.Z);
            StartChord();
        }

        /// <summary>What the two terms of the force hold, as if they were springs in parallel that degrade no further.</summary>
        public override double RecoverableEnergy(double displacement)
        {
            double at = sign * displacement / yieldDisplacement, stretch = Math.Min(Math.Abs(at), reach), from = Math.Abs(z + slope * (at - x));
            double hysteretic = GaussLegendreRule.Integrate(level => level * Eta / (A + Nu * (2 * rule.Beta - 1) * Power(level)), 0, from, 8);
            return rule.Backbone.YieldForce * yieldDisplacement * (hardening * stretch * (Math.Abs(at) - stretch / 2) + (1 - hardening) * hysteretic);
        }

        private void MoveTo(double nextX, double nextZ)
        {
            energy = Math.Max(0, energy + (1 - hardening) * (z + nextZ) / 2 * (nextX - x));
            (x, z) = (nextX, nextZ);
        }

        /// <summary>Whether unloading along the chord would leave less energy than the initial stiffness returns from there.</summary>
        private bool ReturnsTooMuch(double nextZ) => 2 * energy < (1 - hardening) * ((z * z - nextZ * nextZ) / slope + nextZ * nextZ);

        private double Power(double level) => rule.Sharpness == 1 ? level : rule.Sharpness == 2 ? level * level : Math.Pow(level, rule.Sharpness);

        /// <summary>
        /// Solves the equation linearised about the start, exactly (the exponential Rosenbrock-Euler method). That is
        /// second-order, and stays stable on the long chords where z has saturated.
        /// </summary>
        private void StartChord()
        {
            double shape = z >= 0 ? 1 : 1 - 2 * rule.Beta, power = shape * Power(Math.Abs(z)), eta = Eta;
            double rate = (A - Nu * power) / eta;
            double perZ = -Nu * rule.Sharpness * (z != 0 ? power / z : rule.Sharpness == 1 ? 1 : 0) / eta;
            double lossOfA = A > SmallestA ? rule.DeltaA : 0, energyRate = (1 - hardening) * z;
            double perX = -(lossOfA + rule.DeltaNu * power + rule.DeltaEta * rate) / eta * energyRate;
            double degrading = (lossOfA / A + rule.DeltaNu / Nu + rule.DeltaEta / eta) * Math.Abs(energyRate);
            double limit = Math.Pow(A / Nu, 1 / rule.Sharpness), curvature = Math.Abs(perZ * rate + perX);
            double length = Math.Min(Math.Sqrt(8 * Sag * limit / curvature), Stride / Math.Max(Math.Abs(rate) / limit, degrading));

            // The linear term has corners at the backbone's last point. The last bound keeps a level chord finite.
            double corner = hardening == 0 || x >= reach ? x + 1e3 * (1 + Math.Abs(x)) : x >= -reach ? reach : -reach;
            double toZero = z < 0 ? -z / rate : double.PositiveInfinity;
            end.X = Math.Min(x + Math.Min(length, toZero), corner);
            double run = end.X - x, decay = perZ * run;
            double second = Math.Abs(decay) < 1e-3 ? 0.5 + decay / 6 + decay * decay / 24 : (Math.Exp(decay) - 1 - decay) / (decay * decay);
            slope = (1 + decay * second) * rate + second * perX * run;

            // Like the curve, a chord loads no more stiffly than A / η, and unloads no more softly.
            slope = z < 0 ? Math.Max(slope, A / eta) : Math.Min(slope, A / eta);
            if (z < 0 && ReturnsTooMuch(Math.Min(0, z + slope * run)))
            {
                slope = Math.Max(slope, Math.Min(1, energyRate * z / (2 * energy)));
            }

            end.Z = z + slope * run;
            if (z < 0 && (toZero <= length || end.Z > 0) && x - z / slope <= corner)
            {
                end = (x - z / slope, 0);
            }

            double force = hardening * Math.Clamp(x, -reach, reach) + (1 - hardening) * z;
            double stiffness = (x >= -reach && x < reach ? hardening : 0) + (1 - hardening) * slope;
            Branch = Branch.OneWay(sign, x * yieldDisplacement, force * rule.Backbone.YieldForce, stiffness * rule.InitialStiffness, end.X * yieldDisplacement);
        }
    }
}
