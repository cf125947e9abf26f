using System.Runtime.CompilerServices;

namespace SdofSuite.Hysteresis;

/// <summary>
/// What the Takeda and Park springs share: straight unloading to zero force, then reloading towards a target on the
/// backbone ahead, perhaps by way of a pinch point. No reloading branch is stiffer than unloading on its side, so an
/// inner loop cannot run backwards and create energy.
/// </summary>
/// <param name="rule">For the backbones and the strength loss.</param>
/// <param name="pullBack">The share of the plastic excursion by which the target falls short of the peak.</param>
/// <param name="pinches">Whether to ask for a <see cref="PinchPoint"/>.</param>
internal abstract class PeakOrientedSpring(BackboneRule rule, double pullBack, bool pinches) : BackboneSpring(rule)
{
    /// <summary>Damage can compound without limit; at this ductility the side ahead offers no resistance anyway.</summary>
    private const double FurthestPeak = 1e6;

    private Branch interrupted;
    private Phase interruptedPhase;
    private double excursionStart;
    private double excursionEnd;
    private double zeroForceAt;
    private double pinchForce;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Reverse(double displacement)
    {
        ref Side side = ref Current;
        double x = side.Sign * displacement, force = side.Sign * Branch.ForceAt(displacement);
        if (State == Phase.Backbone && x > side.Peak)
        {
            SetPeak(ref side, x, force);
        }

        interrupted = Branch;
        interruptedPhase = State;
        excursionEnd = x;
        zeroForceAt = x - force / side.UnloadingStiffness;
        State = Phase.Unloading;
        Branch = Branch.TwoWay(side.Sign, x, force, side.UnloadingStiffness, zeroForceAt, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Pass(double direction)
    {
        if (State == Phase.Unloading)
        {
            if (direction == Current.Sign)
            {
                Branch = interrupted;
                State = interruptedPhase;
            }
            else
            {
                CrossZeroForce(CountsCycles && excursionEnd - excursionStart > CountingTravel);
                Reload(-zeroForceAt);
            }
        }
        else if (State == Phase.Reloading)
        {
            JoinBackbone(BranchEnd);
        }
        else if (State == Phase.Slipping)
        {
            AimAtTarget(BranchEnd, pinchForce);
        }
        else
        {
            PassOutside(direction);
        }
    }

    public override double RecoverableEnergy(double displacement)
    {
        double force = Math.Abs(Branch.ForceAt(displacement)), x = Current.Sign * displacement;
        bool atNewPeak = State == Phase.Backbone && x > Current.Peak;
        return force * force / (2 * (atNewPeak ? UnloadingStiffnessFrom(Current.Backbone, x, force) : Current.UnloadingStiffness));
    }

    /// <summary>Never below the secant, because unloading past the origin would create energy.</summary>
    protected abstract double UnloadingStiffnessFrom(Backbone backbone, double peak, double force);

    /// <summary>Where reloading from zero force at <paramref name="start"/> turns towards the target. It is not below the target's unloading line.</summary>
    protected abstract (double Displacement, double Force) PinchPoint(double start, double targetForce);

    /// <summary>Treats the side ahead as if it had been to <paramref name="peak"/>.</summary>
    protected void MovePeakAhead(double peak)
    {
        ref Side side = ref Other;
        peak = Math.Min(peak, FurthestPeak * side.Backbone.YieldDisplacement);
        if (peak > side.Peak)
        {
            SetPeak(ref side, peak, side.Strength * side.Backbone.ForceAt(peak));
        }
    }

    private void SetPeak(ref Side side, double peak, double force)
    {
        double target = peak - pullBack * (peak - side.Backbone.YieldDisplacement);
        side.Peak = peak;
        side.Target = (target, side.Backbone.ForceAt(target));
        side.UnloadingStiffness = UnloadingStiffnessFrom(side.Backbone, peak, force);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reload(double start)
    {
        ref Side side = ref Current;
        double force = side.Strength * side.Target.Force;
        excursionStart = start;
        if (force >= side.UnloadingStiffness * (side.Target.Displacement - start))
        {
            State = Phase.Reloading;
            double end = side.Backbone.Meet(Math.Max(start, side.Target.Displacement), side.Strength, start, side.UnloadingStiffness);
            Branch = Branch.OneWay(side.Sign, start, 0, side.UnloadingStiffness, end);
        }
        else if (!pinches || !TrySlip(start, force))
        {
            AimAtTarget(start, 0);
        }
    }

    /// <summary>False if the pinch point falls on either end of the way to the target.</summary>
    private bool TrySlip(double start, double targetForce)
    {
        double target = Current.Target.Displacement, stiffest = Current.UnloadingStiffness, margin = 1e-12 * (target - start);
        (double x, double force) = PinchPoint(start, targetForce);
        double excess = force - stiffest * (x - start);
        if (excess > 0 && x < target)
        {
            // Too steep: rise at the unloading stiffness until the second leg is met.
            x += excess / (stiffest - (targetForce - force) / (target - x));
            force = stiffest * (x - start);
        }

        if (!(x > start + margin && x < target - margin))
        {
            return false;
        }

        (State, pinchForce) = (Phase.Slipping, force);
        Branch = Branch.OneWay(Current.Sign, start, 0, force / (x - start), x);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AimAtTarget(double start, double force)
    {
        ref Side side = ref Current;
        double slope = (side.Strength * side.Target.Force - force) / (side.Target.Displacement - start);
        State = Phase.Reloading;
        Branch = Branch.OneWay(side.Sign, start, force, slope, side.Target.Displacement);
    }
}
