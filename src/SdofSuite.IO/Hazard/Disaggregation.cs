using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>OpenQuake's disaggregation of one hazard level, summed over everything but magnitude and distance.</summary>
/// <param name="Bins">Centres, with the distance in m, by magnitude and then distance. Empty bins are left out, and the weights sum to 1.</param>
/// <param name="Imt">OpenQuake's name of the intensity measure, if the file states it.</param>
/// <param name="Level">As the file states it: in g, or in cm/s for PGV.</param>
/// <param name="Poe">The probability of exceedance, in the investigation time, that all the bins combine to; null if it is not known.</param>
internal sealed record Disaggregation(IReadOnlyList<(double Magnitude, double Distance, double Weight)> Bins, string? Imt, double? Level, double? Poe)
{
    private static readonly string[] Coordinates = ["trt", "mag", "dist", "eps", "lon", "lat"];

    /// <summary>
    /// The optional arguments choose among several intensity measures, target probabilities or realisations (columns such as rlz0).
    /// Without a choice, several realisations give their weighted mean.
    /// </summary>
    public static Disaggregation Read(TextFile file, string? imt = null, double? poe = null, string? realization = null)
    {
        var table = new Table(file, "mag", "dist");
        var header = new OpenQuakeHeader(file);
        (Column magnitude, Column distance) = (table.Require(["mag"]), table.Require(["dist"]));
        (Column Column, double Weight)[] values = Realizations.Of(table, header, realization);

        // The older layout calls the bin's own value poe; the newer one uses that name for the target.
        Column? target = table.Find("poe") is { } column && column != values[0].Column ? column : null;
        Column? measure = table.Find("imt");
        string? ImtOf(Row row) => measure is null ? header.Text("imt") : row[measure.Index];
        double? statedPoe = header.Number("poe");
        double? TargetOf(Row row) => target is null ? statedPoe : table.Number(row, target);

        Row[] rows = Choose(file, [.. table.Rows], "imt", imt, ImtOf, name => Names.Same(name, imt!), name => name);
        string Show(double? probability) => Numbers.Brief(probability!.Value);
        rows = Choose(file, rows, "poe", poe is null ? null : Show(poe), TargetOf, found => Math.Abs(found!.Value - poe!.Value) <= 0.005 * poe, Show);
        RefuseRepeats(table, rows);

        bool areShares = AreShares(table, rows, values, TargetOf(rows[0]));
        if (areShares && values.Length > 1)
        {
            Warn(file, "the realisations' shares are averaged by their weights alone, since the traditional form does not say how much hazard each has. "
                + "For the exact mean, use OpenQuake's own form of the file.");
        }

        // Probabilities are of independent events, so it is their rates that add, and that the engine averages.
        double Part(Row row, Column column) => areShares
            ? table.Value(row, column, Quantity.Fraction(0, 100))
            : InputException.At(table.Place(row, column), () => Poisson.Rate(table.Number(row, column), 1));
        var distances = new Quantity(Dimension.Length, 0, 5e6);
        double DistanceOf(Row row) =>
            InputException.At(table.Place(row, distance), () => distances.Convert(table.Number(row, distance), distance.Unit == "" ? "km" : distance.Unit));
        (double Magnitude, double Distance, double Rate)[] bins =
        [
            .. rows.Select(row => (Row: row, Rate: values.Sum(value => value.Weight * Part(row, value.Column))))
                .Where(bin => bin.Rate > 0)
                .GroupBy(bin => (Magnitude: table.Value(bin.Row, magnitude, Quantity.Number(0, 11)), Distance: DistanceOf(bin.Row)))
                .Select(bin => (bin.Key.Magnitude, bin.Key.Distance, bin.Sum(part => part.Rate))).Order(),
        ];
        double total = bins.Sum(bin => bin.Rate);
        return bins.Length == 0
            ? throw new InputException(file.Name, "every bin is zero, so no earthquake reaches this level. Disaggregate a lower one.")
            : new Disaggregation(
                [.. bins.Select(bin => (bin.Magnitude, bin.Distance, bin.Rate / total))], ImtOf(rows[0]),
                table.Find("iml") is { } level ? table.Number(rows[0], level) : header.Number("iml"),
                areShares ? TargetOf(rows[0]) : Poisson.Probability(total, 1));
    }

    /// <summary>
    /// In the traditional form the bins are shares of the hazard, which sum to 1, and only the file's name says so. In the engine's own form they are
    /// probabilities, which combine to the target.
    /// </summary>
    private static bool AreShares(Table table, Row[] rows, (Column Column, double Weight)[] values, double? target)
    {
        const double Rounding = 0.02;
        double[] cells = [.. rows.Select(row => values.Sum(value => value.Weight * table.Value(row, value.Column, Quantity.Fraction(0, 100))))];
        double combined = 1 - cells.Aggregate(1.0, (none, cell) => none * (1 - cell));
        bool reachTarget = target is double poe && Math.Abs(combined - poe) <= Rounding * poe;
        bool areWhole = Math.Abs(cells.Sum() - 1) <= Rounding || (Math.Abs(cells.Sum() / 100 - 1) <= Rounding && cells.Max() > 1);
        bool areShares = !reachTarget && (areWhole || Path.GetFileName(table.File.Name).Contains("traditional", StringComparison.OrdinalIgnoreCase));
        if (areShares)
        {
            table.File.Notes.Add($"{table.File.Name}: read as shares of the hazard, the traditional form of a disaggregation.");
        }

        return areShares;
    }

    /// <summary>A study may read one file for each of its levels.</summary>
    private static void Warn(TextFile file, string doubt)
    {
        string warning = $"{file.Name}: {doubt}";
        if (!file.Warnings.Contains(warning))
        {
            file.Warnings.Add(warning);
        }
    }

    /// <summary>The rows with the one value of a key that the file has, or that was asked for.</summary>
    private static Row[] Choose<T>(TextFile file, Row[] rows, string key, string? asked, Func<Row, T?> valueOf, Func<T, bool> isAsked, Func<T, string> show)
    {
        IGrouping<T?, Row>[] all = [.. rows.GroupBy(valueOf)];
        string found = string.Join(", ", all.Select(group => group.Key is null ? "none stated" : show(group.Key)));
        return all.Where(group => asked is null || (group.Key is not null && isAsked(group.Key))).ToArray() switch
        {
            [var only] => [.. only],
            [] => throw new InputException(file.Name, $"the file has no {key} {asked}. It has: {found}."),
            _ => throw new InputException(file.Name, $"the file holds several values of {key}: {found}. Choose one with '{key}'."),
        };
    }

    /// <summary>Two disaggregations in one file would otherwise be mixed.</summary>
    private static void RefuseRepeats(Table table, Row[] rows)
    {
        Column[] keys = [.. table.Columns.Where(column => Coordinates.Any(column.IsCalled))];
        HashSet<string> seen = [];
        if (rows.FirstOrDefault(row => !seen.Add(string.Join('\n', keys.Select(key => row[key.Index])))) is { } repeated)
        {
            throw new InputException(
                table.File.Place(repeated.Line), "this bin appears twice, so the file mixes several sites or levels. Keep the rows of one.");
        }
    }
}
