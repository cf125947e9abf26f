using System.Globalization;

namespace SdofSuite.IO.Toml;

/// <summary>Applies --set key=value. An entry of a list is chosen by its number, from 1, or by its name.</summary>
internal static class Overrides
{
    /// <summary>A message repeats no more of an assignment than this.</summary>
    private const int LongestShown = 300;

    /// <summary>Gives the key. <paramref name="expand"/> may replace a reference on the way by the table that it names.</summary>
    public static string Apply(Setting root, string assignment, List<string> warnings, Action<Setting> expand)
    {
        var origin = new Origin($"--set {assignment[..Math.Min(assignment.Length, LongestShown)]}", "") { Warnings = warnings };
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, { Length: > 0 } text])
        {
            throw new InputException(origin.Place, "expected key=value, as in motions.realizations=6.");
        }

        Setting value = TomlReader.ReadValue(text, origin);
        Put(root, key, value, expand);
        if (value.Replaced is { IsOverride: true } earlier)
        {
            warnings.Add($"{earlier.Origin.Place}: this has no effect, because {origin.Place} comes after it.");
        }

        return key;
    }

    /// <summary>What a key points at, which is the same whether it chooses a list's entry by number or by name.</summary>
    public static (Setting Holder, string Name) Target(Setting root, string key, Origin origin, Action<Setting> expand)
    {
        (Setting parent, string name) = (ParentOf(root, key, origin, expand), key.Split('.')[^1]);
        return parent.IsTable ? (parent, name) : (Pick(parent.Items, name, origin), "");
    }

    /// <summary>Puts <paramref name="value"/> itself into the tree, so that a reference in it is expanded for whoever else holds it.</summary>
    public static void Put(Setting root, string key, Setting value, Action<Setting> expand)
    {
        Setting parent = ParentOf(root, key, value.Origin, expand);
        string name = key.Split('.')[^1];
        if (parent.Value is List<Setting> items)
        {
            Setting replaced = Pick(parent.Items, name, value.Origin);
            items[items.IndexOf(replaced)] = value.Overriding(replaced);
        }
        else
        {
            parent.Entries[name] = value.Overriding(parent.Entries.GetValueOrDefault(name));
        }
    }

    /// <summary>The table or list that holds a dotted key, made if need be.</summary>
    private static Setting ParentOf(Setting root, string key, Origin origin, Action<Setting> expand)
    {
        string[] path = key.Split('.');
        Limits.CheckKeyParts(origin.Place, path.Length);
        Setting current = root;
        foreach ((int depth, string name) in path[..^1].Index())
        {
            if (current.IsTable)
            {
                current.Entries.TryAdd(name, Setting.NewTable(origin));
            }

            current = current.IsTable ? current[name] : Pick(current.Items, name, origin);
            expand(current);
            if (!current.IsTable && current.Value is not List<Setting>)
            {
                throw new InputException(origin.Place, $"'{name}' is a single value, and has no '{path[depth + 1]}' inside it.");
            }
        }

        return current;
    }

    private static Setting Pick(IReadOnlyList<Setting> items, string choice, Origin origin)
    {
        static string? NameOf(Setting item) => item.IsTable ? item.Optional("name")?.Value as string : null;
        if (int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= items.Count)
        {
            return items[number - 1];
        }

        string[] names = [.. items.Select(NameOf).OfType<string>()];
        string orName = names.Length > 0 ? $", or a name: {string.Join(", ", names)}" : "";
        return items.FirstOrDefault(item => NameOf(item) is string name && Names.Same(name, choice)) ?? throw new InputException(
            origin.Place, $"{Names.Quote(choice)} is not an entry of that list. Put a number from 1 to {items.Count} there{orName}.");
    }
}
