using SdofSuite.IO.Results;

namespace SdofSuite.IO.Records.Plain;

/// <summary>Sorts the columns of a plain record into its times, its channels, and what is passed over.</summary>
internal sealed class PlainColumns
{
    /// <summary>A recording's three components with their velocities and displacements. Wider tables hold separate records.</summary>
    private const int MostCompared = 9;

    private readonly SampleGrid grid;
    private readonly bool keepsIntegrals;
    private readonly Column[] namedTimes;

    /// <summary>The columns of numbers, but for times and row numbers.</summary>
    private readonly Column[] series;

    public PlainColumns(SampleGrid grid, RecordOptions options)
    {
        this.grid = grid;
        keepsIntegrals = options.KeepsIntegrals;
        if (Table.Columns[0].IsCalled("period") || Table.Columns[0].IsCalled("frequency"))
        {
            throw new InputException(File.Name, $"a table against {Names.Quote(Table.Columns[0].Heading)} is a spectrum. Use the acceleration record.");
        }

        namedTimes = NamedTimes();
        Column[] others = [.. Table.Columns.Except(namedTimes).Where(column => HoldsNumbers(column) && !IsCounter(column))];
        bool firstIsTime = namedTimes.Length == 0 && options.Layout != RecordLayout.Rows && others.Length > 1 && MostlyRises(others[0]);
        Time = firstIsTime ? others[0] : namedTimes.FirstOrDefault();
        series = firstIsTime ? others[1..] : others;
    }

    public Column? Time { get; }

    /// <summary>The columns that release 0.2.0 took for channels.</summary>
    public Column[] EarlierChannels =>
        [.. series.Where(column => !ColumnNames.IsEnglishVelocityOrDisplacement(column.Name) && !RecordHeader.IsVelocityOrLength(column.Unit))];

    /// <summary>Whether there are several values on a line and nothing else, so that they could be successive samples.</summary>
    public bool MayBeWrapped => series.Length == grid.Width && grid.Width > 1;

    private Table Table => grid.Table;

    private TextFile File => Table.File;

    /// <summary>Null if there is no column of times.</summary>
    public double? TimeStep()
    {
        if (Time is not { } time)
        {
            return null;
        }

        double size = time.Unit == "" ? 1 : Dimension.Time.SizeOf(RecordHeader.Respell($"/{time.Unit}")[1..])
            ?? throw new InputException(File.Name, $"the time column is in {Names.Quote(time.Unit)}. {Dimension.Time.Advice}");
        if (grid.Rows < 2)
        {
            throw new InputException(File.Name, "a record needs at least 2 samples. Check that the file is whole.");
        }

        RefuseOtherTimes(time);
        return EvenTimes.StepOf(
            Array.ConvertAll(grid.NumbersOf(time), value => value * size),
            size * grid.LastPlaceOf(time),
            (row, problem) => new InputException(grid.Place(row, time), $"{problem} Restore any missing row, or resample the record to an even step."));
    }

    /// <summary>The columns of acceleration. Without a <paramref name="timeStep"/>, the others are told only by their headings.</summary>
    public Column[] Channels(double? timeStep)
    {
        Column[] named = [.. series.Where(column => !IsNamedOtherwise(column))];
        Column[] integrals = timeStep > 0 && series.Length <= MostCompared ? [.. named.Where(column => IsIntegral(column, timeStep.Value))] : [];
        Column[] channels = [.. named.Except(integrals)];
        if (keepsIntegrals && EarlierChannels.Except(channels).ToArray() is [_, ..] kept)
        {
            File.Warnings.Add($"{SavedRun.Misreading} takes {List(kept)} of {File.Name} as acceleration, which it is not. "
                + "Run it again with motions.input = \"outcrop\", which makes it follow the headers.");
            return EarlierChannels;
        }

        if (channels.Length == 0)
        {
            string headings = string.Join(", ", Table.Columns.Take(20).Select(column => column.Heading));
            throw new InputException(File.Name, $"none of the columns ({headings}) is an acceleration. Use the acceleration record.");
        }

        if (channels.Length < series.Length)
        {
            string why = integrals.Length > 0 ? ", which by their numbers are integrals of another column" : "";
            File.Notes.Add($"{File.Name}: passed over velocity or displacement in {List(series.Except(channels))}{why}.");
        }

        Column[] doubtful = [.. channels.Where(column => !IsNamedAcceleration(column) && !Components.HasDirection(column.Name))];
        if (doubtful.Length > 0 && channels.Any(column => ColumnNames.IsAcceleration(column.Name)))
        {
            File.Warnings.Add($"{File.Name}: the values in {List(doubtful)} were read as acceleration, though unlike those beside them they are not headed so. "
                + "If they are something else, choose the channel.");
        }

        return channels;
    }

