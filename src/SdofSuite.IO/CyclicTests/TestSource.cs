using System.Globalization;
using SdofSuite.Calibration;

namespace SdofSuite.IO.CyclicTests;

/// <summary>The channels of one laboratory file, whether it is a table or JSON, and the choice among them.</summary>
internal sealed class TestSource
{
    /// <summary>Only so many of the lines above a table, and of the comments in and below it, are searched for units.</summary>
    private const int MostRemarks = 2000;

    public TestSource(TextFile file, LaboratoryOptions reading)
    {
        File = file;
        if (JsonDocuments.Recognises(file))
        {
            var json = new JsonChannels(file);
            (Channels, Units) = (json.Channels, new UnitStatements(json.Remarks));
            return;
        }

        Table table = ReadTable(file, reading);
        Channels = WithoutCount(table);
        Units = new UnitStatements(RemarksOf(table));
    }

    public TextFile File { get; }

    public Channel[] Channels { get; }

    public UnitStatements Units { get; }

    /// <summary>Whether nothing but their order tells its columns apart.</summary>
    public bool IsBare => Channels.All(channel => channel.Column is { Heading: "", Unit: "" });

    /// <summary>A first column of times or step numbers: so headed, or else never falling while the one or two others reverse.</summary>
    public Channel? Clock
    {
        get
        {
            if (!IsBare)
            {
                return Channels.FirstOrDefault(channel => channel.Column.IsCalled("time") || Dimension.Time.SizeOf(channel.Column.Unit) is not null);
            }

            return Channels.Length is 2 or 3 && Channels[0].NeverFalls && Channels.Skip(1).All(channel => channel.Reverses) ? Channels[0] : null;
        }
    }

    /// <summary>The one channel beside any clock; null if there are more.</summary>
    public Channel? OnlyChannel => Channels.Length <= 2 && Channels.Except([Clock]).ToArray() is [var only] ? only : null;

    public bool Offers(ChannelRole[] roles) => Channels.Any(channel => roles.Any(role => role.Suits(channel.Column)));

    /// <summary>By its heading, or by its number from 1.</summary>
    public Channel Named(string name, ChannelRole role) => Only([.. Channels.Where(channel => channel.Column.IsCalled(name))], role)
        ?? (int.TryParse(name, CultureInfo.InvariantCulture, out int number) ? Channels.ElementAtOrDefault(number - 1) : null)
        ?? throw Missing(name, role);

    /// <summary>The likeliest channel for the first of the roles that has any.</summary>
    public Channel? Find(ChannelRole[] roles) => roles.Select(Find).FirstOrDefault(channel => channel is not null);

    public InputException Missing(string name, ChannelRole role)
    {
        string advice = Channels.Any(channel => channel.Column.Heading != "")
            ? $"{Names.Suggest(name, Channels.Select(channel => channel.Column.Heading), "Columns found")} Name yours with {role.Flag}."
            : $"Add a row of headings, or give its number with {role.Flag}.";
        string elsewhere = role == ChannelRole.Force && Channels.Length == 1 ? " If the forces are in another file, name it with --force-file." : "";
        return new InputException(File.Name, $"there is no column {Names.Quote(name)}. {advice}{elsewhere}");
    }

    private static Table ReadTable(TextFile file, LaboratoryOptions reading)
    {
        string[] expected = reading.DisplacementColumn is string given && !int.TryParse(given, CultureInfo.InvariantCulture, out _)
            ? [given]
            : ["top_displacement", .. ChannelRole.Displacement.Names, .. ChannelRole.Displacement.Symbols, .. ChannelRole.Drift.Names];
        try
        {
            return new Table(file, expected);
        }
        catch (InputException) when (file.Text.Length < Limits.Cells)
        {
            // The line above the numbers does not fit them as headings, so it may be a title.
            if (BelowTitle(file) is { } table)
            {
                return table;
            }

            throw;
        }
    }

    /// <summary>Null unless the file is a table without headings, under a line that does not try to name its columns.</summary>
    private static Table? BelowTitle(TextFile file)
    {
        try
        {
            var table = new Table(file);
            string title = table.Preamble.LastOrDefault(line => line.Trim() != "") ?? "";
            bool namesColumns = ChannelRole.Movements.Any(role => role.IsMentionedBy(title)) || title.AsSpan().ContainsAny('(', '[');
            bool skipsData = table.Preamble.Any(line => line.TrimStart(' ', '\t', '-', '.') is [>= '0' and <= '9', ..]);
            return table.HasHeadings || namesColumns || skipsData ? null : table;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static IEnumerable<string> RemarksOf(Table table)
    {
        foreach ((int index, string line) in table.Preamble.Take(MostRemarks).Index())
        {
            // This refuses a unit that is scaled by a factor.
            _ = StatedUnit.In(table.File, index + 1, line);
        }

        // The headings speak only for their own columns.
        bool IsHeadings(string line) => table.HasHeadings && table.Columns.All(column => line.Contains(column.Heading, StringComparison.Ordinal));
        IEnumerable<string> above = table.Preamble.Where(line => !IsHeadings(line) || UnitStatements.Declares(line));
        IEnumerable<string> below = table.File.Lines().Skip(table.Preamble.Count).Where(RowSplitter.IsComment);
        return above.Take(MostRemarks).Concat(below.Take(MostRemarks));
    }

    /// <summary>In a single column, only its value tells the number of readings from a first reading.</summary>
    private static Channel[] WithoutCount(Table table)
    {
        Channel[] channels = Channel.Of(table);
        int following = table.Rows.Count - 1;
        if (channels is not [var only] || following < CyclicTest.FewestRows || table.Rows[0][0] != following.ToString(CultureInfo.InvariantCulture))
        {
            return channels;
        }

        table.File.Notes.Add($"{table.File.Place(table.Rows[0].Line)}: {following} is the number of readings that follow, and is not read as one.");
        return [only.WithoutFirst()];
    }

    /// <summary>The likeliest channel. A tie is refused, and any other choice that the names do not settle gets a warning.</summary>
    private Channel? Find(ChannelRole role)
    {
        Channel[][] ranked = role.Rank(Channels);
        if (Only(ranked.FirstOrDefault([]), role) is not { } chosen)
        {
            return null;
        }

        Channel[] rivals = [.. ranked.Skip(1).SelectMany(group => group).Where(rival => !role.Settles(chosen.Column, rival.Column))];
        if (rivals.Length > 0 || role.IsDoubtful(chosen.Column))
        {
            string doubt = rivals.Length > 0
                ? $"{Channel.Listed(rivals, "or")} could be it too"
                : $"by its name it may not be the specimen's whole lateral {role.Noun}";
            File.Warnings.Add($"{File.Name}: {chosen.Label} is taken as the {role.Noun}, but {doubt}. Choose by name or number with {role.Flag}.");
        }

        return chosen;
    }

    private Channel? Only(Channel[] found, ChannelRole role) => found.Length > 1
        ? throw new InputException(
            File.Name, $"{Channel.Listed(found, "and")} could each be the {role.Noun}. Choose one by name or number with {role.Flag}.")
        : found.FirstOrDefault();
}
