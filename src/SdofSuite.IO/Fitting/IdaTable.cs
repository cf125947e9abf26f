using SdofSuite.Fragility;

namespace SdofSuite.IO.Fitting;

/// <summary>What it means that a record's demands end early, with no mark of a collapse.</summary>
internal enum EarlyEnd
{
    Collapsed,
    Survived,
}

/// <summary>The records of a table of incremental analyses, in the units of its first columns.</summary>
internal sealed class IdaTable(FitTable table, IdaLayout layout)
{
    private readonly List<string> padded = [];

    /// <summary>Unless told, an early end is a collapse, but not in a table that marks its collapses.</summary>
    public IdaGroup[] Groups(IReadOnlyList<RowGroup> groups, EarlyEnd? asked)
    {
        Trace[][] traces = [.. groups.Select(group => layout.RecordsIn(group.Rows).Select(Read).Where(trace => trace.Runs.Count > 0).ToArray())];
        Trace[] all = [.. traces.SelectMany(group => group)];
        if (all.Length == 0)
        {
            throw new InputException(table.Name, "there is nothing to fit: no record has a demand at an intensity above zero.");
        }

        Dictionary<Trace, double> early = traces.SelectMany(EndingEarly).ToDictionary();
        EarlyEnd meaning = asked ?? (all.Any(trace => trace.IsMarked) ? EarlyEnd.Survived : EarlyEnd.Collapsed);
        table.Table.File.Notes.Add($"{table.Name}: read {all.Length} records, as {layout.Description}.");
        WarnOf(all, [.. all.Where(early.ContainsKey)], asked, meaning);
        IdaRecord RecordOf(Trace trace) => meaning == EarlyEnd.Collapsed && early.TryGetValue(trace, out double collapse)
            ? new IdaRecord(trace.Name, [.. trace.Runs, (collapse, null)]) { CollapseIsAssumed = true }
            : new IdaRecord(trace.Name, trace.Runs);
        return [.. groups.Zip(traces, (group, own) => new IdaGroup(group.Name, [.. own.Select(RecordOf)]))];
    }

    private static bool IsCollapse(string cell) => CloudTable.IsCollapse(cell) || Names.Fold(cell) is "c" or "fail" or "failed";

    private static bool IsMissing(Row row, Column column) => FitTable.IsMissing(row, column) || row[column.Index] == "#N/A";

    private static double InUnitOf(Column all, Column own, double value) =>
        own.Unit != all.Unit && ColumnUnit.Ratio(own.Unit, all.Unit) is double ratio ? Numbers.Tidy(value * ratio) : value;

    /// <summary>
    /// Each record that ends early, with the intensity at which it would have collapsed. That is the next level if there is one. Otherwise it is just
    /// past the last run, which a search for collapse leaves as the strongest that stood.
    /// </summary>
    private IEnumerable<(Trace Trace, double Collapse)> EndingEarly(Trace[] traces)
    {
        double[] levels = [.. traces.SelectMany(trace => trace.Runs).Select(run => run.Intensity).Distinct().Order()];
        bool oneGrid = !layout.SharesDemands && traces.All(trace => levels.ElementAtOrDefault(trace.Runs.Count - 1) == trace.Highest);
        bool stoppedAtTop = layout.SharesLevels || oneGrid || traces.Count(trace => trace.Highest == levels[^1]) > 1;
        double largestDemand = traces.SelectMany(trace => trace.Runs).Max(run => run.Demand) ?? 0;
        bool EndsEarly(Trace trace) => layout.SharesDemands
            ? trace.Runs.Max(run => run.Demand) < largestDemand || trace.Runs.Count(run => run.Intensity == trace.Highest) > 1
            : trace.NextLevel is not null || trace.Highest < levels[^1] || !stoppedAtTop;
        return from trace in traces
               where !trace.IsMarked && EndsEarly(trace)
               select (trace, trace.NextLevel ?? (oneGrid ? levels[trace.Runs.Count] : Math.BitIncrement(trace.Highest)));
    }

    private Trace Read((string Name, IdaCells[] Runs) record)
    {
        List<(double Intensity, double? Demand)> runs = [];
        List<double> empty = [];
        RefuseRepeats(record.Name, record.Runs);
        foreach (IdaCells cells in record.Runs)
        {
            bool collapsed = IsFlagged(cells.Row) || IsCollapse(cells.Row[cells.Demand.Index]);
            if (IntensityOf(cells) is not double intensity)
            {
                // A mark below a record's own intensities says that it collapsed past the last of them.
                bool endsHere = (collapsed || IsCollapse(cells.Row[cells.Intensity.Index])) && runs is [.., (_, not null)];
                runs.AddRange(endsHere ? [(Math.BitIncrement(runs.Max(run => run.Intensity)), null)] : []);
            }
            else if (collapsed)
            {
                runs.Add((intensity, null));
            }
            else if (IsMissing(cells.Row, cells.Demand))
            {
                empty.Add(intensity);
            }
            else
            {
                runs.Add((intensity, InUnitOf(layout.Demand, cells.Demand, CloudTable.DemandIn(table, cells.Row, cells.Demand))));
            }
        }

        runs = [.. runs.OrderBy(run => run.Intensity).ThenBy(run => run.Demand ?? double.PositiveInfinity)];
        empty.AddRange(RemovePadding(record.Name, runs));
        double last = runs.Count == 0 ? 0 : runs[^1].Intensity;
        return new Trace(record.Name, runs, empty.Where(level => level > last).Min(level => (double?)level), empty.Exists(level => level < last));
    }

