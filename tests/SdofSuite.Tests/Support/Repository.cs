using System.Globalization;
using System.Text.Json.Nodes;
using SdofSuite.Signals;

namespace SdofSuite.Tests.Support;

/// <summary>Finds and reads test data without the product's own readers.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Example => PathOf("examples/urm-walls.toml");

    public static string SampleMotion => PathOf("motions/samples/sea-m6-r22km.csv");

    public static string PathOf(string name) => Path.Combine(Root, name);

    public static string Fixture(string name) => PathOf($"tests/SdofSuite.Tests/Fixtures/{name}");

    /// <summary>A synthetic input that is easy to misread.</summary>
    public static string Case(string name) => Fixture($"cases/{name}");

    /// <summary>Real data under other people's licences, kept beside the checkout. The test is skipped without it.</summary>
    public static string RealData(string name)
    {
        string path = PathOf($"../shared/data/{name}");
        Assert.SkipUnless(File.Exists(path), $"../shared/data/{name} is absent; it cannot be redistributed with the project.");
        return path;
    }

    public static JsonNode Json(string fixture) => JsonNode.Parse(File.ReadAllText(Fixture(fixture)))!;

    public static Dictionary<string, string>[] Rows(string path) => RowsOf(File.ReadAllText(path));

    public static Dictionary<string, string>[] RowsOf(string csv)
    {
        string[][] lines = [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.TrimEnd('\r').Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double[] Column(string fixture, string name) => [.. Rows(Fixture(fixture)).Select(row => row.Number(name))];

    public static Accelerogram OpenSeesMotion(string input) => Accelerogram.FromMetresPerSecondSquared(Column($"opensees/{input}", "acceleration"), 0.005);

    public static double Number(this Dictionary<string, string> row, string name) => double.Parse(row[name], CultureInfo.InvariantCulture);

    public static double Number(this JsonNode? node, string name) => (double)node![name]!;

    public static double[] Numbers(this JsonNode? node) => [.. node!.AsArray().Select(item => (double)item!)];

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "SdofSuite.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
