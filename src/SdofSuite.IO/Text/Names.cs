using System.Text.Json;

namespace SdofSuite.IO.Text;

/// <summary>Matching and suggesting the names of keys, columns and choices.</summary>
internal static class Names
{
    /// <summary>The snake_case name that files and JSON use.</summary>
    public static string Of<T>(T value) where T : struct, Enum => OfMember(value.ToString());

    /// <inheritdoc cref="Of"/>
    public static string OfMember(string member) => JsonNamingPolicy.SnakeCaseLower.ConvertName(member);

    /// <summary>The names of an enumeration's members.</summary>
    public static IEnumerable<string> AllOf(Type choices) => Enum.GetNames(choices).Select(OfMember);

    /// <summary>An unknown name is an argument fault, to which the caller adds the place.</summary>
    public static T Parse<T>(string text) where T : struct, Enum => (T)Parse(typeof(T), text);

    /// <summary>The same. Generic code would be compiled again for each enumeration as the program starts, which a short run notices.</summary>
    public static object Parse(Type choices, string text)
    {
        string member = Enum.GetNames(choices).FirstOrDefault(name => Same(OfMember(name), text))
            ?? throw new ArgumentException($"{Quote(text)} is not known. {Suggest(text, AllOf(choices))}");
        return Enum.Parse(choices, member);
    }

    /// <summary>Letter case does not matter, and spaces, hyphens and underscores are alike.</summary>
    public static bool Same(string a, string b) => Fold(a) == Fold(b);

    public static string Fold(string name) => name.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_');

    /// <summary>The items between the commas of a flag's value. An empty one is kept, for its reader to refuse.</summary>
    public static string[] Items(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>The nearest name if one is near, and then the list.</summary>
    public static string Suggest(string given, IEnumerable<string> known, string plural = "Choices")
    {
        string[] names = [.. known];
        string folded = Fold(given[..Math.Min(given.Length, 60)]);
        string? nearest = names.MinBy(name => Distance(folded, Fold(name)));
        bool near = nearest is not null && Near(folded, nearest);
        return $"{(near ? $"Did you mean '{nearest}'? " : "")}{plural}: {string.Join(", ", names)}.";
    }

    public static bool Near(string given, string name) => Distance(Fold(given), Fold(name)) <= Math.Max(1, (given.Length + 1) / 3);

    public static string Quote(string text) => $"'{(text.Length > 60 ? text[..60] + "..." : text)}'";

    /// <summary>Levenshtein's edit distance.</summary>
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + (letter == b[j - 1] ? 0 : 1), 1 + Math.Min(row[j], row[j - 1])));
            }
        }

        return row[^1];
    }
}
