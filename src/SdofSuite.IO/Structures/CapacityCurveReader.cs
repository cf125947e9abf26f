using SdofSuite.Dynamics;
using SdofSuite.Hysteresis;
using SdofSuite.IO.Models;
using SdofSuite.Pushover;
using SdofSuite.Signals;
using SdofSuite.Studies;

namespace SdofSuite.IO.Structures;

/// <summary>An [[oscillator]] table with a capacity curve in Sd and Sa, written out or in a table. Its displacements are Sd.</summary>
internal static class CapacityCurveReader
{
    private const string PairForm = "[Sd, Sa]";

    /// <summary>A first corner below this share of the strength is more likely a step of a pushover analysis than a yield point.</summary>
    private const double LeastYieldShare = 0.25;

    private static readonly string[] SdNames = ["sd", "spectral_displacement"];
    private static readonly string[] SaNames = ["sa", "spectral_acceleration"];
    private static readonly Quantity Sd = new(Dimension.Length, 0, 5);
    private static readonly Quantity Sa = new(Dimension.Acceleration, 0, 20 * Accelerogram.StandardGravity);

    public static EquivalentSystem Read(Setting entry, Inputs inputs)
    {
        entry.Refuse([OscillatorEntryKeys.Period, OscillatorEntryKeys.Model], "the capacity curve already fixes this. Remove one of them.");
        Setting list = entry[OscillatorEntryKeys.CapacityCurve];
        CapacityCurve curve = ReadCurve(list, ReadUnits(entry), inputs);
        double mass = entry.Find(OscillatorKeys.Mass) ?? 1;
        (Backbone backbone, double end) = entry.Get(OscillatorEntryKeys.Idealize)
            ? list.Build(() => curve.Idealized(mass, entry.Find(OscillatorKeys.UltimateDisplacement)))
            : (list.Build(() => curve.ToBackbone(mass)), curve.Points[^1].Sd);
        if (backbone.YieldForce < LeastYieldShare * mass * curve.Strength)
        {
            list.Warn($"its first corner, at {Numbers.Brief(backbone.YieldDisplacement)} m, is taken as yield, but has under a quarter of the strength. "
                + "For the many points of a pushover analysis, set idealize = true.");
        }

        HysteresisRule rule = ReadRule(entry, backbone, inputs);
        var settings = new OscillatorSettings(entry);
        var bare = new Oscillator { Mass = mass, Rule = rule, CollapseDisplacement = settings.Find(OscillatorKeys.CollapseDisplacement) ?? end };
        if (bare.Period is < 0.01 or > 15)
        {
            throw list.Error($"the period would be {Numbers.Brief(bare.Period)} s, which is implausible. Check the units, and that Sd comes first.");
        }

        double? height = settings.Find(OscillatorKeys.Height);
        return Described(curve, backbone, new EquivalentSystem
        {
            Oscillator = settings.Apply(bare, height),
            ControlPoint = "spectral",
            Load = ("Spectral acceleration (g)", mass * Accelerogram.StandardGravity),
            DriftHeight = height,
            UltimateDisplacement = settings.UltimateDisplacement(rule, null) ?? end,
        });
    }

    private static HysteresisRule ReadRule(Setting entry, Backbone backbone, Inputs inputs)
    {
        Setting hysteresis = entry.OrEmptyTable(OscillatorEntryKeys.Hysteresis);
        hysteresis.Or(RuleRegistry.Rule, "takeda");
        return HysteresisReader.HasOwnBackbone(hysteresis)
            ? throw hysteresis.Error("the capacity curve is the backbone. Remove this one, or the curve.")
            : new HysteresisReader(hysteresis, inputs.Warnings) { GivenBackbone = backbone }.Read();
    }

    private static EquivalentSystem Described(CapacityCurve curve, Backbone backbone, EquivalentSystem system)
    {
        static string InG(double acceleration) => $"{StructureNotes.Rounded(acceleration / Accelerogram.StandardGravity)} g";
        return system with
        {
            Facts =
            [
                ("Yield Sd", StructureNotes.Millimetres(backbone.YieldDisplacement)),
                ("Yield Sa", InG(backbone.YieldForce / system.Oscillator.Mass)),
                ("Largest Sa", InG(curve.Strength)),
                ("Sd at collapse", StructureNotes.Millimetres(system.Oscillator.CollapseLimits.Positive)),
                .. StructureNotes.DynamicFacts(system),
            ],
            Assumptions = ["A capacity curve is the backbone of one oscillator, the same in both directions. Its displacements and limits are Sd."],
        };
    }

