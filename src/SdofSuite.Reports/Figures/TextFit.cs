using ScottPlot;

namespace SdofSuite.Reports.Figures;

/// <summary>Makes a chart's text fit its room by breaking lines, since smaller type could not be read.</summary>
internal static class TextFit
{
    /// <summary>Breaks at spaces. A word that is wider than the room has a line to itself.</summary>
    public static string Wrapped(this LabelStyle style, string text, float room, Paint paint)
    {
        if (style.Measure(text, paint).Width <= room)
        {
            return text;
        }

        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && style.Measure($"{lines[^1]} {word}", paint).Width <= room)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return string.Join('\n', lines);
    }
}
