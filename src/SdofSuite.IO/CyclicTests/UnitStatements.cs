using System.Text.RegularExpressions;

namespace SdofSuite.IO.CyclicTests;

/// <summary>The units that a laboratory file states away from its headings, as in "units: kips, in" or "Displacement in mm".</summary>
internal sealed partial class UnitStatements
{
    /// <summary>Only so much of a line is searched.</summary>
    private const int LongestLine = 1000;

    /// <summary>Each unit with the words that led up to it.</summary>
    private readonly List<(string Subject, string Unit)> statements = [];

    public UnitStatements(IEnumerable<string> lines)
    {
        foreach (string line in lines.Select(line => line[..Math.Min(line.Length, LongestLine)].Replace('_', ' ')).Distinct())
        {
            if (Declares(line) || MentionsRole(line))
            {
                Read(line);
            }
        }
    }

    /// <summary>Whether a line or a key says that it gives units.</summary>
    public static bool Declares(string text) => Declaration().IsMatch(text.Replace('_', ' '));

    /// <summary>
    /// The units of different sizes that are stated for a column. Those that name the column come before those that name its
    /// role, and these before those of the whole file.
    /// </summary>
    public string[] For(Column column, ChannelRole role, Dimension dimension)
    {
        int Closeness(string subject) =>
            column.Name.Length > 1 && Names.Fold(subject).Contains(Names.Fold(column.Name), StringComparison.Ordinal) ? 2
            : OtherQuantity().IsMatch(subject) ? -1
            : role.IsMentionedBy(subject) ? 1
            : 0;
        IEnumerable<string>? closest = statements
            .Where(statement => LaboratoryUnits.SizeOf(dimension, statement.Unit) is not null && !Axial().IsMatch(statement.Subject))
            .GroupBy(statement => Closeness(statement.Subject), statement => statement.Unit)
            .Where(group => group.Key >= 0)
            .MaxBy(group => group.Key);
        return [.. closest?.DistinctBy(unit => LaboratoryUnits.SizeOf(dimension, unit)) ?? []];
    }

    private static bool MentionsRole(string text) => ChannelRole.Movements.Concat(ChannelRole.Loads).Any(role => role.IsMentionedBy(text));

    /// <summary>Whether a word is the unit of readings, and not that of one value ("200 kN", "Height (m): 2.5") or the preposition "in".</summary>
    private static bool IsUnitOfReadings(string unit, string before, string after) =>
        LaboratoryUnits.IsKnown(unit) && !Names.Same(unit, "ratio") && !EndsWithNumber().IsMatch(before) && !StartsWithValue().IsMatch(after)
        && !(Names.Same(unit, "in") && StartsWithWord().IsMatch(after));

    private void Read(string line)
    {
        List<(string Subject, string Unit)> found = [];
        string subject = "";
        int subjectStart = 0;
        foreach (Match word in Word().Matches(line))
        {
            int end = word.Index + word.Length;
            string before = line[..word.Index];
            if (!IsUnitOfReadings(word.Value, before, line[end..]))
            {
                continue;
            }

            // In "displacement and force in mm and kN" the second unit has the subject of the first.
            string lead = line[subjectStart..word.Index];
            bool continuesList = found.Count > 0 && OnlyConjunction().IsMatch(lead);
            subject = continuesList ? subject : lead;
            subjectStart = end;
            if (continuesList || Declares(before) || (MentionsRole(lead) && Introduction().IsMatch(lead)))
            {
                found.Add((subject, word.Value));
            }
        }

        // A system of units is named as a moment is: "units: kip-in".
        if (found is [var only] && !ChannelRole.Moment.IsMentionedBy(only.Subject) && only.Unit.Contains('-')
            && LaboratoryUnits.PartsOf(only.Unit) is (string force, string length))
        {
            found.AddRange([(only.Subject, force), (only.Subject, length)]);
        }

        statements.AddRange(found);
    }

    /// <summary>A "test unit" is a specimen, and a "masonry unit" a brick.</summary>
    [GeneratedRegex(
        @"(?<!(?i:test|masonry|brick)\s)(\b|(?<=\p{Ll})(?=U))(?i:units?|unidad(es)?|unidades?|unités?|unità|einheit(en)?|uom)(?!\p{Ll}|\s(?i:weight))"
        + @"|(?i:\b(values|data|readings|measurements)\s+(are\s+)?(given\s+)?in\b)")]
    private static partial Regex Declaration();

    /// <summary>A word or a symbol, with the parts of a product or a quotient kept together.</summary>
    [GeneratedRegex(@"(?i:(?:[km]?n|kips?|k|lb[fs]?|tf|kgf)[-.*·](?:[mc]?m|in|ft)|(?:in|ft)-(?:kips?|lb[fs]?))\b|%|\p{L}[\p{L}\d²]*(?:/[\p{L}\d²]+)*")]
    private static partial Regex Word();

    [GeneratedRegex(@"\d[ -]?$")]
    private static partial Regex EndsWithNumber();

    [GeneratedRegex(@"^\.?[)\]]?""?(\s*[:=,;\t]\s*""?|\s+)[-+]?\.?\d+(?![\d]*\s*[:)=])")]
    private static partial Regex StartsWithValue();

    [GeneratedRegex(@"^( +(?!and\b)|[-:]\s*| *[(\[])[\p{L}%]", RegexOptions.IgnoreCase)]
    private static partial Regex StartsWithWord();

    [GeneratedRegex(@"^\W*(and|y|et|und|e)?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex OnlyConjunction();

    [GeneratedRegex(@"([(\[:=,;\t]|\bin)[\s""]*$", RegexOptions.IgnoreCase)]
    private static partial Regex Introduction();

    /// <summary>What else a file may give a unit for.</summary>
    [GeneratedRegex("height|width|thick|depth|size|diamet|span|geometr|dimension|section|material|stress|modulus|weight|mass", RegexOptions.IgnoreCase)]
    private static partial Regex OtherQuantity();

    [GeneratedRegex("axial|vertical|gravity|precompress", RegexOptions.IgnoreCase)]
    private static partial Regex Axial();
}
