using SdofSuite.Hysteresis;

namespace SdofSuite.IO.Models;

/// <summary>The form of a key's value.</summary>
internal enum RuleKeyKind
{
    /// <summary>A plain number.</summary>
    Number,

    /// <summary>A number in SI, or text with a unit.</summary>
    Quantity,

    /// <summary>A list of [displacement, force] pairs.</summary>
    Points,

    /// <summary>A table of the key's fields.</summary>
    Table,

    /// <summary>A list of hysteresis tables.</summary>
    Springs,
}

/// <summary>A key of a [hysteresis] table.</summary>
/// <param name="Name">As it is written.</param>
/// <param name="Kind">The form of its value.</param>
/// <param name="Default">What holds without it, in words; "required" if it must be given.</param>
/// <param name="Description">One line.</param>
/// <param name="Fields">The keys within a table.</param>
internal sealed record RuleKey(string Name, RuleKeyKind Kind, string Default, string Description, params string[] Fields);

/// <summary>A rule as files know it: its name, its keys besides 'rule', and the way from a table to the rule and back.</summary>
/// <param name="Name">The value of 'rule'.</param>
/// <param name="Description">One line.</param>
/// <param name="Example">An illustration that shows the rule's character within 40 mm.</param>
/// <param name="Keys">In the order that they are written.</param>
/// <param name="Read">Builds the rule.</param>
/// <param name="Values">A value for each key, null to leave it out; null for a rule of another kind.</param>
internal sealed record RuleDefinition(
    string Name, string Description, HysteresisRule Example, IReadOnlyList<RuleKey> Keys,
    Func<HysteresisReader, HysteresisRule> Read, Func<HysteresisRule, object?[]?> Values)
{
    public static RuleDefinition Of<T>(
        string name, string description, T example, Func<HysteresisReader, T> read, params (RuleKey Key, Func<T, object?> Value)[] keys)
        where T : HysteresisRule =>
        new(name, description, example, [.. keys.Select(entry => entry.Key)], read, rule => rule is T own ? [.. keys.Select(entry => entry.Value(own))] : null);

    public bool Has(string key) => Keys.Any(known => known.Name == key);
}
