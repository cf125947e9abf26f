using SdofSuite.Loss;

namespace SdofSuite.IO.Exports;

/// <summary>The names under which curves go to another program, which matches them with the user's own list of assets.</summary>
internal static class ExportNames
{
    /// <summary>A structure's own name where no other set shares it, and otherwise the full name with its site, level and case.</summary>
    public static string[] Shortest(IReadOnlyList<FragilitySet> sets)
    {
        string[] own = [.. sets.Select(OwnName)];
        Dictionary<string, int> counts = own.CountBy(name => name).ToDictionary();
        return [.. sets.Zip(own, (set, name) => counts[name] == 1 ? name : set.Name)];
    }

    /// <summary>
    /// Distinct names that the format allows. <paramref name="legalize"/> takes a name and its position. A name that is already legal stays,
    /// and every change is reported.
    /// </summary>
    public static string[] Legal(IReadOnlyList<string> names, Func<string, int, string> legalize, List<string> warnings)
    {
        string[] legal = [.. names.Select(legalize)];
        HashSet<string> taken = [];
        foreach (int index in Enumerable.Range(0, legal.Length).OrderBy(index => legal[index] != names[index]).ToArray())
        {
            string stem = legal[index];
            for (int copy = 2; !taken.Add(legal[index]); copy++)
            {
                legal[index] = $"{stem}_{copy}";
            }
        }

        string[] changes = [.. names.Zip(legal).Where(pair => pair.First != pair.Second).Select(pair => $"{Names.Quote(pair.First)} to {pair.Second}")];
        if (changes.Length > 0)
        {
            warnings.Add($"Names were changed to suit the format: {SetWarnings.List(changes)}.");
        }

        return legal;
    }

    private static string OwnName(FragilitySet set)
    {
        string[] parts = [set.Labels.GetValueOrDefault("name", ""), set.Labels.GetValueOrDefault("wall", "")];
        return parts.Any(part => part != "") ? string.Join('/', parts.Where(part => part != "")) : set.Name;
    }
}
