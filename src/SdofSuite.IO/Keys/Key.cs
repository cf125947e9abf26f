using SdofSuite.Studies;

namespace SdofSuite.IO.Keys;

/// <summary>
/// The one declaration of a key of a study or a model. Its reader takes the name, the range and the default from here,
/// and so do the JSON Schema, the manual's reference and the notice of keys without effect.
/// </summary>
/// <param name="Name">As it is written.</param>
/// <param name="Form">What its value may be.</param>
/// <param name="Hint">The line that an editor shows. It may hold <see cref="DefaultMark"/>.</param>
internal record Key(string Name, ValueForm Form, string Hint)
{
    /// <summary>Stands for the default in a hint.</summary>
    public const string DefaultMark = "{default}";

    public const string Required = "required";

    /// <summary>For the manual, where the hint says too little.</summary>
    public string? Meaning { get; init; }

    /// <summary>Filled in where the key is absent, and so saved with the study.</summary>
    public object? Default { get; init; }

    /// <summary>Used where the key is absent, but not saved: it would be refused in a case of a sweep that has no use for the key.</summary>
    public object? UnsavedDefault { get; init; }

    /// <summary>What holds without it, in words, where that is no fixed value.</summary>
    public string? Otherwise { get; init; }

    public KeyTags Tags { get; init; }

    /// <summary>When it changes no result of a study. A structure's keys need none, since they are found by trying other values.</summary>
    public IdleRule? Idle { get; init; }

    /// <summary>Either default as a file would hold it; null if there is none.</summary>
    public object? DefaultValue => (Default ?? UnsavedDefault) switch
    {
        Enum choice => Names.OfMember(choice.ToString()),
        var value => value,
    };

    public string DefaultText => DefaultValue switch
    {
        null => Otherwise ?? "none",
        string text => text,
        object value => TomlWriter.Inline(Setting.From(value, new Origin("", ""))),
    };

    public string Description => Hint.Replace(DefaultMark, DefaultText, StringComparison.Ordinal);

    /// <summary>A key serves wherever its name does.</summary>
    public static implicit operator string(Key key) => key.Name;

    public sealed override string ToString() => Name;

    /// <summary>Its setting in a table, with the default if it is absent. Without a default, that is a fault.</summary>
    public Setting In(Setting table)
    {
        if (Default is not null)
        {
            return table.Or(Name, DefaultValue!);
        }

        return UnsavedDefault is null ? table[Name] : table.Optional(Name) ?? Setting.From(DefaultValue!, new Origin(table.Place, ""));
    }
}

/// <summary>A key is idle in a case when this holds for the table that it is in.</summary>
/// <param name="Holds">Given that table, after it has been read, and the case.</param>
/// <param name="Reason">Follows "because".</param>
/// <param name="Remedy">A sentence, or nothing.</param>
internal sealed record IdleRule(Func<Setting, StudyCase, bool> Holds, string Reason, string Remedy = "");
