using System.Text;

namespace SdofSuite.IO.Text;

/// <summary>
/// An accented letter may be stored as one character, or as a letter and a mark, as macOS does. The two look alike, so they must be one name.
/// string.Normalize cannot see to that, since it does nothing under invariant globalization.
/// </summary>
internal static class Accents
{
    /// <summary>By mark, the Latin, Greek and Cyrillic letters that take it and what each becomes.</summary>
    private static readonly Dictionary<char, (string Plain, string Accented)> Marks = new()
    {
        ['\u0300'] = ("AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        ['\u0301'] = ("AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩϊαεηιϋουω", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏΐάέήίΰόύώ"),
        ['\u0302'] = ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        ['\u0303'] = ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        ['\u0304'] = ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ['\u0306'] = ("AaEeGgIiOoUuИи", "ĂăĔĕĞğĬĭŎŏŬŭЙй"),
        ['\u0307'] = ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ['\u0308'] = ("AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
        ['\u030A'] = ("AaUu", "ÅåŮů"),
        ['\u030B'] = ("OoUu", "ŐőŰű"),
        ['\u030C'] = ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ['\u0326'] = ("SsTt", "ȘșȚț"),
        ['\u0327'] = ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ['\u0328'] = ("AaEeIiUu", "ĄąĘęĮįŲų"),
    };

    /// <summary>With each letter and its mark as one character.</summary>
    public static string Compose(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var composed = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            if (composed.Length > 0 && Marks.TryGetValue(character, out (string Plain, string Accented) letters)
                && letters.Plain.IndexOf(composed[^1]) is >= 0 and int index)
            {
                composed[^1] = letters.Accented[index];
            }
            else
            {
                composed.Append(character);
            }
        }

        return composed.ToString();
    }

    /// <summary>With the plain letter in place of each accented one.</summary>
    public static string Strip(string text) => string.Concat(Compose(text).Select(PlainLetter));

    private static char PlainLetter(char letter) => Marks.Values
        .Where(letters => letters.Accented.Contains(letter))
        .Select(letters => letters.Plain[letters.Accented.IndexOf(letter)])
        .FirstOrDefault(letter);
}
