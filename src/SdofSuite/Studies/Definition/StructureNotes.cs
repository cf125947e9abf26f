using System.Globalization;
using SdofSuite.Buildings;
using SdofSuite.Numerics;
using SdofSuite.Pushover;
using SdofSuite.Walls;

namespace SdofSuite.Studies;

/// <summary>Adds to a system the facts and assumptions that a report prints.</summary>
internal static class StructureNotes
{
    private const string MeasuredWall =
        "A wall is one degree of freedom that moves as rigid blocks do; spanning one way, it has 3/4 of its mass at 2/3 of its largest displacement. "
        + "All its supports move with one level.";

    private const string RockingWall =
        "A wall with a support key is already cracked: only weight and overburden hold it up, and the overburden adds no mass. "
        + "The corners of its trilinear curve are assumed after Doherty et al. (2002), and not checked against that paper.";

    private const string TwoWayWall =
        "A two-way wall adds friction in the bed joints of its stepped cracks. "
        + "Bond and arching are left out, and the model has not been checked against a measured strength.";

    private const string Building =
        "A building is one degree of freedom that keeps its first mode's shape. "
        + "Its strength holds past the ultimate displacement unless its curve or rule says otherwise, "
        + "so failure is judged by the limits.";

    private const string BuildingFromPlan =
        "A building's strength is that of its walls along the shaking, by NTC (2018) with mean strengths and no tension across bed joints. Floors are rigid; "
        + "torsion, flanges and the out-of-plane failure of walls are left out. The default moduli are assumed values.";

    private const string TiedBuilding =
        "Tied walls are assumed to reach the code's ultimate drifts for reinforced masonry. The dowel strength of their bars is a recalled formula.";

    public static EquivalentSystem OfBuilding(EquivalentSystem system, BuildingCapacity capacity, MasonryBuilding? building)
    {
        PushoverCurve pushover = capacity.Pushover;
        List<(string, string)> facts =
        [
            ("Storeys", $"{capacity.Masses.Count}"),
            ("Seismic weight", Kilonewtons(pushover.Weight)),
            .. DynamicFacts(system),
            ("Strength", $"{Kilonewtons(pushover.Strength)}, {Rounded(pushover.Strength / pushover.Weight)} of the weight"),
            ("Mechanism", pushover.Mechanism),
            ("Yield displacement", Millimetres(pushover.Curve.YieldDisplacement)),
            ("Ultimate displacement",
                $"{Millimetres(pushover.UltimateDisplacement)}, a drift of {Rounded(100 * pushover.UltimateDisplacement / capacity.DriftHeight)}%"),
            ("Participation factor", Rounded(capacity.Participation)),
        ];
        if (building is null || capacity.Strengths is not { } each)
        {
            return system with { Facts = facts, Assumptions = [Building] };
        }

        facts.Insert(0, ("Plan", $"{Rounded(building.Length)} x {Rounded(building.Width)} m, walls {Millimetres(building.Thickness)} thick"));
        facts.Add(("Base shear by mechanism", $"flexure {Kilonewtons(each.Flexure)}, sliding {Kilonewtons(each.Sliding)}, "
            + $"diagonal cracking {Kilonewtons(each.DiagonalCracking)}"));
        string[] assumptions = building.Steel.Tie is null ? [Building, BuildingFromPlan] : [Building, BuildingFromPlan, TiedBuilding];
        return system with { Facts = facts, Assumptions = assumptions };
    }

    /// <summary><paramref name="curve"/> is null for a wall whose backbone was given.</summary>
    public static EquivalentSystem OfWall(EquivalentSystem system, OutOfPlaneWall wall, RockingCurve? curve)
    {
        WallPanel panel = wall.Panel;
        string Pressure(double load) => $"{Rounded(load / wall.SolidArea / 1000)} kPa";
        List<(string, string)> facts =
        [
            ("Size", $"{Rounded(panel.Length)} x {Rounded(panel.Height)} m, {Millimetres(panel.Thickness)} thick"),
            ("Mass", $"{Rounded(wall.Mass)} kg"),
            .. DynamicFacts(system),
        ];
        if (system.Pushover is { } pushover)
        {
            facts.Add(("Strength", $"{Pressure(pushover.Strength)}, {Rounded(pushover.Strength / pushover.Weight)} of the weight"));
            facts.Add(("Mechanism", pushover.Mechanism));
            facts.Add(("Yield displacement", Millimetres(pushover.Curve.YieldDisplacement)));
            facts.Add(("Collapse displacement", Millimetres(pushover.UltimateDisplacement)));
        }

        if (curve?.Rigid is not { } rigid)
        {
            return system with { Facts = facts, Assumptions = [MeasuredWall] };
        }

        facts.Add(("Rigid-body rocking", $"{Pressure(rigid.Rocking)}, falling to zero at {Millimetres(rigid.Instability)}"));
        return rigid.Friction > 0
            ? system with { Facts = [.. facts, ("Friction", Pressure(rigid.Friction))], Assumptions = [MeasuredWall, RockingWall, TwoWayWall] }
            : system with { Facts = facts, Assumptions = [MeasuredWall, RockingWall] };
    }

    public static EquivalentSystem OfOscillator(EquivalentSystem system) =>
        system with { Facts = [("Mass", $"{Rounded(system.Oscillator.Mass)} kg"), .. DynamicFacts(system)] };

    private static (string, string)[] DynamicFacts(EquivalentSystem system) =>
        [("Period", $"{Rounded(system.Oscillator.Period)} s"), ("Damping", $"{Rounded(100 * system.Oscillator.Damping)}%")];

    private static string Kilonewtons(double newtons) => $"{Rounded(newtons / 1000)} kN";

    private static string Millimetres(double metres) => $"{Rounded(1000 * metres)} mm";

    private static string Rounded(double value) => (Rounding.ToDigits(value, 3) + 0.0).ToString("R", CultureInfo.InvariantCulture);
}
