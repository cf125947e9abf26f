using CsCheck;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.IO.Toml;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Hysteresis;

/// <summary>What every rule must do. A new rule joins by an entry in <see cref="Rules.All"/>.</summary>
public class RuleContractTests
{
    /// <summary>Jumps of any size mixed with small reversals.</summary>
    internal static Gen<double[]> Paths { get; } = Moves.Select(moves =>
    {
        double at = 0;
        return moves.Select(move => at = move.Item1 * move.Item2 + (move.Item3 ? at : 0)).ToArray();
    });

    private static Gen<(double, double, bool)[]> Moves => Gen.Select(Property.Uniform(-1, 1), Property.Pick(0.0003, 0.003, 0.02, 0.09), Gen.Bool).Array[5, 40];

    public static TheoryData<string> Names => [.. Rules.All.Keys];

    public static TheoryData<string> NamesOfRulesWithCorners => [.. Rules.All.Keys.Where(name => Rules.All[name] is not BoucWenRule)];

    public static TheoryData<string> NamesOfTwoSidedRules => [.. Rules.All.Keys.Where(name => Rules.All[name] is TwoSidedRule)];

    [Theory]
    [MemberData(nameof(Names))]
    public void OneLongStepEqualsManyShortOnes(string name) => Property.ForAll(Paths, 200, path =>
        Close.Series(Rules.All[name].Follow(path), [.. Rules.All[name].Follow(Refine(path, 37)).Where((_, i) => i % 37 == 36)], 1e-10));

    [Theory]
    [MemberData(nameof(Names))]
    public void HoldingStillAndRepeatingAPathChangeNothing(string name) => Property.ForAll(Paths, 50, path =>
        Assert.Equal(Rules.All[name].Follow(path).SelectMany(force => new[] { force, force }),
            Rules.All[name].Follow([.. path.SelectMany(point => new[] { point, point })])));

    [Theory]
    [MemberData(nameof(Names))]
    public void ForceIsContinuousAndNeverSteeperThanTheRuleStates(string name) => Property.ForAll(Paths, 100, path =>
    {
        double[] fine = Refine(path, 200), forces = Rules.All[name].Follow(fine);
        double steepest = Rules.All[name].StiffestSlope;
        Assert.DoesNotContain(Enumerable.Range(1, fine.Length - 1), i =>
            Math.Abs(forces[i] - forces[i - 1]) > steepest * Math.Abs(fine[i] - fine[i - 1]) + 1e-7);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void AMirroredPathOnMirroredBackbonesGivesMirroredForces(string name) => Property.ForAll(Paths, 100, path =>
    {
        HysteresisRule mirrored = new HysteresisReader(SwapSides(ModelWriter.Hysteresis(Rules.All[name])), []).Read();
        Close.Series(Rules.All[name].Follow(path), [.. mirrored.Follow([.. path.Select(point => -point)]).Select(force => -force)], 1e-12);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void NoPathGetsMoreWorkOutThanItPutIn(string name) => Property.ForAll(Paths, 200, path => AssertSound(Rules.All[name], path));

    /// <summary>A calibration tries any parameters.</summary>
    [Fact]
    public void NoParametersMakeARuleJumpOrCreateEnergy() => Property.ForAll(Gen.Select(Rules.Any, Paths), 4000, draw => AssertSound(draw.Item1, draw.Item2));

    /// <summary>Bouc-Wen only approaches its envelope, and that of springs in parallel leaves out the corners before yield.</summary>
    [Theory]
    [MemberData(nameof(NamesOfRulesWithCorners))]
    public void FirstLoadingFollowsTheBackbone(string name) => Property.ForAll(Property.Uniform(Rules.All[name] is ParallelRule ? 0.004 : 0, 0.12), 50, reach =>
    {
        HysteresisRule rule = Rules.All[name];
        Assert.Equal(rule.Envelope?.Positive.ForceAt(reach) ?? rule.InitialStiffness * reach, rule.Follow([reach])[0], 1e-7);
        Assert.Equal(rule.Envelope?.Negative.ForceAt(reach) ?? rule.InitialStiffness * reach, -rule.Follow([-reach])[0], 1e-7);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void TheEnvelopeStartsAtTheYieldPoint(string name) =>
        Assert.Equal(name == "elastic" ? null : 0.004, Rules.All[name].Envelope?.Positive.YieldDisplacement);

    /// <summary>Not where a rule is a sum of terms: each unloads to its own zero force, which no one path does.</summary>
    [Theory]
    [MemberData(nameof(NamesOfTwoSidedRules))]
    public void RecoverableEnergyIsWhatUnloadingReturns(string name) => Property.ForAll(Paths, 40, path =>
    {
        Spring spring = Rules.All[name].CreateSpring();
        double force = path.Select((to, i) => spring.Move(i == 0 ? 0 : path[i - 1], to)).ToArray()[^1];
        double claimed = spring.RecoverableEnergy(path[^1]), returned = 0, step = -Math.CopySign(2e-6, force);
        bool overturned = force == 0;
        for (double at = path[^1]; force * step < 0; at += step)
        {
            double next = spring.Move(at, at + step);
            returned -= (force + next) / 2 * step;
            force = next;
        }

        // The trapezoidal error at a corner is at most k step² / 2. An overturned spring has no force to unload.
        Assert.Equal(returned, overturned ? 0 : claimed, 2e-5);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void ScalingARuleScalesItsLoops(string name) => Property.ForAll(Paths, 30, path => Close.Series(
        [.. Rules.All[name].Follow(path).Select(force => 0.75 * force)],
        Rules.All[name].Scale(2.0 / 3, 0.75).Follow([.. path.Select(point => point * 2 / 3)]), 1e-10));

    /// <summary>Walks from corner to corner, so that the work is exact. Repeating the path would pump any gain up.</summary>
    private static void AssertSound(HysteresisRule rule, double[] path)
    {
        Spring spring = rule.CreateSpring();
        WorkSum work = default;
        void Turn(double at, Action turn)
        {
            work.Add(spring.Branch, at);
            double before = spring.Branch.ForceAt(at);
            turn();

            // Rounding only, beside forces of thousands of N and energies of tens of J.
            double jump = Math.Abs(spring.Branch.ForceAt(at) - before);
            if (!(jump < 1e-6 && work.Total > -1e-7))
            {
                Assert.Fail($"At {at} m, a jump of {jump} N after work of {work.Total} J, for\n{ModelWriter.Text(rule)}");
            }
        }

        double from = 0;
        foreach (double to in (double[])[.. path, .. path, .. path, 0])
        {
            double direction = Math.Sign(to - from);
            if (spring.Branch.Heading * direction < 0)
            {
                Turn(from, () => spring.Reverse(from));
            }

            while (direction * to > spring.Branch.End(direction))
            {
                Turn(direction * spring.Branch.End(direction), () => spring.Pass(direction));
            }

            Turn(from = to, () => { });
        }
    }

    private static Setting SwapSides(Setting table)
    {
        if (table.Optional("negative_backbone") is { } negative)
        {
            (table.Entries["backbone"], table.Entries["negative_backbone"]) = (negative, table["backbone"]);
        }

        foreach (Setting spring in table.Optional("spring")?.Tables ?? [])
        {
            SwapSides(spring);
        }

        return table;
    }

    private static double[] Refine(double[] path, int parts) =>
        [.. path.SelectMany((end, i) => Enumerable.Range(1, parts).Select(part => end + ((i == 0 ? 0 : path[i - 1]) - end) * (parts - part) / parts))];
}
