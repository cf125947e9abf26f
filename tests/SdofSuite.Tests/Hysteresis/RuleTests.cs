using System.Text.Json.Nodes;
using CsCheck;
using SdofSuite.Hysteresis;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Hysteresis;

public class RuleTests
{
    private static readonly Backbone Unit = new((1, 1));

    public static TheoryData<string> OpenSeesCases =>
    [
        .. Rules.OpenSeesCases("static", "elasticpp", "steel01", "clough", "takeda", "hysteretic", "origincentered", "rocking", "flag", "imk", "boucwen")
            .Select(entry => (string)entry["id"]!),
    ];

    [Theory]
    [MemberData(nameof(OpenSeesCases))]
    public void CycleMatchesOpenSeesWithFineSteps(string id)
    {
        using var scratch = new Scratch();
        JsonNode entry = Rules.OpenSeesCases("static", id).Single();
        string csv = Sdof.Succeed("cycle", scratch.Write("model.toml", Rules.TomlOf(entry)), Repository.Fixture($"opensees/{entry["input"]}")).Output;
        Assert.StartsWith("displacement,force\n", csv, StringComparison.Ordinal);

        // The peer's thousand substeps leave up to two thousandths of its step error.
        // Bouc-Wen's chords add their sag of 2e-4, and as much again from integrating along them.
        double tolerance = Math.Max(1e-8, 2e-3 * entry.Number("step_sensitivity")) + (id.StartsWith("boucwen", StringComparison.Ordinal) ? 4e-4 : 0);
        Close.Series(
            Repository.Column($"opensees/{entry["output"]}", "force_substepped"),
            [.. Repository.RowsOf(csv).Select(row => row.Number("force"))],
            tolerance);
    }

    [Fact]
    public void TakedaUnloadsAtTheReducedStiffnessAndAimsAtThePulledBackPeak()
    {
        // From ductility 4 it unloads at 1/2, reaches zero at 2, and aims at (-1, -1). It returns from 0 towards 4 - 0.5 × 3.
        Close.Series([1, 0.5, 0, -0.5, -1, 0.5, 1], new TakedaRule(Unit) { Beta = 0.5 }.Follow([4, 3, 2, 0.5, -1, 1.25, 2.5]), 1e-14);
    }

    [Fact]
    public void TakedaNeverUnloadsPastTheOrigin() => Close.Series([20.8, 0], new TakedaRule(new Backbone((1, 1), (101, 21))).Follow([100, 0]), 1e-14);

    [Fact]
    public void TakedaReloadsNoStifferThanItUnloadsWhenItsTargetIsBehindIt()
    {
        // The target is at 1, but the force crosses zero at 8.1.
        Close.Series([1, -0.1, 0.5, 1], new TakedaRule(Unit) { Alpha = 0, Beta = 1 }.Follow([10, 8, 8.6, 9.5]), 1e-14);
    }

    [Fact]
    public void PinchingNeverReloadsMoreSteeplyThanUnloading()
    {
        // From zero force at -3 the pinch point (-3, 0.5) is out of reach; the line of slope 1 meets the second leg at -3 + 7/13.
        Close.Series([1, -1, 0.25, 0.75], new TakedaRule(Unit) { Alpha = 0, PinchX = 0, PinchY = 0.5 }.Follow([4, -4, -2.75, 0.5]), 1e-14);
    }

    [Fact]
    public void ParkUnloadsTowardsItsPivotAndIsPinchedUntilTheCracksClose()
    {
        // Unloading from ±4 has the slope (1 + 2) / (4 + 2), and ends at ±2. Reloading from -2 aims at (3, 0.5) until 2, and then at the peak.
        Close.Series([1, 0.5, -0.5, -1, 0.2, 0.4, 0.7], new ParkRule(Unit) { Gamma = 0.5 }.Follow([4, 3, 0.5, -4, 0, 2, 3]), 1e-14);
    }

    [Fact]
    public void ParkLosesStrengthWithTheEnergyOfTheLastCycle()
    {
        // Unloading to the origin, the two excursions each dissipate 3.5 - 2, so the peak moves from 4 to 4 + 0.5 × 3.
        Close.Series([1, -1, 4 / 5.5], new ParkRule(Unit) { Alpha = 0, Beta = 0.5 }.Follow([4, -4, 4]), 1e-14);
    }

    [Fact]
    public void AFlagReturnsAlongItsBackboneMovedDownTheInitialLine() =>
        Close.Series([2, 1.5, 1.5, 1, 0.25, -1.5], new FlagRule(new Backbone((1, 1), (5, 2))).Follow([8, 7.5, 4.5, 2.5, 0.25, -3]), 1e-14);

    [Fact]
    public void AnImkSpringThatHasSpentItsCapacityCarriesNothing() =>
        Close.Series([1, 0.5, 0, 0], new ImkRule(Unit) { StrengthCapacity = 5 }.Follow([4, 3.5, -4, 8]), 1e-14);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void BoucWenLoadsAlongItsClosedForm(double sharpness)
    {
        double[] path = [.. Enumerable.Range(1, 600).Select(i => i * 0.013), 1e6];
        Close.Series([.. path.Select(x => sharpness == 1 ? 1 - Math.Exp(-x) : Math.Tanh(x))], new BoucWenRule(Unit) { Sharpness = sharpness }.Follow(path),
            4e-4);
    }

