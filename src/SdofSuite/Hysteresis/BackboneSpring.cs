using System.Runtime.CompilerServices;

namespace SdofSuite.Hysteresis;

/// <summary>
/// What peak-remembering springs share: the virgin range, the walk along the backbone, and strength loss.
/// Displacements and forces are measured towards the current side, so that both directions use the same code.
/// </summary>
internal abstract class BackboneSpring : Spring
{
    private readonly StrengthLoss? loss;
    private Sides sides;
    private int side;
    private int segment;
    private int halfCycles;

    protected BackboneSpring(BackboneRule rule)
    {
        loss = rule.StrengthLoss;
        sides[0] = new Side(1, rule.Backbone);
        sides[1] = new Side(-1, rule.NegativeBackbone ?? rule.Backbone);
        Branch = VirginBranch();
    }

    protected enum Phase
    {
        Virgin,
        Backbone,
        Unloading,
        Slipping,
        Reloading,
    }

    protected Phase State { get; set; }

    /// <summary>The side that the force is on.</summary>
    protected ref Side Current => ref sides[side & 1];

    protected bool CountsCycles => loss is { CountsCycles: true };

    /// <summary>An excursion that travels further than this is half a cycle.</summary>
    protected double CountingTravel => double.MaxNative(Current.Backbone.YieldDisplacement, Current.Peak / 2);

    /// <summary>The end of the current branch, measured towards the current side.</summary>
    protected double BranchEnd => Branch.End(Current.Sign);

    protected ref Side Other => ref sides[~side & 1];

    /// <summary>Takes the next branch from the virgin range or the backbone.</summary>
    protected void PassOutside(double direction)
    {
        if (State == Phase.Backbone)
        {
            EnterSegment(segment + 1);
            return;
        }

        if (direction != Current.Sign)
        {
            bool atOrigin = Branch.Lower == 0 || Branch.Upper == 0;
            side ^= 1;
            if (atOrigin)
            {
                Branch = VirginBranch();
                return;
            }
        }

        EnterSegment(1);
    }

    protected void JoinBackbone(double displacement) => EnterSegment(Current.Backbone.SegmentAt(displacement));

    /// <summary>Turns to the other side at zero force, and gives it the strength that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void CrossZeroForce(bool countsAsHalfCycle)
    {
        side ^= 1;
        if (loss is not null)
        {
            halfCycles += countsAsHalfCycle ? 1 : 0;
            Current.Strength = loss.FactorAt(loss.CountsCycles ? halfCycles * 0.5 : Math.Max(Current.Ductility, Other.Ductility));
        }
    }

    private void EnterSegment(int index)
    {
        Backbone backbone = Current.Backbone;
        double start = backbone.Corner(index);
        segment = index;
        State = Phase.Backbone;
        double strength = Current.Strength;
        Branch = Branch.OneWay(Current.Sign, start, strength * backbone.ForceOn(index, start), strength * backbone.Slope(index), backbone.Corner(index + 1));
    }

    /// <summary>One branch spans both sides when they are equally stiff, so that an elastic run meets no corner.</summary>
    protected Branch VirginBranch()
    {
        double stiffness = Current.Backbone.InitialStiffness;
        double start = stiffness == Other.Backbone.InitialStiffness ? -Other.Backbone.YieldDisplacement : 0;
        return Branch.TwoWay(Current.Sign, 0, 0, stiffness, start, Current.Backbone.YieldDisplacement);
    }

    protected struct Side(double sign, Backbone backbone)
    {
        public double Sign { get; } = sign;

        public Backbone Backbone { get; } = backbone;

        /// <summary>The furthest reversal so far, and at least the yield displacement.</summary>
        public double Peak { get; set; } = backbone.YieldDisplacement;

        /// <summary>The point that reloading aims at, and its force at full strength.</summary>
        public (double Displacement, double Force) Target { get; set; } = backbone.Points[0];

        public double UnloadingStiffness { get; set; } = backbone.InitialStiffness;

        /// <summary>The factor on the backbone's forces.</summary>
        public double Strength { get; set; } = 1;

        public readonly double Ductility => Peak / Backbone.YieldDisplacement;
    }

    /// <summary>Held in the spring itself, so that a corner follows no further reference.</summary>
    [InlineArray(2)]
    private struct Sides
    {
        private Side first;
    }
}
