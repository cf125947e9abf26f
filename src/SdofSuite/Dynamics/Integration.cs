using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SdofSuite.Hysteresis;

namespace SdofSuite.Dynamics;

/// <summary>
/// The part of one analysis that changes only at the spring's corners. The scalar and vector kernels step along a
/// branch by themselves and call <see cref="TurnCorner"/> when a step leaves it, which is why they agree to the bit.
/// </summary>
/// <remarks>
/// With γ = 1/2 and a step h, let ũ and ṽ be Newmark's predictors, w = h ṽ the drift, and q = h² u'' the kick. Then
/// <code>
/// u = ũ + β q        w ← w + q        ũ ← ũ + w
/// </code>
/// On a branch f = f₀ + k u, equilibrium gives q in closed form, with D = 1 + c h / 2m + β h² k / m:
/// <code>
/// q = -(h² a_ground + h² f₀ / m + (c h / m) w + (h² k / m) ũ) / D
/// </code>
/// P-delta lowers k. A tangent dashpot keeps its c through a step and changes between steps, since a c that jumped at a
/// corner could leave a step with no solution. An impact lowers the velocity at the end of the step that passes zero.
/// </remarks>
internal sealed class Integration
{
    /// <summary>The step on the current branch. A field, so that the kernels read it in place.</summary>
    public BranchStep Step;

    /// <summary>No structure moves this many metres; stopping here keeps every value finite.</summary>
    private const double Runaway = 1e6;

    private readonly Spring spring;

    /// <summary>It stands in for a spring that has no memory.</summary>
    private readonly BranchLadder? ladder;
    private readonly bool dissipates;
    private readonly double mass;
    private readonly double stepSquared;
    private readonly double stepSquaredOverMass;
    private readonly double geometricStiffness;

    /// <summary>c over the tangent stiffness, in s; 0 for a constant dashpot.</summary>
    private readonly double dampingPerStiffness;
    private readonly double lowest;
    private readonly double highest;
    private readonly double restitution;

    /// <summary>Beyond this displacement the oscillator has lifted.</summary>
    private readonly double lift;
    private double viscosity;
    private double inertia;
    private WorkSum work;
    private bool metCorner;

    /// <summary>+1 or -1 from lifting to that side until the impact; otherwise 0.</summary>
    private double liftedSide;

    /// <summary>Where on the <see cref="ladder"/> it is.</summary>
    private int rung;

    /// <summary>The sum of the changes that impacts have made to the drift.</summary>
    private double driftJumps;

    /// <summary>An earlier analysis that is <paramref name="alike"/> in all three arguments lends what it has prepared.</summary>
    public Integration(Oscillator oscillator, double timeStep, NewmarkOptions options, Integration? alike = null)
    {
        Substeps = options.SubstepsFor(oscillator, timeStep);
        StepLength = timeStep / Substeps;
        spring = oscillator.Rule.CreateSpring();
        Beta = options.Beta;
        stepSquared = StepLength * StepLength;
        stepSquaredOverMass = stepSquared / oscillator.Mass;
        dissipates = oscillator.Rule.Dissipates;
        mass = oscillator.Mass;
        geometricStiffness = oscillator.GeometricStiffness;
        dampingPerStiffness = oscillator.DampingModel == DampingModel.Tangent ? oscillator.DampingCoefficient / oscillator.CrackedRule.InitialStiffness : 0;
        restitution = oscillator.Restitution;
        lift = restitution < 1 ? oscillator.Uplift?.Displacement ?? 0 : 0;
        SetDashpot(oscillator.DampingCoefficient);
        (double positive, double negative) = oscillator.CollapseLimits;
        (lowest, highest) = (-Math.Min(negative, Runaway), Math.Min(positive, Runaway));
        bool stable = (0.25 - Beta) * Math.Pow(2 * Math.PI * StepLength / oscillator.ShortestPeriod, 2) < 1;
        Status = AdoptBranch() && stable ? ResponseStatus.Completed : ResponseStatus.Diverged;
        if (!oscillator.Rule.HasMemory && dampingPerStiffness == 0)
        {
            ladder = alike?.ladder ?? BranchLadder.Of(oscillator.Rule, lowest, highest, branch => TryStepOn(branch, out BranchStep step) ? step : null);
            rung = ladder?.FirstRung ?? 0;
        }

        HasPlainCorners = ladder is null && dampingPerStiffness == 0 && restitution == 1;
    }

    /// <summary>Whether a corner changes nothing but the spring's branch, so that it can be taken by <see cref="TrySettle"/>.</summary>
    public bool HasPlainCorners { get; }

    public double Beta { get; }

    public int Substeps { get; }

    public double StepLength { get; }

