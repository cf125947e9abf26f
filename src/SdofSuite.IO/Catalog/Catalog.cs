using System.Reflection;

namespace SdofSuite.IO;

/// <summary>The published component fragilities, embedded from the files under catalog/.</summary>
internal static class Catalog
{
    private static readonly Assembly Resources = typeof(Catalog).Assembly;

    /// <summary>Ends below 0.1, so that a drift in percent seldom passes for a fraction.</summary>
    public static Quantity Drift { get; } = Quantity.Fraction(0, 0.08);

    public static IReadOnlyList<CatalogEntry> Entries { get; } =
    [
        .. Resources.GetManifestResourceNames().Where(name => name.StartsWith("catalog/", StringComparison.Ordinal)).Order(StringComparer.Ordinal)
            .SelectMany(ReadFile),
    ];

    public static CatalogEntry? TryFind(string name) => Entries.FirstOrDefault(entry => Names.Same(entry.Name, name));

    /// <summary>An unknown name is an argument fault, to which the caller adds the place.</summary>
    public static CatalogEntry Find(string name) =>
        TryFind(name) ?? throw new ArgumentException($"{Names.Quote(name)} is not in the catalogue. {Suggest(name)}");

    public static string Suggest(string name) => Names.Suggest(name, Entries.Select(entry => entry.Name), "Catalogue names");

    private static IEnumerable<CatalogEntry> ReadFile(string resource)
    {
        using var reader = new StreamReader(Resources.GetManifestResourceStream(resource)!);
        Setting root = TomlReader.Read(new TextFile(resource, null, reader.ReadToEnd(), "") { Warnings = [] });
        return root["component"].Tables.Select(component => new CatalogEntry(
            component["name"].Text,
            component["description"].Text,
            $"{root["source"].Text}, Table {component["table"].Count(1, 99)}",
            [.. component["curves"].Entries.Select(curve => ReadState(curve.Key, curve.Value, root["states"][curve.Key]))]));
    }

    /// <summary>A state's words and quantities are shared by a file's components; a curve may add quantities of its own.</summary>
    private static CatalogState ReadState(string name, Setting curve, Setting shared)
    {
        double median = curve.OneOf("median", "ln_median") == "median"
            ? curve["median"].As(Drift)
            : Math.Exp(curve["ln_median"].As(Quantity.Number(-7, 3))) / 100;
        IEnumerable<RepairQuantity> quantities = new[] { curve, shared }.SelectMany(table => table.Optional("quantities")?.Items ?? [])
            .Select(work => new RepairQuantity(work["item"].Text, work["amount"].As(Quantity.Number(0, 1e3)), work["unit"].Text, work["published"].Text));
        return new CatalogState(
            name, median, curve["beta"].As(Quantity.Number(0.01, 2)), curve.Optional("specimens")?.Count(1, 1000),
            shared["damage"].Text, shared["repair"].Text, [.. quantities]);
    }
}
