using SdofSuite.Damage;

namespace SdofSuite.IO.Studies;

/// <summary>Any key under [limits] is a limit state, so a slip there is valid input. This finds those that look like slips.</summary>
internal static class LimitDoubts
{
    /// <summary>Some are keys of other tables too, and some are a letter or two from each other.</summary>
    private static readonly string[] UsualNames =
    [
        "minor", "major", "slight", "light", "moderate", "severe", "heavy", "extensive", "complete", "collapse", "cracking", "crushing", "yield",
        "damage", "strength", "friction", "opening", "bearing", "displacement",
    ];

    /// <summary><paramref name="limits"/> are those that were read from the table, in the order that the study uses.</summary>
    public static IEnumerable<string> Of(Setting table, IReadOnlyList<LimitState> limits)
    {
        string[] written = [.. table.Entries.Keys];
        (string Name, string Warning)[] strays = [.. from name in written let doubt = OfName(table, name) where doubt is not null select (name, doubt)];
        foreach ((_, string warning) in strays)
        {
            yield return warning;
        }

        // A limit that --set adds has no place of its own among the others.
        bool HasPlace(string name) => !table[name].IsAddition && !strays.Any(stray => stray.Name == name);
        if (!written.Where(HasPlace).SequenceEqual(limits.Select(limit => limit.Name).Where(HasPlace)))
        {
            yield return $"{table.Place}: the limits do not rise in the order written, so they are taken as "
                + $"{string.Join(", ", limits.Select(limit => limit.Name))}. Damage states and lists of cost ratios follow that order. Check their values.";
        }
    }

    private static string? OfName(Setting table, string name)
    {
        Setting limit = table[name];
        bool usual = UsualNames.Contains(name, StringComparer.OrdinalIgnoreCase);
        string taken = $"{limit.Place}: this is taken as a limit state called {Names.Quote(name)}";
        if (limit.IsAddition && table.Entries.Keys.FirstOrDefault(other => !table[other].IsAddition && IsSlipFor(name, other, usual)) is string meant)
        {
            return $"{taken}, which is added to the others. Did you mean {table.Key}.{meant}?";
        }

        if (limit.IsTable || (usual && limit.Unit != ""))
        {
            return null;
        }

        taken += $", at a peak displacement of {Numbers.Brief(1000 * LimitKeys.Displacement.Read(limit))} mm";
        if (Enum.GetValues<Demand>().Any(demand => demand != Demand.Displacement && Names.Of(demand) == name))
        {
            return $"{taken}. To set a limit on {name}, write severe = {{ {name} = {TomlWriter.Inline(limit)} }}.";
        }

        if (name == LimitKeys.Beta || name == LimitKeys.Cost)
        {
            return $"{taken}. To give a limit its {name}, write severe = {{ displacement = \"30 mm\", {name} = {TomlWriter.Inline(limit)} }}.";
        }

        return table.Context?.HomeOf(name) switch
        {
            null => null,
            "" => $"{taken}. If it is the study's {name}, move it above the first table.",
            string home => $"{taken}. If it is meant as {home}.{name}, move it to that table.",
        };
    }

    /// <summary>Names such as DS1 and DS2 differ on purpose.</summary>
    private static bool IsSlipFor(string name, string other, bool usual)
    {
        static string Letters(string text) => string.Concat(text.Where(char.IsLetter));
        bool numberedAlike = name.Any(char.IsDigit) && other.Any(char.IsDigit) && Letters(name) == Letters(other);
        return Names.Same(name, other) || (!usual && !numberedAlike && Names.Near(name, other));
    }
}
