using SdofSuite.Hysteresis;

namespace SdofSuite.IO.Models;

/// <summary>Writes rules so that they read back unchanged. Values are bare SI numbers.</summary>
internal static class ModelWriter
{
    private static readonly Origin Written = new("the model", "");

    /// <summary>The [hysteresis] table.</summary>
    public static Setting Hysteresis(HysteresisRule rule)
    {
        RuleDefinition definition = RuleRegistry.Of(rule);
        IEnumerable<(string, object?)> values = definition.Keys.Zip(definition.Values(rule)!, (key, value) => (key.Name, Plain(key, value)));
        return Table([(RuleRegistry.Rule.Name, definition.Name), .. values]);
    }

    /// <summary>The text of a model file that holds only the rule.</summary>
    public static string Text(HysteresisRule rule) => TomlWriter.Write(Table([(ModelKeys.Hysteresis.Name, Hysteresis(rule).Value)])).TrimStart();

    private static object? Plain(Key key, object? value) => value switch
    {
        Backbone backbone => backbone.Points.Select(point => new[] { point.Displacement, point.Force }).ToArray(),
        IReadOnlyList<HysteresisRule> springs => springs.Select(Hysteresis).ToList(),
        object?[] fields => fields.All(field => field is null) ? null : Table(FieldGroup.NamesIn(key).Zip(fields)).Value,
        _ => value,
    };

    private static Setting Table(IEnumerable<(string Key, object? Value)> entries)
    {
        Setting table = Setting.NewTable(Written);
        foreach ((string key, object? value) in entries.Where(entry => entry.Value is not null))
        {
            table.Entries[key] = Setting.From(value!, Written);
        }

        return table;
    }
}
