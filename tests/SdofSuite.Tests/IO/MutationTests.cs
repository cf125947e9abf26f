using System.Text;
using SdofSuite.IO;
using SdofSuite.IO.Models;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Records;
using SdofSuite.IO.Sites;
using SdofSuite.IO.Tables;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.IO;

/// <summary>Whatever is done to a sample file, its reader gives a result or an input error.</summary>
public sealed class MutationTests : IDisposable
{
    private const int Mutants = 300;

    private static readonly string[] Splinters =
    [
        "0", "-1", "2000000000", "99999999999999999999", "1e308", "1e-320", "NaN", ".", "-", ",", ";", "\t", " ", "\n", "\r", "\"", "#", "(", "[", "]", "=",
        ":", "/&", "|", "\0", "\u2212", "é",
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(RecordFormatTests.Formats), MemberType = typeof(RecordFormatTests))]
    public Task Records(string format) => Survive(Encoding.UTF8.GetBytes(SampleRecords.ByFormat[format]), ReadRecord);

    [Fact]
    public Task WrappedLines() =>
        Survive(Encoding.UTF8.GetBytes($"dt = 0.02, units: cm/s2\n{SampleRecords.Block(SampleRecords.Values, 2, 9, "F1")}"), ReadRecord);

    [Theory]
    [InlineData(",")]
    [InlineData(";")]
    [InlineData("\t")]
    [InlineData("  ")]
    public Task Tables(string separator) =>
        Survive(Encoding.UTF8.GetBytes(File.ReadAllText(Repository.PathOf("examples/outcomes.csv")).Replace(",", separator)), ReadTable);

    [Fact]
    public Task Workbooks() => Survive(SampleWorkbook.Of(("data", "im,exceeded\n0.1,0\n0.2,1\n")), ReadTable);

    [Fact]
    public Task TheSheetInsideAWorkbook() => Survive(
        seed => SampleWorkbook.Pack([("data", "im,exceeded\n0.1,0\n20%,1\n")], xml => Encoding.UTF8.GetString(Mutate(Encoding.UTF8.GetBytes(xml), seed))),
        ReadTable);

    [Fact]
    public Task Models() => Survive(File.ReadAllBytes(Repository.PathOf("examples/takeda.toml")), (inputs, path) => _ = new ModelFile(inputs, path).Oscillator);

    [Fact]
    public Task SoilColumns() => Survive(
        File.ReadAllBytes(Repository.PathOf("motions/columns/class-c.toml")), (inputs, path) =>
            SoilColumnReader.Read(TomlReader.Read(inputs.Open(path)), inputs));

    [Fact]
    public Task RegionalModels() => Survive(File.ReadAllBytes(Repository.PathOf("motions/models/sea.toml")), (inputs, path) =>
        RegionalModelReader.Read(TomlReader.Read(inputs.Open(path))));

    [Fact]
    public Task CurveTables() =>
        Survive(File.ReadAllBytes(Repository.PathOf("motions/curves/vd30.csv")), (inputs, path) => SoilCurvesReader.FromTable(inputs.Open(path)));

    [Fact]
    public Task ScenarioTables() =>
        Survive(File.ReadAllBytes(Repository.PathOf("motions/scenarios/lumantarna2006.csv")), (inputs, path) => ScenarioReader.FromTable(inputs.Open(path)));

    [Fact]
    public void AFileOverTheLimitIsRefusedBeforeItIsRead()
    {
        using (FileStream sparse = File.Create(scratch["huge.txt"]))
        {
            sparse.SetLength(Limits.FileBytes + 1L);
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("256 MB", Assert.Throws<InputException>(() => new Inputs().Open(scratch["huge.txt"])).Message, StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void TooManyLinesOrColumnsAreRefused()
    {
        Sdof.Run("record", scratch.Write("long.txt", new string('\n', Limits.Lines + 1))).AssertRefused("more lines than the limit");
        string wide = string.Join(',', Enumerable.Repeat("1", Limits.Columns + 1));
        Sdof.Run("record", scratch.Write("wide.csv", $"{wide}\n{wide}\n")).AssertRefused("more columns than the limit");
    }

    [Fact]
    public void AWorkbookThatClaimsTwoBillionRowsIsRefused() => Sdof.Run("fit", "outcomes", scratch.Write(
        "sparse.xlsx", SampleWorkbook.Pack([("data", "im,exceeded\n0.1,0")], xml => xml.Replace("2'", "2000000000'")))).AssertRefused("limit");

    private static void ReadRecord(Inputs inputs, string path) =>
        Assert.All(RecordFile.ReadAll(inputs, path, new RecordOptions()), channel => Assert.True(channel.Motion.Values.All(double.IsFinite)));

    private static void ReadTable(Inputs inputs, string path)
    {
        var table = new Table(inputs.Open(path), "im");
        Assert.True(table.Rows.All(row => table.Columns.All(column => double.IsFinite(table.Number(row, column)))));
    }

    /// <summary>One to three changes, half of them near the top where the headers are.</summary>
    private static byte[] Mutate(byte[] original, int seed)
    {
        var random = new Random(seed);
        List<byte> bytes = [.. original];
        for (int change = random.Next(1, 4); change > 0 && bytes.Count > 0; change--)
        {
            int at = random.Next(random.Next(2) == 0 ? Math.Min(bytes.Count, 400) : bytes.Count);
            int length = Math.Min(bytes.Count - at, random.Next(1, random.Next(2) == 0 ? 4 : 120));
            (int removed, IEnumerable<byte> added) = random.Next(6) switch
            {
                0 => (length, []),
                1 => (bytes.Count - at, []),
                2 => (0, bytes.GetRange(at, length)),
                3 => (1, [(byte)random.Next(256)]),
                var kind => (kind == 4 ? 0 : Math.Min(length, 3), (IEnumerable<byte>)Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)])),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, added);
        }

        return [.. bytes];
    }

    private Task Survive(byte[] original, Action<Inputs, string> read)
    {
        read(new Inputs(), scratch.Write("original", original));
        return Survive(seed => Mutate(original, seed), read);
    }

    /// <summary>The time allowed is hundreds of times what is needed; it is there so that a hang fails instead of stopping the suite.</summary>
    private Task Survive(Func<int, byte[]> mutant, Action<Inputs, string> read) => Task.Run(
        () =>
        {
            for (int seed = 0; seed < Mutants; seed++)
            {
                Exception? fault = Record.Exception(() => read(new Inputs(), scratch.Write("mutant", mutant(seed))));
                Assert.True(fault is null or InputException, $"Seed {seed}: {fault}");
            }
        },
        TestContext.Current.CancellationToken).WaitAsync(TimeSpan.FromMinutes(5), TestContext.Current.CancellationToken);
}
