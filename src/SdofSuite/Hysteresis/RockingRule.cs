using System.Diagnostics;

namespace SdofSuite.Hysteresis;

/// <summary>
/// Nonlinear elastic: the force follows the backbone out and back, so nothing is dissipated. Where the backbone falls
/// to zero force the body overturns, which ends a time history as a collapse.
/// </summary>
/// <param name="backbone">For positive displacement, and for negative unless another is set.</param>
public sealed class RockingRule(Backbone backbone) : TwoSidedRule(backbone)
{
    /// <summary>With no hysteresis to forget it, an error in the timing of one swing is carried into all later ones.</summary>
    internal override int StepsPerPeriod => 400;

    internal override bool Dissipates => false;

    internal override bool HasMemory => false;

    internal override Spring CreateSpring() => new Retracing(this);

    internal override HysteresisRule Scale(double displacementFactor, double forceFactor) => new RockingRule(Backbone.Scale(displacementFactor, forceFactor))
    {
        NegativeBackbone = NegativeBackbone?.Scale(displacementFactor, forceFactor),
    };

    private sealed class Retracing(RockingRule rule) : SidedSpring(rule)
    {
        public override void Reverse(double displacement) => throw new UnreachableException();

        public override double RecoverableEnergy(double displacement) => Segment == 0 ? CentralEnergy(displacement) : Backbone.AreaTo(Sign * displacement);

        protected override void PassOnSide(bool outwards)
        {
            Segment += outwards ? 1 : -1;
            if (Segment == 0)
            {
                EnterCenter();
                return;
            }

            double start = Backbone.Corner(Segment);
            Branch = Branch.TwoWay(Sign, start, Backbone.ForceOn(Segment, start), Backbone.Slope(Segment), start, Backbone.Corner(Segment + 1));
        }
    }
}
