using System.Globalization;
using SdofSuite.IO;
using SdofSuite.IO.Records;
using SdofSuite.Signals;
using SdofSuite.Tests.Support;
using static System.FormattableString;

namespace SdofSuite.Tests.IO;

/// <summary>Plain records that are too long to be read as tables.</summary>
public sealed class LongRecordTests : IDisposable
{
    private const int Count = 160_003;

    private static readonly double[] Values = [.. Enumerable.Range(0, Count).Select(i => Math.Round(0.5 * Math.Sin(0.05 * i) * Math.Sin(0.001 * i), 5))];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1, 8, ".")]
    [InlineData(1, 8, ",")]
    [InlineData(8, 10, ".")]
    [InlineData(8, 8, ".")]
    [InlineData(Count, 10, ".")]
    public void EverySampleIsReadInAnyLayout(int perLine, int width, string decimalMark) =>
        Assert.Equal(Values, Read(SampleRecords.Block(Values, perLine, width, "F5").Replace(".", decimalMark)).Samples.ToArray());

    [Fact]
    public void AFaultFarDownIsNamedByItsLine()
    {
        string[] lines = [.. Values.Select((value, i) => Invariant($"{i * 0.01:F2},{value:F5}"))];
        Assert.Equal(Values, Read($"time,acc\n{string.Join('\n', lines)}\n").Samples.ToArray());
        string gap = string.Join('\n', lines.Where((_, i) => i != 100_000));
        Assert.Contains("line 100001", Assert.Throws<InputException>(() => Read(gap)).Message, StringComparison.Ordinal);
        lines[90_000] += "x";
        Assert.Contains("line 90001", Assert.Throws<InputException>(() => Read(string.Join('\n', lines))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(5_000_010)]
    public void TooManySamplesAreRefusedBeforeTheyAreParsed(int perLine)
    {
        const int TooMany = 5_000_010;
        string line = string.Join(' ', Enumerable.Range(0, perLine).Select(i => Math.Abs(i % 10 - 5).ToString(CultureInfo.InvariantCulture))) + "\n";
        string text = string.Concat(Enumerable.Repeat(line, TooMany / perLine)), path = scratch.Write("record.txt", text);
        var options = new RecordOptions("gal", 0.01) { Layout = RecordLayout.Rows };
        long before = GC.GetAllocatedBytesForCurrentThread();
        InputException fault = Assert.Throws<InputException>(() => RecordFile.ReadAll(new Inputs(), path, options));
        Assert.Contains("limit of 5,000,000", fault.Message, StringComparison.Ordinal);

        // The bytes, the text and the starts of its lines take 5 bytes a character. A string for each sample would add 12 more.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 12L * text.Length);
    }

    private Accelerogram Read(string text) =>
        RecordFile.ReadAll(new Inputs(), scratch.Write("record.txt", text), new RecordOptions("m/s2", 0.01)).Single().Motion;
}
