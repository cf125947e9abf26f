namespace SdofSuite.IO.Records.Plain;

/// <summary>
/// A header of bare numbers, as DEEPSOIL and eqsig write: the count of samples and the time step, on one line or on two, or the count alone.
/// </summary>
/// <param name="Count">Of the samples.</param>
/// <param name="Step">In s.</param>
/// <param name="End">The offset in the text at which the next line starts.</param>
internal sealed record CountLines(double Count, double? Step, int End)
{
    /// <summary>A smaller number could be a sample that equals the count by chance.</summary>
    private const int SmallestTellingCount = 21;

    private const int LinesRead = 12;

    /// <summary>
    /// Null unless the first numbers from <paramref name="start"/> are such a header. Unless it must be <paramref name="exact"/>, one that cannot
    /// be samples is taken even with a wrong count, so that a file that was cut short is refused for that.
    /// </summary>
    public static CountLines? Find(string text, int start, bool exact)
    {
        Line[] lines = [.. NumericLines(text, start).Take(LinesRead)];
        (CountLines Header, int Lines)[] candidates = [.. Candidates(lines)];
        return candidates.Where(candidate => candidate.Header.CountsWhatFollows(text, lines[candidate.Lines]))
            .Concat(candidates.Where(candidate => !exact && candidate.Header.CannotBeSamples(lines, candidate.Lines)))
            .Select(candidate => candidate.Header)
            .FirstOrDefault();
    }

    private static IEnumerable<(CountLines Header, int Lines)> Candidates(Line[] lines)
    {
        if (lines is [{ Values: [double first, double second] } both, Line next, ..])
        {
            // Two columns may start with a whole time or a row number, but those go on rising.
            bool twoColumns = next.Values.Count == 2;
            if (IsCount(first) && IsStep(second) && !(twoColumns && next.Values[0] >= first))
            {
                yield return (new CountLines(first, second, both.End), 1);
            }

            if (IsStep(first) && IsCount(second) && (!twoColumns || second >= SmallestTellingCount))
            {
                yield return (new CountLines(second, first, both.End), 1);
            }
        }

        if (lines is [{ Values: [double upper] }, { Values: [double lower] } below, _, ..])
        {
            if (IsCount(upper) && IsStep(lower))
            {
                yield return (new CountLines(upper, lower, below.End), 2);
            }

            if (IsStep(upper) && IsCount(lower) && lower >= SmallestTellingCount)
            {
                yield return (new CountLines(lower, upper, below.End), 2);
            }
        }

        if (lines is [{ Values: [double count] } alone, _, ..] && IsCount(count) && count >= SmallestTellingCount)
        {
            yield return (new CountLines(count, null, alone.End), 1);
        }
    }

    private static bool IsCount(double number) => number >= 2 && double.IsInteger(number);

    private static bool IsStep(double number) => Plausible.TimeStep.Allows(number);

    private static IEnumerable<Line> NumericLines(string text, int start)
    {
        foreach ((int from, int to) in PlainText.LinesOf(text, start))
        {
            string excerpt = text[from..Math.Min(to, from + PlainText.LongestExcerpt)].TrimEnd(',', ';', ' ', '\t');
            NumberScanner scanner = excerpt.Count(letter => letter == ',') == 1 && !excerpt.AsSpan().ContainsAny(".;|")
                ? new NumberScanner(' ', DecimalComma: true)
                : NumberScanner.For(excerpt);
            if (NumberScanner.IsNumeric(excerpt))
            {
                yield return new Line(scanner.Parse(excerpt) ?? [], scanner, from, Math.Min(to + 1, text.Length));
            }
        }
    }

    private bool CountsWhatFollows(string text, Line next)
    {
        if (Count > Limits.Samples)
        {
            return false;
        }

        int width = Math.Max(1, next.Values.Count);
        (int rows, int cells) = next.Scanner.Count(text.AsSpan(next.Start), (int)Math.Min(Limits.Cells, (Count + 1) * width));
        return rows == Count || cells == Count;
    }

    /// <summary>The lines below have another shape, or the count towers over the numbers in them.</summary>
    private bool CannotBeSamples(Line[] lines, int own)
    {
        Line[] below = lines[own..];
        bool otherShape = below.Length > 1 && below[0].Values.Count == below[1].Values.Count && below[0].Values.Count != lines[0].Values.Count;
        bool towers = Step is not null && Count >= SmallestTellingCount
            && below.All(line => line.Values.TrueForAll(value => Math.Abs(value) < Count / 10));
        return otherShape || towers;
    }

    private sealed record Line(List<double> Values, NumberScanner Scanner, int Start, int End);
}
