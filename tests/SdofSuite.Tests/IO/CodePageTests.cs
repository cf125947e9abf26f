using System.Text;
using SdofSuite.IO;
using SdofSuite.IO.Text;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.IO;

public sealed class CodePageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1251, "Кирпичная кладка")]
    [InlineData(1251, "Сила, кН")]
    [InlineData(932, "れんが壁")]
    [InlineData(932, "ブロック")]
    [InlineData(932, "試験体")]
    [InlineData(936, "砖砌体")]
    [InlineData(936, "混凝土砌块")]
    [InlineData(949, "조적 벽체")]
    [InlineData(950, "加強磚造")]
    public void AnotherScriptIsReadWithAWarning(int codePage, string label)
    {
        var inputs = new Inputs();
        string text = $"specimen;group\nW1;{label}\n";
        Assert.Equal(text, inputs.Open(Write(codePage, text)).Text);
        Assert.Matches($"line 2: .*cp{codePage}.*--encoding", Assert.Single(inputs.Warnings));
    }

    [Theory]
    [InlineData("Mampostería, construção, Maßstab")]
    [InlineData("a [m/s²], 20 °C, µ ± 2")]
    public void WesternTextIsReadWithANote(string text)
    {
        var inputs = new Inputs();
        Assert.Equal(text, inputs.Open(Write(1252, text)).Text);
        Assert.Empty(inputs.Warnings);
        Assert.Contains("cp1252", Assert.Single(inputs.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cp1251", 1251)]
    [InlineData("cp932", 932)]
    [InlineData("cp949", 949)]
    [InlineData("gbk", 936)]
    public void LabelsComeOutAsTheyWereTyped(string name, int codePage)
    {
        string path = Repository.Case($"code-pages/{name}.csv");
        string label = Encode(codePage).GetString(File.ReadAllBytes(path)).Split('\n')[1].Split(',')[1];
        string[] command = ["fit", "capacities", path, "--capacity-column", "drift", "--by", "group"];
        Sdof guessed = Sdof.Succeed(command), told = Sdof.Succeed([.. command, "--encoding", name]);
        Assert.Contains(label, told.Output, StringComparison.Ordinal);
        Assert.Equal(told.Output, guessed.Output);
        Assert.Equal([true, false], [guessed.Error.Contains("not UTF-8"), told.Error.Contains("not UTF-8")]);
    }

    [Fact]
    public void TheFlagSettlesWhatLooksWestern()
    {
        var inputs = new Inputs();
        inputs.Decoder.Given = CodePages.Parse("windows-1254");
        Assert.Equal("yığma", inputs.Open(Write(1254, "yığma")).Text);
    }

    [Fact]
    public void OneStrayByteLeavesTheRestOfAUtf8FileAsItIs()
    {
        var inputs = new Inputs();
        string[] lines = inputs.Open(Repository.Case("code-pages/stray-byte.csv")).Lines();
        Assert.Equal(["Nuë Révô-Siçgövô", "Nuë Révô-Siçgövô"], [lines[1].Split(',')[1], lines[3].Split(',')[1]]);
        Assert.Contains("line 2", Assert.Single(inputs.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void AStudyWhoseCodePageHidesABackslashIsRead() =>
        Assert.Equal("既舘表オウォケ", (string?)Sdof.Json("run", Repository.Case("code-pages/cp932.toml"), "--dry-run")["title"]);

    [Fact]
    public void AnXmlFileNamesItsOwnEncoding()
    {
        var inputs = new Inputs();
        Assert.EndsWith("<a>ściana</a>", inputs.Open(Write(1250, "<?xml version='1.0' encoding='windows-1250'?><a>ściana</a>")).Text, StringComparison.Ordinal);
        Assert.Empty(inputs.Notes);
    }

    [Fact]
    public void AnUnknownEncodingIsRefused() => Sdof.Run("rules", "--encoding", "klingon").AssertRefused("--encoding", "'klingon'", "cp1251");

    private static Encoding Encode(int codePage) => CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;

    private string Write(int codePage, string text) => scratch.Write("table.csv", Encode(codePage).GetBytes(text));
}
