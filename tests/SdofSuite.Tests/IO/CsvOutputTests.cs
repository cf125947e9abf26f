using SdofSuite.IO.Tables;

namespace SdofSuite.Tests.IO;

public sealed class CsvOutputTests
{
    [Fact]
    public void ACellThatRepeatsTheOneAboveIsWrittenAsItWouldBeAlone()
    {
        object?[] cells = [null, "", "a,b", "say \"no\"", "=1+1", "two\nlines", new string('x', 700), 0.1, -0.0, 1e-7, -2.5e22, 3, 3.0, true];
        var random = new Random(1);
        object?[][] rows = [.. Enumerable.Range(0, 600).Select(i => random.GetItems(cells[..(2 + i % 13)], 3 + i / 200))];
        Assert.Equal(string.Concat(rows.Select(row => Written([row]))), Written(rows));
    }

    [Fact]
    public void NumbersAreExactAndTextIsQuoted() =>
        Assert.Equal("0.30000000000000004,0,-1E-07,7,true,,\"a,\"\"b\"\"\"\n", Written([[0.1 + 0.2, -0.0, -1e-7, 7, true, null, "a,\"b\""]]));

    private static string Written(object?[][] rows)
    {
        using var text = new StringWriter();
        CsvOutput.Write(text, "h", rows);
        return text.ToString()["h\n".Length..];
    }
}
