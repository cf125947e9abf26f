namespace SdofSuite.IO.Studies;

/// <summary>Gives the cases and samples of a study one object for each part that they define alike, so that a run computes it once.</summary>
internal sealed class SharedParts
{
    private readonly Dictionary<(Type, string), object> parts = [];

    /// <summary>A table as text, without the keys that do not define the part.</summary>
    public static string Text(Setting table, params string[] ignored) =>
        string.Join('\n', table.Entries
            .Where(entry => !ignored.Contains(entry.Key))
            .Select(entry => $"{entry.Key}={TomlWriter.Inline(entry.Value)}")
            .Order(StringComparer.Ordinal));

    public T Get<T>(string definition, Func<T> make) where T : class =>
        (T)(parts.TryGetValue((typeof(T), definition), out object? known) ? known : parts[(typeof(T), definition)] = make());
}
