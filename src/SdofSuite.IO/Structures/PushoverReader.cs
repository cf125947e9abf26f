using SdofSuite.Buildings;
using SdofSuite.Hysteresis;
using SdofSuite.Pushover;
using SdofSuite.Signals;

namespace SdofSuite.IO.Structures;

/// <summary>A building's own pushover curve, written out or in a table, with the masses and the shape that go with it.</summary>
internal static class PushoverReader
{
    private static readonly string[] DisplacementNames = ["displacement", "roof_displacement", "top_displacement", "disp"];
    private static readonly string[] ShearNames = ["base_shear", "force", "shear", "horizontal_force"];
    private static readonly Quantity SignedDisplacement = new(Dimension.Length, -3, 3);
    private static readonly Quantity Shear = new(Dimension.Force, -1e10, 1e10);

    public static BuildingCapacity Read(Setting entry, int storeys, double storeyHeight, Inputs inputs)
    {
        Setting list = entry[MasonryKeys.Pushover];
        if (list.Value is string path)
        {
            list.ReplaceWith(FromTable(inputs.Open(path, list.Origin.Folder)));
        }

        List<(double Displacement, double Force)> points = Points(list);
        double ultimate = entry.Find(MasonryKeys.UltimateDisplacement) ?? Idealization.UltimateDisplacement(points);
        bool idealize = entry.Get(MasonryKeys.Idealize);
        Backbone curve = list.Build(() => idealize ? Idealization.Bilinear(points, ultimate) : new Backbone(points[1..]));
        if (ultimate <= curve.YieldDisplacement)
        {
            throw list.Error("the curve ends where it yields. Add a point beyond, or give an ultimate_displacement past yield.");
        }

        double[] masses = entry.OneOf(MasonryKeys.Mass, MasonryKeys.Masses) == MasonryKeys.Mass
            ? [.. Enumerable.Repeat(entry.Get(MasonryKeys.Mass) / storeys, storeys)]
            : PerFloor(entry, MasonryKeys.Masses, storeys);
        double[] shape = entry.Optional(MasonryKeys.ModeShape) is not null
            ? PerFloor(entry, MasonryKeys.ModeShape, storeys)
            : [.. Enumerable.Range(1, storeys).Select(floor => (double)floor)];
        double roof = shape[^1], largestStep = shape.Select((motion, floor) => Math.Abs(motion - (floor == 0 ? 0 : shape[floor - 1]))).Max();
        var pushover = new PushoverCurve(curve, masses.Sum() * Accelerogram.StandardGravity, ultimate, "given curve");
        return pushover.Strength / pushover.Weight is < 0.005 or > 20
            ? throw list.Error($"the strength would be {Numbers.Brief(pushover.Strength / pushover.Weight)} of the weight, which is implausible. "
                + "Give units, as in \"300 kN\" and \"90 t\".")
            : new BuildingCapacity(pushover, masses, [.. shape.Select(motion => motion / roof)], storeyHeight * roof / largestStep);
    }

    private static Setting FromTable(TextFile file)
    {
        var table = new Table(file, [.. DisplacementNames, .. ShearNames]);
        Column displacement = table.Require(DisplacementNames), shear = table.Require(ShearNames);
        if (new[] { displacement, shear }.FirstOrDefault(column => column.Unit == "") is { } bare)
        {
            throw new InputException(
                file.Name, $"the column {Names.Quote(bare.Heading)} states no unit. Add it, as in 'displacement (mm)' and 'base_shear (kN)'.");
        }

        Setting Pair(Row row) =>
            new(new List<Setting> { table.SettingOf(row, displacement, SignedDisplacement), table.SettingOf(row, shear, Shear) }, table.OriginOf(row));
        return new Setting(table.Rows.Select(Pair).ToList(), new Origin(file.Name, file.Folder));
    }

    /// <summary>From the origin. Programs report a push to the left, or the reaction to a push, as negative numbers, so each axis may be mirrored.</summary>
    private static List<(double Displacement, double Force)> Points(Setting list)
    {
        IReadOnlyList<(Setting First, Setting Second)> pairs = list.Pairs("[roof displacement, base shear]");
        double[] displacements = Mirrored([.. pairs.Select(pair => pair.First.As(SignedDisplacement))]);
        double[] shears = Mirrored([.. pairs.Select(pair => pair.Second.As(Shear))]);
        List<(double Displacement, double Force)> points = [(0, 0)];
        foreach ((int i, (double Displacement, double Force) point) in displacements.Zip(shears).Index().SkipWhile(point => point.Item.First == 0))
        {
            points.Add(point.Displacement >= points[^1].Displacement
                ? point
                : throw pairs[i].First.Error("the displacement goes back here. Give a curve that is pushed one way from zero, by rising displacement."));
        }

        return points.Exists(point => point.Force > 0)
            ? points
            : throw list.Error("the curve carries no load. Give [roof displacement, base shear] points beyond the origin.");
    }

    private static double[] Mirrored(double[] values) => values.MaxBy(Math.Abs) < 0 ? [.. values.Select(value => 0 - value)] : values;

    private static double[] PerFloor(Setting entry, NumberListKey key, int storeys) => entry[key] is var list && list.Items.Count == storeys
        ? key.Read(list)
        : throw list.Error($"there are {list.Items.Count} values for {storeys} storeys. Give one for each floor, from the lowest to the roof.");
}