    /// <summary>For the next step, in N s/m.</summary>
    public double DampingCoefficient { get; private set; }

    /// <summary>The sum of the changes that impacts have made to the velocity, in m/s.</summary>
    public double VelocityJumps => driftJumps / StepLength;

    public ResponseStatus Status { get; private set; }

    public bool Stopped => Status != ResponseStatus.Completed;

    /// <summary>The state at time zero: at rest, and in equilibrium with the first sample.</summary>
    public (double Predicted, double Drift, double Kick) Start(double ground)
    {
        double kick = -stepSquared * ground;
        return (-Beta * kick, -kick / 2, kick);
    }

    public double ForceAt(double displacement) => (ladder?.BranchAt(rung) ?? spring.Branch).ForceAt(displacement);

    /// <summary>
    /// Solves a step from <paramref name="from"/> whose trial <paramref name="kick"/> ends off the current branch, by
    /// following the spring until a branch holds the solution. Gives the kick, unless the analysis has stopped.
    /// An impact changes the <paramref name="drift"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TurnCorner(double from, double kick, double predicted, ref double drift, double ground)
    {
        if (ladder is null)
        {
            return FollowSpring(from, kick, predicted, ref drift, ground);
        }

        if (!ladder.TryJump(Math.FusedMultiplyAdd(Beta, kick, predicted), Beta, predicted, drift, ground, out double solved, out int found))
        {
            return Climb(ladder, from, kick, predicted, ref drift, ground);
        }

        SettleOn(ladder, found, solved, predicted, ref drift);
        return solved;
    }

    /// <summary>The first half of a plain corner at which the oscillator turns back. Gives the new direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Reverse(double from)
    {
        double direction = -Step.Heading;
        AddWork(from);
        spring.Reverse(from);
        return direction;
    }

    /// <summary>
    /// The first half of a plain corner at which a <paramref name="trial"/> displacement has passed an end of the branch. Gives the direction,
    /// or 0 with nothing done if the case is one for <see cref="TurnCorner"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double TryPass(double from, double trial)
    {
        if (!(trial > lowest && trial < highest) || (trial > Step.Upper) != (trial >= from))
        {
            return 0;
        }

        double direction = Math.CopySign(1, trial - from);
        AddWork(from);
        spring.Pass(direction);
        return direction;
    }

    /// <summary>The second half of a plain corner, if the new branch holds the solution. If not, <see cref="GoOn"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySettle(double predicted, double drift, double ground, out BranchStep step, out double kick)
    {
        bool solvable = TryStepOn(spring.Branch, out step);
        kick = step.Kick(ground, drift, predicted);
        double trial = Math.FusedMultiplyAdd(Beta, kick, predicted);
        if (!solvable || !(trial >= step.Lower && trial <= step.Upper) || spring.Failed)
        {
            return false;
        }

        Step = step;
        metCorner = true;
        AddWork(trial);
        return true;
    }

    /// <summary>Ends a corner whose spring has just changed its branch, and passes any more that the step reaches. Gives the kick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double GoOn(double direction, double kick, double predicted, ref double drift, double ground)
    {
        metCorner = true;
        do
        {
            if (spring.Failed)
            {
                AddWork(direction * Step.End(direction));
                Status = ResponseStatus.Collapsed;
                return kick;
            }

            if (!AdoptBranch())
            {
                Status = ResponseStatus.Diverged;
                return kick;
            }

            kick = Step.Kick(ground, drift, predicted);
        }
        while (PassesEnd(direction, Math.FusedMultiplyAdd(Beta, kick, predicted)));

        EndCorner(kick, predicted, ref drift);
        return kick;
    }

    public Response Finish(double displacement, double peak, long steps)
    {
        if (!Stopped)
        {
            AddWork(displacement);
        }

        return new Response
        {
            Status = Status,
            PeakDisplacement = Math.Max(peak, Math.Abs(work.Displacement)),
            ResidualDisplacement = work.Displacement + 0.0,
            HystereticEnergy = metCorner && dissipates ? Math.Max(0, work.Total - spring.RecoverableEnergy(work.Displacement)) : 0,
            Steps = steps,
        };
    }

