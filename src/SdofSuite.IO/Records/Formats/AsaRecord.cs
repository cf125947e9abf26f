using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records.Formats;

/// <summary>
/// Mexico's standard acceleration file, ASA 2.0: "KEY : /a/b/c" lines with a value for each channel, a ruled heading, then a column for each channel.
/// </summary>
internal static partial class AsaRecord
{
    private const int LongestHeader = 400;
    private const int UsualWidth = 10;

    /// <summary>Some files repeat their last row a few times beyond the stated count.</summary>
    private const int MostSurplusRows = 5;

    public static bool Recognises(RecordText text) => text.IndexOf(Title(), 0, 20) >= 0;

    public static IReadOnlyList<RawChannel> Read(RecordText text)
    {
        int start = text.Find(DataTitle(), 0, LongestHeader, "the line 'DATOS DE ACELERACION'").Index;
        int upperRule = text.Find(Rule(), start, start + 4, "the ruled line above the channels' names").Index;
        int lowerRule = text.Find(Rule(), upperRule + 1, upperRule + 5, "the ruled line below the channels' names").Index;
        int channels = ChannelTitle().Count(text[upperRule + 1]);
        if (channels == 0)
        {
            throw text.Damaged(upperRule + 1, "the headings 'CANAL-1 ...'");
        }

        var header = new Header(text, start, channels);
        string[] names = text[lowerRule - 1].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (lowerRule == upperRule + 2 || names.Length != channels)
        {
            names = header.Items("ORIENTACI") ?? throw text.Damaged(lowerRule - 1, $"the directions of {channels} channels");
        }

        double[] steps = header.NumbersOf("INTERVALO DE MUESTREO")
            ?? header.NumbersOf("VEL. DE MUESTREO")?.Select(rate => 1 / rate).ToArray()
            ?? throw text.Error(0, $"the header has no 'INTERVALO DE MUESTREO' for its {channels} channels. The file is damaged; download it again.");
        double[][] columns = ReadColumns(text, header, lowerRule + 1, channels);
        if (header.NumbersOf("ACEL. MAX.(") is { } peaks)
        {
            foreach ((double peak, double[] values) in peaks.Zip(columns))
            {
                text.CheckPeak(header.LineOf("ACEL. MAX.("), peak, values);
            }
        }

        string? unit = header.Text("UNIDADES DE LOS DATOS").Split([' ', '('], StringSplitOptions.RemoveEmptyEntries).FirstOrDefault();
        return [.. names.Select((name, i) => new RawChannel(name, columns[i], unit, steps[i], Components.IsVertical(name)))];
    }

    private static double[][] ReadColumns(RecordText text, Header header, int first, int channels)
    {
        const string CountKey = "NUM. TOTAL DE MUESTRAS";
        int rows = Math.Max(0, text.End - first);
        if ((long)rows * channels > Limits.Cells)
        {
            throw Limits.Exceeded(text.File.Name, "cells", Limits.Cells);
        }

        double[]? counts = header.NumbersOf(CountKey);
        if (counts is not null && (rows < counts.Max() || rows > counts.Max() + MostSurplusRows))
        {
            throw text.WrongCount(header.LineOf(CountKey), counts.Max(), rows);
        }

        if (rows > counts?.Max())
        {
            text.File.Notes.Add($"{text.File.Name}: left out {rows - counts.Max()} rows beyond the header's count of samples.");
        }

        int width = FortranFormat.WidthIn($"({header.Text("FORMATO DATOS")})") ?? UsualWidth;
        double[][] columns = [.. Enumerable.Range(0, channels).Select(channel => new double[(int)Math.Max(0, counts?[channel] ?? rows)])];
        for (int row = 0, longest = columns.Max(column => column.Length); row < longest; row++)
        {
            // A channel that has ended leaves its field blank, or fills it.
            double[] values = text.Values(first + row, first + row + 1, width);
            double[][] filled = values.Length == channels ? columns : Array.FindAll(columns, column => row < column.Length);
            if (values.Length != filled.Length)
            {
                throw text.Damaged(first + row, $"a value for each of {filled.Length} channels");
            }

            foreach ((double[] column, double value) in filled.Zip(values).Where(pair => row < pair.First.Length))
            {
                column[row] = value;
            }
        }

        text.CheckLastNumber(first);
        return columns;
    }

    [GeneratedRegex("^\\W*ARCHIVO EST.NDAR DE ACELERACI.N", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Title();

    [GeneratedRegex(@"^\s*DATOS DE ACELERACI.N", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DataTitle();

    [GeneratedRegex(@"^\s*-{5,}\+")]
    private static partial Regex Rule();

    [GeneratedRegex(@"CANAL-\s?[0-9]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ChannelTitle();

    /// <summary>A key for the channels has one line for the first six, and one for the rest.</summary>
    private sealed class Header(RecordText text, int end, int channels)
    {
        public int LineOf(string key) => LinesOf(key).First();

        /// <summary>Empty if there is no such key.</summary>
        public string Text(string key) => LinesOf(key).Select(ValueOn).FirstOrDefault("");

        /// <summary>Null unless there is one for each channel.</summary>
        public string[]? Items(string key)
        {
            const StringSplitOptions Filled = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
            string[] items = [.. LinesOf(key).SelectMany(line => ValueOn(line).Split('/', Filled))];
            return items.Length == channels ? items : null;
        }

        public double[]? NumbersOf(string key) => Items(key)?.Select(item => text.Number(LineOf(key), item, "a number for each channel")).ToArray();

        private string ValueOn(int line) => text[line].Split(':', 2)[^1].Trim();

        private IEnumerable<int> LinesOf(string key) => Enumerable.Range(0, end).Where(line => text[line].StartsWith(key, StringComparison.OrdinalIgnoreCase));
    }
}
