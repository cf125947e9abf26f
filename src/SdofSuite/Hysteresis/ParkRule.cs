using SdofSuite.Numerics;

namespace SdofSuite.Hysteresis;

/// <summary>
/// The three-parameter model of Park, Reinhorn and Kunnath (1987): a peak-oriented rule with stiffness degradation
/// (<see cref="Alpha"/>), strength loss (<see cref="Beta"/>) and pinching (<see cref="Gamma"/>). Each side's yield point
/// is the first point of its backbone.
/// </summary>
/// <param name="backbone">For positive displacement, and for negative unless another is set.</param>
public sealed class ParkRule(Backbone backbone) : BackboneRule(backbone)
{
    /// <summary>
    /// From 0 to 1000; 2 by default. Unloading from a peak aims at the point of the initial line at -alpha times the
    /// yield force: 0 unloads to the origin, and a large value keeps the initial stiffness.
    /// </summary>
    public double Alpha { get; init => field = Require.Between(value, 0, 1000, nameof(Alpha)); } = 2;

    /// <summary>
    /// From 0 (the default) to 1. When the force crosses zero, the peak of a yielded side ahead moves out by beta times
    /// the energy dissipated since it was last approached, over its yield force. The force at a repeated amplitude so falls.
    /// </summary>
    public double Beta { get; init => field = Require.Between(value, 0, 1, nameof(Beta)); }

    /// <summary>
    /// From 0 to 10; null, the default, for no pinching. Reloading towards a yielded side aims at gamma times the yield
    /// force on the line that unloads from the peak, until the cracks close where that line has zero force.
    /// </summary>
    public double? Gamma { get; init => field = value is double share ? Require.Between(share, 0, 10, nameof(Gamma)) : null; }

    internal override Spring CreateSpring() => new Pivoting(this);

    internal override HysteresisRule Scale(double displacementFactor, double forceFactor) => new ParkRule(Backbone.Scale(displacementFactor, forceFactor))
    {
        NegativeBackbone = NegativeBackbone?.Scale(displacementFactor, forceFactor),
        StrengthLoss = StrengthLoss,
        Alpha = Alpha,
        Beta = Beta,
        Gamma = Gamma,
    };

    private sealed class Pivoting(ParkRule rule) : PeakOrientedSpring(rule, pullBack: 0, pinches: rule.Gamma is not null)
    {
        private WorkSum work;

        /// <summary>The work at the last two crossings of zero force, where all of it has been dissipated.</summary>
        private (double Last, double BeforeLast) crossings;

        public override void Reverse(double displacement)
        {
            work.Add(Branch, displacement);
            base.Reverse(displacement);
        }

        public override void Pass(double direction)
        {
            work.Add(Branch, direction * Branch.End(direction));
            if (State == Phase.Unloading && direction != Current.Sign)
            {
                if (Other.Ductility > 1)
                {
                    MovePeakAhead(Other.Peak + rule.Beta * (work.Total - crossings.BeforeLast) / Other.Backbone.YieldForce);
                }

                crossings = (work.Total, crossings.Last);
            }

            base.Pass(direction);
        }

        protected override double UnloadingStiffnessFrom(Backbone backbone, double peak, double force)
        {
            // With no force left and the pivot at the origin the line would be flat, and would never reach zero force.
            double pivoted = (force + rule.Alpha * backbone.YieldForce) / (peak + rule.Alpha * backbone.YieldDisplacement);
            return Math.Max(pivoted, 1e-9 * backbone.InitialStiffness);
        }

        protected override (double Displacement, double Force) PinchPoint(double start, double targetForce)
        {
            ref Side side = ref Current;
            double lowered = rule.Gamma.GetValueOrDefault() * side.Backbone.YieldForce;
            if (side.Ductility <= 1 || lowered >= targetForce)
            {
                return (start, 0);
            }

            double closing = side.Peak - targetForce / side.UnloadingStiffness, aim = closing + lowered / side.UnloadingStiffness;
            return (closing, lowered * (closing - start) / (aim - start));
        }
    }
}
