using System.Text.RegularExpressions;
using SdofSuite.IO.Records.Plain;
using SdofSuite.Numerics;

namespace SdofSuite.IO.Records;

/// <summary>The lines of a record file, counted from 0, with the reading and checking that the formats share. Nothing is sized from a header.</summary>
internal sealed partial class RecordText(TextFile file)
{
    /// <summary>No header line of any format comes near this, so patterns need not look further.</summary>
    private const int LongestHeaderLine = 500;

    /// <summary>Where each line starts, as far as any has been asked for. A long file is not cut into strings, nor searched to tell its format.</summary>
    private readonly List<int> starts = [0];

    private int? end;
    private int? lineCount;

    public TextFile File => file;

    /// <summary>One past the last line that is not blank.</summary>
    public int End => end ??= file.Text.AsSpan().TrimEnd().Count('\n') + 1;

    private int LineCount => lineCount ??= file.Text.AsSpan().Count('\n') + 1;

    /// <summary>A line of a header; empty past the end of the file.</summary>
    public string this[int index] => Has(index) ? Line(index)[..Math.Min(Line(index).Length, LongestHeaderLine)].ToString() : "";

    public static string Clip(string line) => line.Length > LongestHeaderLine ? line[..LongestHeaderLine] : line;

    /// <summary>Puts a space where a negative number touches the one before.</summary>
    public static string Loosen(string line) => Touching().Replace(line, " ");

    /// <summary>Whether the file stops without a line end in a number that is shorter than those just before it, which are all alike.</summary>
    public static bool StopsMidNumber(TextFile file, IEnumerable<string> lastWords)
    {
        int[] tails = [.. lastWords.TakeLast(9).Select(word => word.Contains('.') ? word.Length - word.IndexOf('.') : 0)];
        return tails.Length > 4 && !char.IsWhiteSpace(file.Text[^1]) && tails[..^1].Distinct().Count() == 1 && tails[^1] < tails[0];
    }

    public InputException Error(int index, string problem) => new(file.Place(Math.Min(index, LineCount - 1) + 1), problem);

    public InputException Damaged(int index, string expected) => Error(index, index >= End
        ? $"the file ends before {expected}, so it is cut short. Download it again."
        : $"expected {expected}, but found {Names.Quote(this[index].Trim())}. The file is damaged; download it again.");

    public InputException WrongCount(int countLine, double stated, int found) =>
        Error(countLine, $"the header gives {Numbers.Exact(stated)} samples, but the file holds {found}. Download it again, or correct the header.");

    public InputException CutInNumber() => Error(LineCount, "the file stops in the middle of a number, so it is cut short. Download it again.");

    public InputException NotAcceleration(int index) => RecordHeader.NotAcceleration(file, index + 1, this[index]);

