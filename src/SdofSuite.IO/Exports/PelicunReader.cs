using System.Globalization;
using System.Text.RegularExpressions;
using SdofSuite.Fragility;
using SdofSuite.IO.Curves;
using SdofSuite.Loss;
using SdofSuite.Numerics;

namespace SdofSuite.IO.Exports;

/// <summary>
/// pelicun's table of fragility parameters: a row per component, and a few columns per limit state. Every cell is also kept as text, so that
/// a row can be written back whole.
/// </summary>
internal sealed partial class PelicunReader
{
    private const string Multilinear = "multilinear_CDF";

    private readonly TextFile file;
    private readonly GivenAxis givenAxis;
    private readonly Table table;
    private readonly Column ids;

    /// <summary>By the number of the limit state, which is 0 for the row's own columns, and then by the rest of the heading.</summary>
    private readonly Dictionary<int, Dictionary<string, Column>> columns = new() { [0] = [] };

    public PelicunReader(TextFile file, GivenAxis givenAxis)
    {
        (this.file, this.givenAxis) = (file, givenAxis);
        table = WideTable.Open(file, "LS1-Theta_0");
        ids = table.Find("ID") ?? table.Columns[0];
        foreach (Column column in table.Columns.Where(column => column != ids && column.Heading != ""))
        {
            Match ofLimit = LimitHeading().Match(column.Heading);
            int limit = ofLimit.Success ? int.Parse(ofLimit.Groups["number"].Value, CultureInfo.InvariantCulture) : 0;
            string field = ofLimit.Success ? ofLimit.Groups["field"].Value : column.Heading;
            field = PelicunWriter.RowFields.Concat(PelicunWriter.LimitFields).FirstOrDefault(known => Names.Same(known, field), field);
            columns.TryAdd(limit, []);
            if (!columns[limit].TryAdd(field, column))
            {
                throw new InputException(file.Name, $"two columns are called {Names.Quote(column.Heading)}. Rename one.");
            }
        }
    }

    public static bool Fits(TextFile file) => FirstParameter().IsMatch(file.Text);

    public FragilitySet[] Read() => [.. table.Rows.Select(ReadRow)];

    /// <summary>The cells that are not empty, by their field.</summary>
    private Dictionary<string, string> Cells(Row row, int limit) => columns.GetValueOrDefault(limit, [])
        .Where(field => row[field.Value.Index] != "")
        .ToDictionary(field => field.Key, field => RowLabels.Text(row, field.Value));

    private Column ColumnOf(int limit, string field) => columns.GetValueOrDefault(limit)?.GetValueOrDefault(field) ?? table.Require([$"LS{limit}-{field}"]);

    private FragilitySet ReadRow(Row row)
    {
        string id = RowLabels.Text(row, ids) is { Length: > 0 } name ? name : throw Missing(row, "ID");
        Dictionary<string, string> own = Cells(row, 0);
        string demand = own.GetValueOrDefault("Demand-Type") ?? throw Missing(row, "Demand-Type");
        (CurveAxis axis, double size) = givenAxis.Resolve(file.Place(row.Line), demand, own.GetValueOrDefault("Demand-Unit", ""));
        bool incomplete = PelicunWriter.IsMarkedIncomplete(own);
        int count = columns.Keys.Where(limit => limit > 0 && Cells(row, limit).Count > 0).Append(1).Max();
        var set = new FragilitySet(id, axis, [.. Enumerable.Range(1, count).Select(limit => ReadLimit(row, limit, size, incomplete))])
        {
            Source = file.Name,
            Labels = new Dictionary<string, string> { ["name"] = id },
            Attributes = own,
        };
        return set.Limits.All(limit => limit.Status != "incomplete" && IsOfFamily(limit.Attributes, Multilinear)) ? Tabulated(set, row, size) : set;
    }

    private static bool IsOfFamily(IReadOnlyDictionary<string, string> cells, string family) => Names.Same(cells.GetValueOrDefault("Family", ""), family);

    private InputException Missing(Row row, string column) => new(file.Place(row.Line), $"the row has no {column}. Give it one, or remove the row.");

    /// <summary>A limit state that is not a whole lognormal curve is kept without one, so that the file's other rows stay usable.</summary>
    private LimitCurve ReadLimit(Row row, int number, double size, bool incomplete)
    {
        Dictionary<string, string> cells = Cells(row, number);
        var limit = new LimitCurve($"LS{number}") { Attributes = cells, StateWeights = Weights(row, number, cells) };
        bool isLognormal = IsOfFamily(cells, "lognormal");
        if (incomplete && (!cells.ContainsKey("Theta_0") || (isLognormal && !cells.ContainsKey("Theta_1"))))
        {
            return limit with { Status = "incomplete" };
        }

        if (!isLognormal || cells.Keys.Any(field => field.StartsWith("Truncate", StringComparison.OrdinalIgnoreCase)))
        {
            return limit with { Status = "not_lognormal" };
        }

        (Column median, Column beta) = (ColumnOf(number, "Theta_0"), ColumnOf(number, "Theta_1"));
        FragilityCurve Curve() => new(table.Number(row, median) * size, table.Number(row, beta));
        return limit with { Lognormal = InputException.At(table.Place(row, median), Curve) };
    }

    /// <summary>Each curve is straight between its own points, so it loses nothing on the levels of them all.</summary>
    private FragilitySet Tabulated(FragilitySet set, Row row, double size)
    {
        (double[] Levels, double[] Probabilities)[] curves = [.. set.Limits.Select((_, index) => Points(row, ColumnOf(index + 1, "Theta_0"), size))];
        double[] levels = [.. curves.SelectMany(curve => curve.Levels).Distinct().Order()];
        IEnumerable<LimitCurve> limits = set.Limits.Zip(curves, (limit, curve) => limit with
        {
            Status = "",
            Tabulated = [.. levels.Select(level => Interpolation.Clamped(curve.Levels, curve.Probabilities, level))],
        });
        return set with { Limits = [.. limits], Levels = levels };
    }

    /// <summary>From a cell such as "1,2,5|0,0.4,1".</summary>
    private (double[] Levels, double[] Probabilities) Points(Row row, Column column, double size)
    {
        static double[] NumbersIn(string half) => [.. half.Split(',').Select(Quantity.Number(0, 1e15).Parse)];
        double[][] halves = InputException.At(table.Place(row, column), () => Array.ConvertAll(row[column.Index].Split('|'), NumbersIn));
        if (halves is not [{ Length: > 1 } levels, var probabilities] || levels.Length != probabilities.Length || probabilities.Max() > 1
            || levels.Zip(levels.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw new InputException(
                table.Place(row, column), $"a {Multilinear} needs rising demands, a bar, and as many probabilities, as in \"1,2,5|0,0.4,1\". Correct it.");
        }

        return ([.. levels.Select(level => Numbers.Tidy(level * size))], probabilities);
    }

    private double[] Weights(Row row, int limit, Dictionary<string, string> cells) => cells.TryGetValue("DamageStateWeights", out string? cell)
        ? InputException.At(
            table.Place(row, ColumnOf(limit, "DamageStateWeights")), () => cell.Replace(',', '.').Split('|').Select(Quantity.Fraction(0, 1).Parse).ToArray())
        : [];

    [GeneratedRegex("^LS(?<number>[1-9][0-9]?)[-_ ](?<field>.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex LimitHeading();

    [GeneratedRegex("ls1[-_ ]theta[-_ ]0", RegexOptions.IgnoreCase)]
    private static partial Regex FirstParameter();
}
