using SdofSuite.Hysteresis;

namespace SdofSuite.IO.Models;

/// <summary>A rule as files know it: its name, its keys besides 'rule', and the way from a table to the rule and back.</summary>
/// <param name="Name">The value of 'rule'.</param>
/// <param name="Description">One line.</param>
/// <param name="Example">An illustration that shows the rule's character within 40 mm.</param>
/// <param name="Keys">In the order that they are written.</param>
/// <param name="Read">Builds the rule.</param>
/// <param name="Values">A value for each key, null to leave it out; null for a rule of another kind.</param>
internal sealed record RuleDefinition(
    string Name, string Description, HysteresisRule Example, IReadOnlyList<Key> Keys,
    Func<HysteresisReader, HysteresisRule> Read, Func<HysteresisRule, object?[]?> Values)
{
    public static RuleDefinition Of<T>(
        string name, string description, T example, Func<HysteresisReader, T> read, params (Key Key, Func<T, object?> Value)[] keys)
        where T : HysteresisRule =>
        new(name, description, example, [.. keys.Select(entry => entry.Key)], read, rule => rule is T own ? [.. keys.Select(entry => entry.Value(own))] : null);

    public bool Has(string key) => Keys.Any(known => known.Name == key);
}