    /// <summary>The column of collapses holds 0 and 1, or a word for each run's status.</summary>
    private bool IsFlagged(Row row)
    {
        if (layout.Collapsed is not { } column)
        {
            return false;
        }

        string cell = row[column.Index];
        bool stood = Names.Fold(cell) is "" or "ok" or "completed" or "complete" or "converged" or "stable" or "survived" or "no_collapse";
        return !stood && (IsCollapse(cell) || table.YesOrNo(row, column));
    }

    /// <summary>
    /// Several results at one level are of several structures, storeys or directions, and would be merged into one record. Only at its end
    /// may a curve stay level.
    /// </summary>
    private void RefuseRepeats(string name, IdaCells[] runs)
    {
        double? LevelOf(IdaCells run) => !layout.SharesDemands ? IntensityOf(run)
            : NumberCells.IsAmount(run.Row[run.Demand.Index]) ? table.Measures.Number(run.Row, run.Demand)
            : null;
        string ResultOf(IdaCells run) => run.Row[(layout.SharesDemands ? run.Intensity : run.Demand).Index];
        IdaCells[]? clash = runs.Where(run => NumberCells.IsAmount(ResultOf(run)))
            .GroupBy(LevelOf).Where(level => level.Key is not null).OrderBy(level => level.Key).SkipLast(1)
            .Select(level => level.DistinctBy(ResultOf).ToArray())
            .FirstOrDefault(results => results.Length > 1);
        if (clash is not [{ Row: var first }, { Row: var second }, ..])
        {
            return;
        }

        Column? label = table.Unused.FirstOrDefault(column => column.Heading != "" && first[column.Index] != second[column.Index]);
        string fix = label is null ? "Split the table with --by" : $"Split the table with --by {Names.Quote(label.Heading)}";
        throw new InputException(
            table.Table.File.Place(second.Line),
            $"the record {Names.Quote(name)} has another result at this level on line {first.Line}. {fix}, or keep one row for each level.");
    }

    /// <summary>Null for no intensity, and for the zero at which a curve starts.</summary>
    private double? IntensityOf(IdaCells cells)
    {
        if (cells.Level is double level)
        {
            return level > 0 ? InUnitOf(layout.Intensity, cells.Intensity, level) : null;
        }

        bool absent = IsMissing(cells.Row, cells.Intensity) || IsCollapse(cells.Row[cells.Intensity.Index]);
        if (absent && !layout.SharesDemands && TableLayout.LooksNumeric(cells.Row[cells.Demand.Index]))
        {
            throw new InputException(table.Table.Place(cells.Row, cells.Intensity), "there is a demand, but no intensity. Fill it in, or remove the demand.");
        }

        return absent || table.Measures.Number(cells.Row, cells.Intensity) == 0
            ? null
            : InUnitOf(layout.Intensity, cells.Intensity, table.Positive(cells.Row, cells.Intensity, "intensity"));
    }

    /// <summary>A matrix that was filled with zeros keeps them past a record's last run. Gives their intensities.</summary>
    private double[] RemovePadding(string name, List<(double Intensity, double? Demand)> runs)
    {
        int end = runs.FindLastIndex(run => run.Demand != 0) + 1;
        if (end == 0 || end == runs.Count)
        {
            return [];
        }

        double[] levels = [.. runs[end..].Select(run => run.Intensity)];
        runs.RemoveRange(end, levels.Length);
        padded.Add(name);
        return levels;
    }

    private void WarnOf(Trace[] all, Trace[] early, EarlyEnd? asked, EarlyEnd meaning)
    {
        if (padded.Count > 0)
        {
            table.Warn($"{padded.Count} of {all.Length} records, such as {Names.Quote(padded[0])}, end in demands of zero, which were taken as empty cells.");
        }

        if (early.Length == 0 && asked is not null)
        {
            table.Warn("--early-end changes nothing: every record reaches the highest intensity, or has its collapse marked.");
        }

        if (early.Length == 0 || asked is not null)
        {
            return;
        }

        string text = $"{early.Length} of {all.Length} records, such as {Names.Quote(early[0].Name)}, end early with no mark of a collapse. "
            + (meaning == EarlyEnd.Collapsed
                ? "They were taken to have collapsed there; if their analyses were only stopped, give --early-end survived."
                : "Others have such a mark, so these were taken to have survived; if they collapsed, give --early-end collapsed.");

        // Empty cells from one level on are the usual way to write a collapse, unless cells are empty elsewhere too.
        if (meaning == EarlyEnd.Collapsed && early.All(trace => trace.NextLevel is not null) && !all.Any(trace => trace.HasGaps))
        {
            table.Table.File.Notes.Add($"{table.Name}: {text}");
        }
        else
        {
            table.Warn(text);
        }
    }

    /// <summary>A record's runs as the table has them, and the first level past them at which its cell is empty.</summary>
    private sealed record Trace(string Name, List<(double Intensity, double? Demand)> Runs, double? NextLevel, bool HasGaps)
    {
        public double Highest => Runs[^1].Intensity;

        public bool IsMarked => Runs.Exists(run => run.Demand is null);
    }
}
