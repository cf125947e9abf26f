using System.Text.RegularExpressions;
using SdofSuite.IO.Curves;
using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>
/// A table with a row for each site and a column for each level. OpenQuake heads its probabilities poe-0.1, or PGA-0.1 in older files.
/// The USGS heads its annual rates by the level alone.
/// </summary>
internal sealed partial class HazardRows(Table table, HazardOptions options)
{
    private const string Poe = "poe";

    private readonly TextFile file = table.File;
    private readonly HazardChoice choice = new(table.File, options);
    private readonly OpenQuakeHeader header = new(table.File);
    private readonly Column? longitude = table.Find(LongitudeNames);
    private readonly Column? latitude = table.Find("lat", "latitude");
    private readonly Column? name = table.Find("name", "site", "site_name", "custom_site_id");

    public static string[] LongitudeNames { get; } = ["lon", "longitude", "long"];

    /// <summary>Whether a column only says where or on what the site is.</summary>
    public static bool DescribesSite(Column column) =>
        ((string[])[.. LongitudeNames, "lat", "latitude", "depth", "vs30", "site_id", "sid", "id"]).Any(column.IsCalled);

    /// <summary>Null if the table has another layout.</summary>
    public HazardPoints? TryRead()
    {
        LevelColumn[] all = [.. table.Columns.Select(LevelOf).OfType<LevelColumn>()];
        if (all.Length == 0 || (all.All(level => level.Prefix != Poe) && (longitude is null || HazardColumns.Fits(table))))
        {
            return null;
        }

        choice.RefuseColumnFlags();
        LevelColumn[] levels = choice.OfMeasure(all, level => level.Prefix);
        Row row = choice.Site(table.Rows, Describe, site => RowLabels.Text(site, name));
        if (levels[0].Prefix != Poe)
        {
            RefuseMap(row, levels);
        }

        IdleColumns.Report(table, [name, .. all.Select(level => level.Column), .. table.Columns.Where(DescribesSite)], []);
        (CurveAxis axis, double size) = levels[0].Prefix switch
        {
            Poe => options.Axis.ResolveOpenQuake(file.Name, header.Text("imt") ?? ""),
            "" => UsgsScale(),
            string imt => options.Axis.ResolveOpenQuake(file.Name, imt),
        };
        Func<Column, double> rateIn = RateReader(row, mayBeRates: levels[0].Prefix == "");
        return new HazardPoints(
            axis, Describe(row), [.. levels.Select(level => new HazardPoint(level.Level, size, rateIn(level.Column), table.Place(row, level.Column)))]);
    }

    private LevelColumn? LevelOf(Column column)
    {
        Match match = LevelHeading().Match(column.Heading);
        string prefix = match.Groups["prefix"].Value;
        if (match.Success && Numbers.TryParse(match.Groups["level"].Value.Replace(',', '.'), out double level))
        {
            return Names.Same(prefix, Poe) ? new LevelColumn(column, Poe, level)
                : prefix == "" || MeasureText.Parse(prefix) is not null ? new LevelColumn(column, prefix, level)
                : null;
        }

        if (SpectrumHeading().IsMatch(column.Heading))
        {
            throw new InputException(file.Name, "this is a uniform hazard spectrum, not a hazard curve. Name OpenQuake's hazard_curve file.");
        }

        return column.Heading.StartsWith($"{Poe}-", StringComparison.OrdinalIgnoreCase)
            ? throw new InputException(file.Name, $"the heading {Names.Quote(column.Heading)} does not end in an intensity. Write it as poe-0.1.")
            : null;
    }

    private string Describe(Row row) =>
        string.Join(", ", new[] { name, longitude, latitude }.Select(column => RowLabels.Text(row, column)).Where(part => part != ""));

