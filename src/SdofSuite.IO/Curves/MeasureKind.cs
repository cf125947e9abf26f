using System.Text.RegularExpressions;
using SdofSuite.Intensity;
using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>An intensity measure or demand whose units can be converted, with the name and unit that other programs give it.</summary>
internal sealed partial record MeasureKind(string Key, string Symbol, Dimension Dimension, string DisplayUnit)
{
    /// <summary>A drift has no bare unit, since a fraction cannot be told from a percentage.</summary>
    private static readonly Dimension Ratio = new("drift", ("fraction", 1), ("%", 0.01), ("percent", 0.01), ("pct", 0.01), ("rad", 1), ("unitless", 1));

    public static MeasureKind Drift { get; } = new("drift", "drift", Ratio, "%")
    {
        Pelicun = ("Peak Interstory Drift Ratio", "rad"),
        Aliases = ["idr", "storey drift", "story drift", "story drift ratio", "drift ratio"],
    };

    /// <summary>Those that other programs know, then every other measure of a motion that has a unit.</summary>
    public static IReadOnlyList<MeasureKind> All { get; } =
    [
        .. new[]
        {
            OfMotion("pga") with { OpenQuake = ("PGA", "g"), Pelicun = ("Peak Ground Acceleration", "g") },
            OfMotion("pgv") with { OpenQuake = ("PGV", "cm/s"), Pelicun = ("Peak Ground Velocity", "mps") },
            OfMotion("pgd") with { OpenQuake = ("PGD", "cm") },
            OfMotion("sa") with { OpenQuake = ("SA", "g"), Pelicun = ("Peak Spectral Acceleration", "g"), Aliases = ["psa", "spectral acceleration"] },
            OfMotion(AverageSa.Key) with { OpenQuake = (AverageSa.OfAnyBand, "g"), Aliases = ["sa avg", AverageSa.ToTwoPeriods, AverageSa.ToThreePeriods] },
            OfMotion("cav") with { OpenQuake = ("CAV", "g-s") },
            OfMotion("arias") with { OpenQuake = ("IA", "m/s") },
            new("sd", "Sd", Dimension.Length, "mm") { Pelicun = ("Peak Spectral Displacement", "m"), Aliases = ["spectral displacement"] },
            new("pfa", "PFA", Dimension.Acceleration, "g") { Pelicun = ("Peak Floor Acceleration", "g") },
            new("pfv", "PFV", Dimension.Velocity, "mm/s") { Pelicun = ("Peak Floor Velocity", "mps") },
            new("roof_drift", "roof drift", Ratio, "%") { Pelicun = ("Peak Roof Drift Ratio", "rad"), Aliases = ["roof drift ratio"] },
            Drift,
        }.UnionBy(IntensityMeasure.Keys.Select(OfMotion).Where(kind => kind.DisplayUnit != ""), kind => kind.Key),
    ];

    public (string Name, string Unit)? OpenQuake { get; private init; }

    public (string Name, string Unit)? Pelicun { get; private init; }

    public CurveAxis Axis => new(Key, Symbol, Dimension.SiSymbol, (DisplayUnit, SizeOf(DisplayUnit)));

    public bool NeedsPeriod => Key is "sa" or "sd";

    public bool IsDrift => Dimension == Ratio;

    public IEnumerable<string> Spellings => new[] { Key, Symbol, OpenQuake?.Name, Pelicun?.Name }.OfType<string>().Concat(Aliases);

    private string[] Aliases { get; init; } = [];

    public static MeasureKind? Find(string key) => All.FirstOrDefault(kind => kind.Key == key);

    /// <summary>Also takes pelicun's spellings (inch, cmps, mps2) and g·s however it is joined. A foreign unit is an argument fault.</summary>
    public double SizeOf(string unit) =>
        Dimension.SizeOf(Respell(unit)) ?? throw new ArgumentException($"{Names.Quote(unit)} is not a unit of {Symbol}. {Dimension.Advice}");

    public bool HasUnit(string unit) => Dimension.SizeOf(Respell(unit)) is not null;

    /// <summary>Any period will do, since only the label before it is kept.</summary>
    private static MeasureKind OfMotion(string key)
    {
        var measure = IntensityMeasure.Of(key, period: 1);
        return new MeasureKind(key, measure.Label.Split('(')[0], IntensityUnits.QuantityOf(measure).Dimension, measure.DisplayUnit.Name);
    }

    private static string Respell(string unit) => GravitySeconds().IsMatch(unit) ? "g-s" : PerSecond().Replace(unit.Replace("inch", "in"), "/s");

    [GeneratedRegex(@"^g[-*.·_ ]?s(ec)?$", RegexOptions.IgnoreCase)]
    private static partial Regex GravitySeconds();

    [GeneratedRegex("(?<=^(m|cm|in|ft))ps")]
    private static partial Regex PerSecond();
}