    /// <summary>Those of numbers that state none; each is empty if they are not given.</summary>
    private static (string Sd, string Sa) ReadUnits(Setting entry)
    {
        if (entry.Optional(OscillatorEntryKeys.CapacityUnits) is not { } units)
        {
            return ("", "");
        }

        return units.Value is List<Setting> and [{ Value: string sd }, { Value: string sa }]
            && Sd.Dimension.SizeOf(sd) is not null && Sa.Dimension.SizeOf(sa) is not null
            ? (sd, sa)
            : throw units.Error($"{TomlWriter.Inline(units)} is not a unit of length and then one of acceleration. Give them as in [\"m\", \"g\"].");
    }

    private static CapacityCurve ReadCurve(Setting list, (string Sd, string Sa) units, Inputs inputs)
    {
        if (list.Value is string path)
        {
            list.ReplaceWith(FromTable(inputs.Open(path, list.Origin.Folder), units));
        }

        List<(double Sd, double Sa)> points = [(0, 0)];
        foreach ((Setting sd, Setting sa) in list.Pairs(PairForm))
        {
            (double Sd, double Sa) point = (ReadValue(sd, Sd, units.Sd), ReadValue(sa, Sa, units.Sa));
            if (point == points[^1])
            {
                continue;
            }

            points.Add(point.Sd > points[^1].Sd
                ? point
                : throw sd.Error($"Sd is {Numbers.Brief(point.Sd)} m, and not beyond the point before. List {PairForm} by rising Sd, from the origin."));
        }

        return points is [_, { Sa: > 0 }, _, ..]
            ? new CapacityCurve(points[1..])
            : throw list.Error($"the curve needs a yield point that carries load, and at least the point where it ends, each as {PairForm}.");
    }

    /// <summary>Sa is so often in g, and Sd in mm or inches, that a bare number is not taken for SI.</summary>
    private static double ReadValue(Setting value, Quantity quantity, string unit)
    {
        if (value.Value is long or double && unit != "")
        {
            value.ReplaceWith(new Setting($"{TomlWriter.Inline(value)} {unit}", value.Origin));
        }

        return value.Unit != "" || value.Value is 0L or 0.0
            ? value.As(quantity)
            : throw value.Error(
                $"{TomlWriter.Inline(value)} has no unit. Write each point as in [\"8 mm\", \"0.2 g\"], or add capacity_units = [\"m\", \"g\"].");
    }

    /// <summary>A table with no headings holds Sd and then Sa, as those of GEM's toolkit do.</summary>
    private static Setting FromTable(TextFile file, (string Sd, string Sa) units)
    {
        var table = new Table(file, [.. SdNames, .. SaNames]);
        bool isBare = table is { HasHeadings: false, Columns.Count: 2 };
        Column sd = WithUnit(table, isBare ? table.Columns[0] : table.Require(SdNames), units.Sd, Sd);
        Column sa = WithUnit(table, isBare ? table.Columns[1] : table.Require(SaNames), units.Sa, Sa);
        Setting Cell(Row row, Column column, Quantity quantity) =>
            new($"{Numbers.Exact(table.Value(row, column, quantity))} {quantity.Dimension.SiSymbol}", table.OriginOf(row));
        Setting Pair(Row row) => new(new List<Setting> { Cell(row, sd, Sd), Cell(row, sa, Sa) }, table.OriginOf(row));
        return new Setting(table.Rows.Select(Pair).ToList(), new Origin(file.Name, file.Folder));
    }

    private static Column WithUnit(Table table, Column column, string given, Quantity quantity) => (column.Unit, given) switch
    {
        ("", "") => throw new InputException(
            table.File.Name,
            $"column {column.Index + 1} states no unit. Head the columns as in 'Sd (m),Sa (g)', or add capacity_units = [\"m\", \"g\"] to the study."),
        ("", _) => column with { Unit = given },
        (string own, not "") when quantity.Dimension.SizeOf(own) != quantity.Dimension.SizeOf(given) => throw new InputException(
            table.File.Name, $"the column {Names.Quote(column.Heading)} is in {own}, but capacity_units says {given}. Remove that key, or make them agree."),
        _ => column,
    };
}
