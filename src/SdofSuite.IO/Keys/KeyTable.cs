using System.Collections.Concurrent;
using System.Reflection;

namespace SdofSuite.IO.Keys;

/// <summary>All the keys that one kind of table may have, in the order in which they are shown.</summary>
internal sealed class KeyTable(Func<IEnumerable<Key>> list)
{
    private readonly ConcurrentDictionary<KeyTags, string[]> tagged = [];

    /// <summary>Whether a distribution may stand for any of its numbers.</summary>
    public bool TakesDistributions { get; init; }

    public IReadOnlyList<Key> Keys => field ??= [.. list()];

    public string[] Names => field ??= [.. Keys.Select(key => key.Name)];

    /// <summary>The keys that a class declares as public fields, singly or in arrays, in the order that they are written there.</summary>
    public static KeyTable DeclaredIn(Type declarations, bool takesDistributions = false) =>
        new(() => declarations.GetFields(BindingFlags.Public | BindingFlags.Static).OrderBy(field => field.MetadataToken).SelectMany(KeysIn))
        {
            TakesDistributions = takesDistributions,
        };

    /// <summary>The names of the keys that have any of the tags.</summary>
    public string[] Tagged(KeyTags tags) => tagged.GetOrAdd(tags, _ => [.. Keys.Where(key => (key.Tags & tags) != 0).Select(key => key.Name)]);

    private static Key[] KeysIn(FieldInfo field) => field.GetValue(null) switch
    {
        Key key => [key],
        Key[] several => several,
        _ => [],
    };
}