    /// <summary>The first line from <paramref name="from"/> and before <paramref name="to"/> that matches; -1 if none does.</summary>
    public int IndexOf(Regex pattern, int from, int to)
    {
        for (int index = from; index < to && Has(index); index++)
        {
            if (pattern.IsMatch(this[index]))
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>As <see cref="IndexOf"/>, for a line that must be there.</summary>
    public (int Index, Match Match) Find(Regex pattern, int from, int to, string what) => IndexOf(pattern, from, to) is >= 0 and int index
        ? (index, pattern.Match(this[index]))
        : throw Error(from, $"{what} is missing from here on. The file is damaged or cut short; download it again.");

    public string[] Lines(int from, int to) => [.. Enumerable.Range(from, to - from).Select(index => this[index])];

    /// <summary>The stretches of the file that each begin with a matching line.</summary>
    public IEnumerable<(int From, int To)> Sections(Regex start)
    {
        for (int from = IndexOf(start, 0, End), next; from >= 0; from = next)
        {
            next = IndexOf(start, from + 1, End);
            yield return (from, next < 0 ? End : next);
        }
    }

    public double Number(int index, string text, string what) => Numbers.TryParse(text, out double value) ? value : throw Damaged(index, what);

    /// <summary>A block of header numbers that must be whole.</summary>
    public double[] HeaderBlock(int from, int lines, int width, int count, string what) =>
        from + lines <= End && Values(from, from + lines, width) is var values && values.Length == count
            ? values
            : throw Error(from, $"expected {count} {what} from here on. The file is damaged or cut short; download it again.");

    /// <summary>The numbers of a block, which must be as many as the header says on line <paramref name="countLine"/>.</summary>
    public double[] Samples(int from, int to, int? width, double count, int countLine)
    {
        // A small file that claims so many is damaged, and is told so below.
        if (count > Limits.Samples && file.Text.Length > 2 * count)
        {
            throw Limits.Exceeded(file.Name, "samples", Limits.Samples);
        }

        double[] values = Values(from, to, width);
        if (values.Length != count)
        {
            throw WrongCount(countLine, count, values.Length);
        }

        if (to >= LineCount)
        {
            CheckLastNumber(from);
        }

        return values;
    }

    /// <summary>Refuses a file whose last block of numbers, which starts at <paramref name="from"/>, stops in the middle of one.</summary>
    public void CheckLastNumber(int from)
    {
        IEnumerable<int> lastLines = Enumerable.Range(from, Math.Max(0, LineCount - from)).TakeLast(9);
        if (StopsMidNumber(file, lastLines.SelectMany(index => Words(Line(index).ToString()))))
        {
            throw CutInNumber();
        }
    }

    /// <summary>Cuts by column where a line fits fields of <paramref name="width"/>, since they may touch, and at spaces otherwise.</summary>
    public double[] Values(int from, int to, int? width)
    {
        List<double> values = [];
        for (int index = from; index < to && Has(index); index++)
        {
            if (!(width is int columns && TryAddFields(Line(index).TrimEnd(), columns, values)))
            {
                AddWords(index, values);
            }

            if (values.Count > Limits.Samples)
            {
                throw Limits.Exceeded(file.Name, "samples", Limits.Samples);
            }
        }

        return [.. values];
    }

    /// <summary>The provider's peak is an outside check on the units and on the reading. It has few digits, and may be of unrounded data.</summary>
    public void CheckPeak(int index, double? stated, double[] values)
    {
        double peak = Peak.Magnitude(values);
        if (stated is double given && given != 0 && Math.Abs(Math.Abs(given) - peak) > 0.02 * peak + 0.001)
        {
            file.Warnings.Add(
                $"{file.Place(index + 1)}: the header gives a peak of {Numbers.Brief(Math.Abs(given))}, but that of the samples is {Numbers.Brief(peak)}. "
                    + "Check that the file has not been altered.");
        }
    }

    /// <summary>A file that was cut between two channels looks whole otherwise.</summary>
    public void CheckChannelCount(int found, int usual)
    {
        if (found < usual)
        {
            file.Warnings.Add($"{file.Name}: the file holds {found} of the recording's {usual} channels. Check that it is not cut short.");
        }
    }

    private static string[] Words(string line) => Loosen(line).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static bool TryAddFields(ReadOnlySpan<char> line, int width, List<double> values)
    {
        int before = values.Count;
        for (; line.Length >= width && Numbers.TryParse(line[..width], out double value); line = line[width..])
        {
            values.Add(value);
        }

        if (!line.IsEmpty)
        {
            values.RemoveRange(before, values.Count - before);
        }

        return line.IsEmpty;
    }

    /// <summary>Whether the file has such a line. Afterwards its start is known, and so is where the next would start.</summary>
    private bool Has(int index)
    {
        while (starts.Count <= index + 1 && starts[^1] <= file.Text.Length)
        {
            starts.Add(PlainText.EndOfLine(file.Text, starts[^1]) + 1);
        }

        return index + 1 < starts.Count;
    }

    private ReadOnlySpan<char> Line(int index) => Has(index) ? file.Text.AsSpan(starts[index]..(starts[index + 1] - 1)) : [];

    private void AddWords(int index, List<double> values)
    {
        ReadOnlySpan<char> line = Loosen(Line(index).ToString());
        foreach (Range word in line.SplitAny(" \t"))
        {
            if (!line[word].IsEmpty && values.Count <= Limits.Samples)
            {
                values.Add(Numbers.TryParse(line[word], out double value)
                    ? value
                    : throw Error(index, $"{Names.Quote(line[word].ToString())} is not a number. Correct it, or download the record again."));
            }
        }
    }

    [GeneratedRegex(@"(?<=[0-9])(?=-[0-9]{0,9}\.)")]
    private static partial Regex Touching();
}
