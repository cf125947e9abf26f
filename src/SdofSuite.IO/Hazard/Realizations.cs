namespace SdofSuite.IO.Hazard;

/// <summary>The columns of a disaggregation that hold its bins' values: the mean, or one for each realisation of the logic tree.</summary>
internal static class Realizations
{
    public const string Key = "realization";

    private const string Prefix = "rlz";

    /// <summary>The columns to read, with weights that sum to 1. <paramref name="chosen"/> is a heading such as rlz1, its number, or mean.</summary>
    public static (Column Column, double Weight)[] Of(Table table, OpenQuakeHeader header, string? chosen)
    {
        Column[] realizations = [.. table.Columns.Where(column => column.Heading.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))];
        Column? mean = table.Find("mean");
        if (chosen is not null && !Names.Same(chosen, "mean"))
        {
            string[] known = [.. realizations.Select(column => column.Heading).Append("mean")];
            Column column = table.Find(chosen, Prefix + chosen) is { } found && realizations.Contains(found)
                ? found
                : throw new InputException(table.File.Name, $"the file has no {Key} {Names.Quote(chosen)}. {Names.Suggest(chosen, known)}");
            return [(column, 1)];
        }

        return realizations switch
        {
            _ when mean is not null => [(mean, 1)],
            [Column only] => [(only, 1)],

            // The older layout calls the bin's own value poe.
            [] => [(table.Require([table.Find("imt", "iml") is null ? "poe" : "mean"]), 1)],
            _ => Weighted(table.File, header, realizations),
        };
    }

    /// <summary>The opening comment lists the weights in the order of its rlz_ids, which need not be that of the columns.</summary>
    private static (Column Column, double Weight)[] Weighted(TextFile file, OpenQuakeHeader header, Column[] realizations)
    {
        (double[] ids, double[] weights) = (header.List("rlz_ids"), header.List("weights"));
        double WeightOf(Column column) =>
            Numbers.TryParse(column.Heading[Prefix.Length..], out double id) && Array.IndexOf(ids, id) is >= 0 and int index && ids.Length == weights.Length
                ? weights[index]
                : double.NaN;
        double[] found = [.. realizations.Select(WeightOf)];
        if (!found.All(weight => weight >= 0) || found.Sum() == 0)
        {
            string names = string.Join(", ", realizations.Select(column => column.Heading));
            throw new InputException(
                file.Name,
                $"the file holds several realisations, {names}, but its opening comment does not give their weights and rlz_ids. "
                    + $"Choose one, as in {Key} = \"{realizations[0].Heading}\", or export their mean.");
        }

        file.Notes.Add($"{file.Name}: read the weighted mean of its {realizations.Length} realisations. The key '{Key}' chooses one.");
        return [.. realizations.Zip(found, (column, weight) => (column, weight / found.Sum()))];
    }
}