    /// <summary>
    /// A hazard map has the same headings, with a probability in each and an intensity below it, and would pass for a curve. But its headings
    /// seldom rise, and its intensities change more slowly than its probabilities, where a curve's rates somewhere fall faster than its levels rise.
    /// </summary>
    private void RefuseMap(Row row, LevelColumn[] levels)
    {
        (double Heading, double Cell)[] points = [.. levels.Select(level => (level.Level, NumberCells.Number(table, row, level.Column)))];
        bool fallsSteeply = points.Zip(points.Skip(1))
            .Any(pair => pair.Second.Heading > pair.First.Heading && pair.Second.Cell * pair.Second.Heading < pair.First.Cell * pair.First.Heading);
        string fileName = Path.GetFileName(file.Name);
        bool mayBeMap = points.All(point => point.Heading < 1) && !fallsSteeply && !fileName.Contains("curve", StringComparison.OrdinalIgnoreCase);
        if (mayBeMap || fileName.StartsWith("hazard_map", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                file.Name,
                $"this looks like a hazard map, not a hazard curve: {Names.Quote(levels[0].Column.Heading)} would be the intensity at that probability. "
                    + "Name the file of curves. If this is one, list its levels in rising order and put 'curve' in its name.");
        }
    }

    /// <summary>The USGS names the measure only in the path, as in SA0P2/curves.csv, and has the same units as OpenQuake.</summary>
    private (CurveAxis Axis, double Size) UsgsScale()
    {
        string measure = header.Text("imt") ?? MeasureInPath() ?? "";
        GivenAxis given = options.Axis.Beneath(table);
        bool assumed = measure == "" && given.Intensity is null && MeasureKind.Find(options.Curves?.Measure ?? "")?.OpenQuake is not null;
        if (assumed)
        {
            given = given with { Intensity = (options.Curves! with { Location = "", IsTarget = false }).Name };
            file.Warnings.Add($"{file.Name}: the file does not state its measure, so it is taken to be the curves' {given.Intensity}. "
                + "Confirm that with --hazard-intensity.");
        }

        MeasureText? named = MeasureText.Parse(measure == "" ? given.Intensity ?? "" : measure);
        if (given.Unit is not null || named?.Kind.OpenQuake is not var (_, unit) || named.Unit != "" || named.Kind.HasUnit(given.UnitInComment))
        {
            return given.Resolve(file.Name, measure);
        }

        file.Notes.Add($"{file.Name}: the levels are taken to be in {unit}, as the USGS writes them. --hazard-unit gives another unit.");
        return given.Resolve(file.Name, measure, unit);
    }

    /// <summary>In the file's name or its folder's. Curves by source or by ground-motion model are one folder further down.</summary>
    private string? MeasureInPath()
    {
        string[] parts = (file.FullPath ?? file.Name).Split(Path.DirectorySeparatorChar);
        string folder = parts switch
        {
            [.., string above, "gmm" or "source" or "type", _] => above,
            [.., string parent, _] => parent,
            _ => "",
        };
        string[] words = [.. Path.GetFileNameWithoutExtension(parts[^1]).Split('_', '-', ' ', '.'), folder];
        return Array.Find(words, UsgsMeasure().IsMatch);
    }

    private Func<Column, double> RateReader(Row row, bool mayBeRates)
    {
        double? stated = header.Number("investigation_time");
        if (mayBeRates && stated is null && options.InvestigationTime is null)
        {
            file.Notes.Add($"{file.Name}: read as annual rates, as the USGS writes them. For probabilities, give --investigation-time.");
            return column => table.Value(row, column with { Unit = "" }, Quantity.Number(0, 1e6));
        }

        double years = choice.Years(stated);
        return column => HazardChoice.RateOf(table.Value(row, column, Quantity.Fraction(0, 1)), years);
    }

    [GeneratedRegex("^((?<prefix>[A-Za-z][^-]*)-)?(?<level>[0-9.,]+([eE][-+]?[0-9]+)?)$")]
    private static partial Regex LevelHeading();

    [GeneratedRegex("^[0-9.]+~[A-Z]")]
    private static partial Regex SpectrumHeading();

    [GeneratedRegex("^(PGA|PGV|SA[0-9]+P[0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex UsgsMeasure();

    /// <summary><paramref name="Prefix"/> is poe, a measure, or empty.</summary>
    private sealed record LevelColumn(Column Column, string Prefix, double Level);
}