    /// <summary>It is settled once for a step: equilibrium is monotonic along the path, and rounding must not turn it back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DirectionOf(double from, double kick, double predicted) => Math.CopySign(1, Math.FusedMultiplyAdd(Beta, kick, predicted) - from);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Climb(BranchLadder rungs, double from, double kick, double predicted, ref double drift, double ground)
    {
        double direction = DirectionOf(from, kick, predicted);
        if (rungs.Climb(ref rung, direction, Beta, ref kick, predicted, drift, ground))
        {
            SettleOn(rungs, rung, kick, predicted, ref drift);
        }
        else
        {
            Collapse(direction);
        }

        return kick;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SettleOn(BranchLadder rungs, int found, double kick, double predicted, ref double drift)
    {
        rung = found;
        Step = rungs.StepAt(found);
        if (restitution < 1)
        {
            Rock(Math.FusedMultiplyAdd(Beta, kick, predicted), kick, ref drift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FollowSpring(double from, double kick, double predicted, ref double drift, double ground)
    {
        double direction = DirectionOf(from, kick, predicted);
        AddWork(from);
        metCorner = true;

        // The spring's own ends, without the one at zero that a lifted wall has.
        (Step.Lower, Step.Upper) = (double.MaxNative(spring.Branch.Lower, lowest), double.MinNative(spring.Branch.Upper, highest));
        if (Step.Heading * direction < 0)
        {
            spring.Reverse(from);
        }
        else if (!PassesEnd(direction, Math.FusedMultiplyAdd(Beta, kick, predicted)))
        {
            EndCorner(kick, predicted, ref drift);
            return kick;
        }

        return GoOn(direction, kick, predicted, ref drift, ground);
    }

    /// <summary>Moves the spring on if the <paramref name="trial"/> is beyond its branch, unless the oscillator collapses there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool PassesEnd(double direction, double trial)
    {
        double end = Step.End(direction);
        if (!(direction * trial > end))
        {
            return false;
        }

        if (end < double.MaxNative(direction * lowest, direction * highest))
        {
            spring.Pass(direction);
            return true;
        }

        Collapse(direction);
        return false;
    }

    private void Collapse(double direction)
    {
        AddWork(direction > 0 ? highest : lowest);
        Status = Math.Abs(work.Displacement) < Runaway ? ResponseStatus.Collapsed : ResponseStatus.Diverged;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndCorner(double kick, double predicted, ref double drift)
    {
        if (Stopped)
        {
            return;
        }

        double displacement = Math.FusedMultiplyAdd(Beta, kick, predicted);
        AddWork(displacement);
        if (dampingPerStiffness > 0)
        {
            SetDashpot(dampingPerStiffness * Math.Max(0, spring.Branch.Stiffness));
            Status = AdoptBranch() ? ResponseStatus.Completed : ResponseStatus.Diverged;
        }

        if (restitution < 1)
        {
            Rock(displacement, kick, ref drift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double IfBelow(double value, double bound, double then, double otherwise) => Vector128.ConditionalSelect(
        Vector128.LessThan(Vector128.CreateScalarUnsafe(value), Vector128.CreateScalarUnsafe(bound)),
        Vector128.CreateScalarUnsafe(then),
        Vector128.CreateScalarUnsafe(otherwise)).ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWork(double displacement) => work.Add(spring.Branch, displacement);

    /// <summary>Applies the impact if the step has passed zero. While lifted, the branch ends at zero, so that the kernels come back here then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rock(double displacement, double kick, ref double drift)
    {
        // Landing and lifting are too hard to predict for branches.
        double sideAhead = liftedSide * displacement, jump = IfBelow(sideAhead, 0, (restitution - 1) * (drift + kick / 2), otherwise: 0);
        drift += jump;
        driftJumps += jump;
        liftedSide = IfBelow(sideAhead, 0, 0, otherwise: liftedSide);
        if (spring is not BondedSpring { HasCracked: false })
        {
            liftedSide = IfBelow(lift, Math.Abs(displacement), Math.CopySign(1, displacement), otherwise: liftedSide);
        }

        // Each bound is zero on the side that it has lifted to, and otherwise out of reach.
        Step.Lower = double.MaxNative(Step.Lower, (liftedSide - 1) * Runaway);
        Step.Upper = double.MinNative(Step.Upper, (liftedSide + 1) * Runaway);
    }

    private void SetDashpot(double coefficient)
    {
        DampingCoefficient = coefficient;
        viscosity = coefficient * StepLength / mass;
        inertia = 1 + viscosity / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AdoptBranch() => TryStepOn(spring.Branch, out Step);

    /// <summary>False when the branch softens so steeply that the step has no unique solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryStepOn(in Branch branch, out BranchStep step)
    {
        double stiffness = stepSquaredOverMass * (branch.Stiffness - geometricStiffness);
        double denominator = Math.FusedMultiplyAdd(Beta, stiffness, inertia), scale = -1 / denominator;
        step = new BranchStep(
            scale * stepSquared, scale * (stepSquaredOverMass * branch.ForceAt(0)), scale * viscosity, scale * stiffness,
            double.MaxNative(branch.Lower, lowest), double.MinNative(branch.Upper, highest), branch.Heading);
        return denominator > 0;
    }
}
