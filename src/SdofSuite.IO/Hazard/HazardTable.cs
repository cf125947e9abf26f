using SdofSuite.IO.Curves;

namespace SdofSuite.IO.Hazard;

/// <summary>A plain hazard table, with a row for each level. Columns 'site' and 'imt' may tell several curves apart.</summary>
internal sealed class HazardTable(Table table, HazardOptions options)
{
    /// <summary>Between two columns that say the same thing. It leaves room for rounding, and for an annual probability taken as a rate.</summary>
    private const double LargestMismatch = 0.1;

    private static readonly string[] PerYear = ["", "1/yr", "1/year", "1/y", "1/a", "/yr", "/year", "/y", "/a", "per_year"];
    private static readonly string[] InYears = ["", "yr", "yrs", "year", "years", "y", "a"];

    private readonly TextFile file = table.File;
    private readonly HazardChoice choice = new(table.File, options);
    private readonly OpenQuakeHeader header = new(table.File);
    private readonly Column? sites = table.Find("site");
    private readonly Column? spans = table.Find("investigation_time");
    private readonly double? yearsInTitles = HazardColumns.YearsInTitles(table);

    public HazardPoints Read()
    {
        (Row[] rows, string site) = RowsOfSite();
        Column? measures = IntensityCells.MeasureColumn(table);
        rows = choice.OfMeasure(rows, row => RowLabels.Text(row, measures));
        FrequencyColumn frequency = HazardColumns.Frequency(table, options);
        CheckSpanIsNeeded(frequency);
        Column intensity = HazardColumns.Intensity(table, options, frequency.Column);
        var levels = new IntensityCells(table, intensity, MeasureText.Parse(intensity.Heading) is null ? "" : intensity.Heading, options.Axis);
        HazardPoint[] points =
            [.. rows.Select(row => new HazardPoint(levels.Number(row), levels.Size(row), RateOf(row, frequency, choice), file.Place(row.Line)))];

        FrequencyColumn[] others = [.. HazardColumns.Recognised(table).Where(other => other.Column.Index != frequency.Column.Index)];
        Column[] repeats = [.. others.Where(other => Repeats(other, rows, points)).Select(other => other.Column)];
        Column[] aside = [.. table.Columns.Where(column => column != intensity && IsAside(column))];
        IdleColumns.Note(table, aside);
        Column? usedSpans = frequency.Kind == FrequencyKind.Poe ? spans : null;
        IdleColumns.Report(table, [sites, usedSpans, frequency.Column, .. levels.Columns, .. repeats, .. aside], ["site", "unit"]);
        return new HazardPoints(levels.AxisOf(rows), site, points);
    }

    /// <summary>The hazard on another measure, or a description of the site.</summary>
    private static bool IsAside(Column column) => MeasureText.Parse(column.Heading) is not null || HazardRows.DescribesSite(column);

    private (Row[] Rows, string Site) RowsOfSite()
    {
        if (sites is not null)
        {
            string[] names = [.. table.Rows.Select(row => RowLabels.Text(row, sites)).Distinct()];
            string chosen = choice.Site(names, name => name, name => name);
            return ([.. table.Rows.Where(row => RowLabels.Text(row, sites) == chosen)], chosen);
        }

        const string OneSite = "a plain table holds one site, unless it has a column 'site'.";
        if (options.Site > 1 || options.SiteName is not null)
        {
            throw new InputException(file.Name, $"{OneSite} Drop --hazard-site.");
        }

        if (options.Site is not null)
        {
            file.Warnings.Add($"--hazard-site changes nothing: {OneSite}");
        }

        return ([.. table.Rows], "");
    }

    private void CheckSpanIsNeeded(FrequencyColumn frequency)
    {
        if (frequency.Kind == FrequencyKind.Poe || options.InvestigationTime is null)
        {
            return;
        }

        string problem = $"the column {Names.Quote(frequency.Column.Heading)} needs no --investigation-time. Drop it; --years sets the span of the results.";
        file.Warnings.Add(options.InvestigationTime == 1 ? $"{file.Name}: {problem}" : throw new InputException(file.Name, problem));
    }

    /// <summary>Whether a second column says what the first does, as return periods beside their rates do.</summary>
    private bool Repeats(FrequencyColumn other, Row[] rows, HazardPoint[] points)
    {
        var withoutFlag = new HazardChoice(file, options with { InvestigationTime = null });

        // A probability near 1 is printed too coarsely to give its rate back.
        bool Agrees(Row row, HazardPoint point) => point.Rate == 0 || point.Rate * other.Years > 2
            || Math.Abs(RateOf(row, other, withoutFlag) / point.Rate - 1) <= LargestMismatch;
        try
        {
            return rows.Zip(points).All(pair => Agrees(pair.First, pair.Second));
        }
        catch (InputException)
        {
            // The result does not rest on this column, so one that cannot be read is only reported as unused.
            return false;
        }
    }

    private double RateOf(Row row, FrequencyColumn frequency, HazardChoice span) => frequency.Kind switch
    {
        FrequencyKind.Rate => Amount(row, frequency.Column, PerYear, Quantity.Number(0, 1e6)),
        FrequencyKind.ReturnPeriod => 1 / Amount(row, frequency.Column, InYears, Quantity.Number(1e-6, 1e15)),
        _ => HazardChoice.RateOf(table.Value(row, frequency.Column, Quantity.Fraction(0, 1)), span.Years(frequency.Years ?? StatedSpan(row))),
    };

    private double? StatedSpan(Row row) =>
        spans is null ? header.Number("investigation_time") ?? yearsInTitles : Amount(row, spans, InYears, Quantity.Number(1e-3, 1e5));

    private double Amount(Row row, Column column, string[] units, Quantity range)
    {
        string[] stated = [column.Unit, NumberCells.UnitIn(row[column.Index])];
        return Array.Find(stated, unit => !units.Any(known => Names.Same(known, unit))) is string foreign
            ? throw new InputException(table.Place(row, column), $"this is in {Names.Quote(foreign)}. Give it in {units[1]}.")
            : InputException.At(table.Place(row, column), () => range.Convert(NumberCells.Number(table, row, column), ""));
    }
}
