using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SdofSuite.Hysteresis;

namespace SdofSuite.Dynamics;

/// <summary>
/// All the branches of a spring that has no memory, in order of displacement, with the step on each worked out beforehand.
/// A corner is then only a move up or down the list, which matters to a curve of many short branches. Immutable, so analyses can share one.
/// </summary>
internal sealed class BranchLadder
{
    /// <summary>Most curves fit in this many corners. Padding them all to it gives the loop over them one length, which the processor can predict.</summary>
    private const int UsualCorners = 48;

    private readonly Branch[] branches;
    private readonly BranchStep[] steps;

    /// <summary>The displacements at which the branches meet, filled up with infinity. They give only a guess.</summary>
    private readonly float[] corners;

    private BranchLadder(Branch[] branches, BranchStep[] steps, int firstRung)
    {
        (this.branches, this.steps, FirstRung) = (branches, steps, firstRung);
        corners = new float[(steps.Length + UsualCorners - 1) / UsualCorners * UsualCorners];
        for (int i = 0; i < corners.Length; i++)
        {
            corners[i] = i + 1 < steps.Length ? (float)steps[i].Upper : float.PositiveInfinity;
        }
    }

    /// <summary>The place in the list of the branch that the spring starts on.</summary>
    public int FirstRung { get; }

    /// <summary>Out to the displacements at which the oscillator collapses. Null if <paramref name="stepOn"/> has no step for some branch.</summary>
    public static BranchLadder? Of(HysteresisRule rule, double lowest, double highest, Func<Branch, BranchStep?> stepOn)
    {
        List<Branch> downwards = Walk(rule, -1, -lowest), upwards = Walk(rule, 1, highest);
        downwards.Reverse();
        Branch[] branches = [.. downwards, .. upwards[1..]];
        var steps = new BranchStep[branches.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            if (stepOn(branches[i]) is not BranchStep step)
            {
                return null;
            }

            steps[i] = step;
        }

        return new BranchLadder(branches, steps, downwards.Count - 1);
    }

    public ref readonly Branch BranchAt(int rung) => ref branches[rung];

    public ref readonly BranchStep StepAt(int rung) => ref steps[rung];

    /// <summary>
    /// Finds the branch that the <paramref name="trial"/> displacement lies on. True if that branch holds its own step, as it nearly always does.
    /// A step may pass several short branches, and counting them has no jump for the processor to mispredict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryJump(double trial, double beta, double predicted, double drift, double ground, out double kick, out int rung)
    {
        var place = Vector512.Create((float)trial);
        int at = 0;
        foreach (Vector512<float> some in MemoryMarshal.Cast<float, Vector512<float>>(corners))
        {
            at += BitOperations.PopCount(Vector512.LessThan(some, place).ExtractMostSignificantBits());
        }

        ref readonly BranchStep step = ref steps[at];
        kick = step.Kick(ground, drift, predicted);
        rung = at;
        double displacement = Math.FusedMultiplyAdd(beta, kick, predicted);
        return displacement > step.Lower && displacement < step.Upper;
    }

    /// <summary>Moves in a direction until a branch holds the step, and leaves that branch's kick. False if the step passes the last branch.</summary>
    public bool Climb(ref int rung, double direction, double beta, ref double kick, double predicted, double drift, double ground)
    {
        BranchStep[] all = steps;
        int at = rung, move = (int)direction;
        while (direction * Math.FusedMultiplyAdd(beta, kick, predicted) > all[at].End(direction))
        {
            at += move;
            if ((uint)at >= (uint)all.Length)
            {
                return false;
            }

            kick = all[at].Kick(ground, drift, predicted);
        }

        rung = at;
        return true;
    }

    /// <summary>From the first branch to the one that reaches <paramref name="distance"/>.</summary>
    private static List<Branch> Walk(HysteresisRule rule, double direction, double distance)
    {
        Spring spring = rule.CreateSpring();
        List<Branch> branches = [spring.Branch];
        while (spring.Branch.End(direction) < distance)
        {
            spring.Pass(direction);
            branches.Add(spring.Branch);
        }

        return branches;
    }
}