    private static string List(IEnumerable<Column> columns) =>
        string.Join(", ", columns.Take(20).Select(column => $"column {(column.Heading == "" ? $"{column.Index + 1}" : Names.Quote(column.Heading))}"));

    private static bool HasAccelerationUnit(Column column) => Dimension.Acceleration.SizeOf(RecordHeader.Respell(column.Unit)) is not null;

    private static bool IsNamedAcceleration(Column column) => HasAccelerationUnit(column) || ColumnNames.IsAcceleration(column.Name);

    private static bool IsNamedOtherwise(Column column) => RecordHeader.IsVelocityOrLength(RecordHeader.Respell(column.Unit))
        || (ColumnNames.IsVelocityOrDisplacement(column.Name) && !HasAccelerationUnit(column));

    private bool IsIntegral(Column column, double timeStep) => !IsNamedAcceleration(column)
        && series.Any(source => source != column && Integrals.IsIntegral(grid.NumbersOf(column), grid.NumbersOf(source), timeStep));

    /// <summary>A T that does not rise is the transverse component, as in "L, T, V".</summary>
    private Column[] NamedTimes() => [.. Table.Columns.Where(column =>
        ColumnNames.IsTime(column.Name) && !(column.Index > 0 && column.IsCalled("t") && Table.HoldsNumbers(column) && !MostlyRises(column)))];

    /// <summary>Programs that export several series repeat the times beside each. Other times mean that the record goes on in further columns.</summary>
    private void RefuseOtherTimes(Column time)
    {
        const int FewestTellingRows = 9;
        bool RisesAlike(Column column) => Advance(time) is double step && Advance(column) is double own && Math.Abs(own - step) < 0.01 * step;
        Column? other = namedTimes.FirstOrDefault(column => !grid.NumbersOf(column).AsSpan().SequenceEqual(grid.NumbersOf(time)));
        Column[] channels = [.. series.Where(column => !IsNamedOtherwise(column))];
        if ((other ?? (channels.Length > 1 && grid.Rows >= FewestTellingRows ? channels.FirstOrDefault(RisesAlike) : null)) is { } second)
        {
            throw new InputException(grid.Place(0, second), "this is a second column of times. Keep one, with a row for each time.");
        }
    }

    /// <summary>A column of remarks is passed over in silence, but not a channel that has lost its values.</summary>
    private bool HoldsNumbers(Column column)
    {
        bool holds = Table.HoldsNumbers(column);
        if (!holds && (HasAccelerationUnit(column) || Names.Same(Table.Rows[0][column.Index], "NaN")))
        {
            File.Warnings.Add($"{grid.Place(0, column)}: this column holds no numbers, and was left out.");
        }

        return holds;
    }

    /// <summary>A first column that numbers the rows, as spreadsheets and pandas write.</summary>
    private bool IsCounter(Column column)
    {
        bool CountsFrom(int start) => Table.Rows.Index().All(row => Numbers.TryParse(row.Item[0], out double number) && number == start + row.Index);
        return column is { Index: 0, Unit: "" } && grid.Width > 1 && grid.Rows > 2 && (CountsFrom(0) || CountsFrom(1));
    }

    /// <summary>Loose, so that a time column with a fault is reported as that.</summary>
    private bool MostlyRises(Column column) =>
        grid.NumbersOf(column) is { Length: > 1 } values && values.Skip(1).Where((value, i) => value > values[i]).Count() >= 0.9 * (values.Length - 1);

    /// <summary>The mean rise from row to row of a column that rises; null for any other.</summary>
    private double? Advance(Column column) => MostlyRises(column) ? (grid.NumbersOf(column)[^1] - grid.NumbersOf(column)[0]) / (grid.Rows - 1) : null;
}
