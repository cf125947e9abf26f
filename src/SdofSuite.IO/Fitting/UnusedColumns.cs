using System.Text.RegularExpressions;

namespace SdofSuite.IO.Fitting;

/// <summary>Names the columns that a fit passed over, and warns of those whose names suggest that they should have changed it.</summary>
internal static partial class UnusedColumns
{
    /// <summary>The optional columns of marks and labels, each with what it holds and with other names that people give it.</summary>
    private static readonly (string Name, string Holds, string[] Aliases)[] Optional =
    [
        ("censored", "is 1 for the specimens that did not fail", ["censor", "censoring", "cens", "failed", "event", "survived", "runout", "run_out"]),
        ("collapsed", "is 1 for the analyses that collapsed", ["collapse", "failed"]),
        ("motion", "labels the rows that share a ground motion", ["record", "gm", "rsn"]),
        ("scenario", "labels the scenarios", []),
        ("specimen", "labels the specimens", []),
        ("state", "holds the damage states", ["ds", "damage"]),
    ];

    /// <summary>Standard columns that a fit may leave unread, each with the reason.</summary>
    private static readonly (string Name, string Reason)[] Standard =
    [
        ("censored", "only 'fit capacities' and 'fit surface' read it"),
        ("collapsed", "this fit takes its collapses from the outcomes or the demands alone"),
        ("covariate", "only 'fit surface' reads it"),
        ("motion", "this fit takes every row as independent"),
        ("scenario", "this fit takes every row as drawn at random"),
        ("trials", "only a column 'exceedances' in 'fit outcomes' is counted out of it"),
    ];

    /// <summary>Standard columns of which a fit reads only one.</summary>
    private static readonly string[] Alternatives = ["exceeded", "exceedances", "probability", "median"];

    /// <summary>Columns with nothing in them are left out.</summary>
    public static string[] HeadingsOf(FitTable table) => [.. table.Unused
        .Where(column => table.Rows.Any(row => row[column.Index] != ""))
        .Select(column => column.Heading == "" ? $"column {column.Index + 1}" : column.Heading)];

    /// <summary>Null if every column was read.</summary>
    public static string? Note(FitTable table)
    {
        const int MostNamed = 8;
        string[] headings = HeadingsOf(table);
        string rest = headings.Length > MostNamed ? $" and {headings.Length - MostNamed} more" : "";
        return headings.Length == 0 ? null : $"{table.Name}: the fit does not read {string.Join(", ", headings.Take(MostNamed).Select(Names.Quote))}{rest}.";
    }

    /// <summary>After the fit has read the table. <paramref name="known"/> are the standard columns of the command, each of which has a flag.</summary>
    public static IEnumerable<string> Warnings(FitTable table, ICollection<string> known)
    {
        foreach (Column column in table.Unused)
        {
            string[] cells = [.. table.Rows.Select(row => row[column.Index])];
            if ((WeightAdvice(table, column, cells, known) ?? LabelAdvice(table, column, cells, known) ?? Reason(column, cells, known)) is string advice)
            {
                yield return $"{table.Name}: the column {Names.Quote(column.Heading)} was not used{advice}";
            }
        }
    }

    private static string? WeightAdvice(FitTable table, Column column, string[] cells, ICollection<string> known)
    {
        string name = Names.Fold(column.Name), flag = $"--weight-column {(column.Name.Contains(' ') ? $"\"{column.Name}\"" : column.Name)}";
        bool numbersTheRows = cells.Index().All(cell => cell.Item == $"{cell.Index + 1}");
        if (column.Unit is not ("" or "%") || !table.Table.HoldsNumbers(column) || cells.All(cell => cell == "1"))
        {
            return null;
        }

        bool canWeigh = known.Contains("weight") && !table.Has("weight");
        if (Count().IsMatch(name) && !numbersTheRows)
        {
            return $". If it says how many each row stands for, {(canWeigh ? $"add {flag}" : "repeat each row that many times")}.";
        }

        return !(Weight().IsMatch(name) || Table.IsNearWeight(column)) || table.Has("weight") ? null
            : canWeigh ? $". If it holds the weights, add {flag}."
            : ": this fit takes no weights, so every specimen counts once.";
    }

    /// <summary>Labels that are all different would change nothing.</summary>
    private static string? LabelAdvice(FitTable table, Column column, string[] cells, ICollection<string> known) => cells.Distinct().Count() == cells.Length
        ? null
        : Optional.Where(optional => known.Contains(optional.Name) && !table.Has(optional.Name) && Resembles(column, optional.Name, optional.Aliases))
            .Select(optional => $". Name it with --{optional.Name}-column if it {optional.Holds}.").FirstOrDefault();

    private static string? Reason(Column column, string[] cells, ICollection<string> known)
    {
        if (Alternatives.Any(name => known.Contains(name) && column.IsCalled(name)))
        {
            return ": the curves come from another column.";
        }

        // Marks that are all unset, and labels that are all different, would change nothing in any fit.
        bool isLabel = column.IsCalled("motion") || column.IsCalled("scenario");
        bool matters = isLabel ? cells.Distinct().Count() is int labels && labels > 1 && labels < cells.Length : cells.Any(cell => cell is not ("" or "0"));
        return Standard.Where(standard => matters && column.IsCalled(standard.Name)).Select(standard => $": {standard.Reason}.").FirstOrDefault();
    }

    private static bool Resembles(Column column, string name, string[] aliases)
    {
        string stem = Affix().Replace(Names.Fold(column.Name), "");
        return aliases.Contains(stem) || Names.Near(stem, name);
    }

    [GeneratedRegex(
        @"^(n|nb|num|no\.?|number|(\w+_)?counts?|freq(uency|uencies)?|qty|quantity|tally|repeats|total"
            + @"|((n|nb|num|no\.?|number)_?(of_)?)?(buildings|analyses|trials|specimens|cases|records|runs|samples|obs|observations|tests|walls))$")]
    private static partial Regex Count();

    [GeneratedRegex(@"^(w|wgt|wts|(\w+_)?shares?|weighting|((hazard|scenario|sample|sampling|record|row|rel|relative)_)?weights?(_factor)?)$")]
    private static partial Regex Weight();

    [GeneratedRegex(@"^(is|was|has|right|ground|limit)_|_(id|no|number|name|label|flag)$|\?$")]
    private static partial Regex Affix();
}