    /// <summary>The equation is integrated by the midpoint rule in steps of 1e-3 or less. The chords' errors add up over the seven legs.</summary>
    [Theory]
    [InlineData(2, 0.5, 0, 0, 10)]
    [InlineData(8, 1, 0.1, 10, 0)]
    [InlineData(20, 0.75, 0, 10, 10)]
    public void BoucWenFollowsItsEquationHoweverFastItDegrades(double n, double beta, double deltaA, double deltaNu, double deltaEta)
    {
        double[] turns = [0, 2, -2, 5, -5, 10, -10, 10];
        double[] path = [.. turns.Zip(turns[1..]).SelectMany(leg => Enumerable.Range(1, 20_000).Select(i => double.Lerp(leg.First, leg.Second, i / 20_000.0)))];
        double Rate(double z, double work, double step) =>
            (Math.Max(0.01, 1 - deltaA * work) - (1 + deltaNu * work) * Math.Pow(Math.Abs(z), n) * (z * step >= 0 ? 1 : 1 - 2 * beta)) / (1 + deltaEta * work);
        List<double> expected = [];
        double force = 0, energy = 0;
        foreach (double step in path.Zip(path.Prepend(0), (to, from) => to - from))
        {
            double middle = force + step / 2 * Rate(force, energy, step);
            force += step * Rate(middle, energy + step / 2 * force, step);
            energy += step * middle;
            expected.Add(force);
        }

        var rule = new BoucWenRule(Unit) { Sharpness = n, Beta = beta, DeltaA = deltaA, DeltaNu = deltaNu, DeltaEta = deltaEta };
        Close.Series(expected, rule.Follow(path), 0.01);
    }

    [Fact]
    public void BoucWenHoldsWhatItsTwoTermsWouldReturn()
    {
        // Saturated, with β = 1 and n = 1, z returns ∫ z / (1 + z) dz. The linear term is 0.1 x up to 11, and level after.
        Spring spring = new BoucWenRule(new Backbone((1, 1), (11, 2))) { Beta = 1 }.CreateSpring();
        spring.Move(0, 30);
        Close.Relative(0.9 * (1 - Math.Log(2)) + 0.05 * 121 + 1.1 * 19, spring.RecoverableEnergy(30), 1e-6);
    }

    [Fact]
    public void SpringsInParallelAddTheirForces() => Property.ForAll(Gen.Select(Rules.Any, Rules.Any, RuleContractTests.Paths), 300, draw =>
    {
        (HysteresisRule first, HysteresisRule second, double[] path) = draw;
        Assert.Equal(first.Follow(path).Zip(second.Follow(path), (a, b) => a + b), new ParallelRule(first, second).Follow(path), (a, b) =>
            Math.Abs(a - b) < 1e-6);
    });

    [Fact]
    public void RockingWithFrictionDissipatesTheFrictionAlone()
    {
        // Out to 20 mm the friction slips 19 mm under 500 N. The rest of the work is held, though the total force is not zero.
        Spring spring = Rules.All["rocking with friction"].CreateSpring();
        spring.Move(0, 0.02);
        Assert.Equal(12 + 36 + 52.5 + 0.25, spring.RecoverableEnergy(0.02), 1e-10);
    }

    [Fact]
    public void BilinearIsFlatPastItsLastPointAndKeepsItsElasticRange() =>
        Close.Series([2, 0.2, 0.2, -0.9, -2], new BilinearRule(new Backbone((1, 1), (11, 2))).Follow([20, 18.2, 11, 0, -20]), 1e-14);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void StrengthFallsLinearlyWithCycles(bool takeda) => Close.Series(
        [1, -1, 1, -0.9, 0.8, -0.7, 0.6, -0.6], WithLoss(takeda, StrengthLoss.ByCycles(1, 3, 0.6)).Follow([4, -4, 4, -4, 4, -4, 4, -4]), 1e-14);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void StrengthFallsWithDuctilityOnTheSideBeingApproached(bool takeda) => Close.Series(
        [1, 1, -0.8, 0.8, -0.5], WithLoss(takeda, StrengthLoss.ByDuctility(2, 7, 0.5)).Follow([3, 4, -4, 9, -9]), 1e-14);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ElasticCyclesAndSmallInnerLoopsCostNoStrength(bool takeda)
    {
        static IEnumerable<double> Cycles(double amplitude) => Enumerable.Range(0, 100).Select(i => i % 2 == 0 ? amplitude : -amplitude);
        Assert.Equal(1, WithLoss(takeda, StrengthLoss.ByCycles(1.5, 3, 0.5)).Follow([.. Cycles(0.99), 10, -10, .. Cycles(1.5), 12])[^1], 1e-12);
    }

    [Theory]
    [InlineData(0.002, 7000, "rising displacement")]
    [InlineData(0.005, 9000, "create energy")]
    [InlineData(0.01, -1, "0 or more")]
    public void ABackboneThatDoublesBackOrStiffensIsRejected(double displacement, double force, string reason) =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => new Backbone((0.004, 6000), (displacement, force))).Message, StringComparison.Ordinal);

    private static HysteresisRule WithLoss(bool takeda, StrengthLoss loss) =>
        takeda ? new TakedaRule(Unit) { StrengthLoss = loss } : new OriginCenteredRule(Unit) { StrengthLoss = loss };
}
