using SdofSuite.IO.Studies;
using SdofSuite.Pushover;

namespace SdofSuite.IO.Structures;

/// <summary>The tables of a study that describe something to shake. A table may be read many times, with other values in it each time.</summary>
internal static class StructureReader
{
    /// <summary>The names of those tables, as in [[wall]].</summary>
    public static IReadOnlyList<string> Kinds { get; } = [StudyKeys.Wall, StudyKeys.Masonry, StudyKeys.Oscillator];

    /// <summary>A warning that <paramref name="inputs"/> already holds is not added again.</summary>
    public static EquivalentSystem Read(string kind, Setting entry, Inputs inputs)
    {
        List<string> warnings = inputs.Warnings;
        int known = warnings.Count;
        try
        {
            return kind switch
            {
                "wall" => WallReader.Read(entry, inputs),
                "masonry" => MasonryReader.Read(entry, inputs),
                "oscillator" => OscillatorReader.Read(entry, inputs),
                _ => throw new ArgumentOutOfRangeException(nameof(kind)),
            };
        }
        finally
        {
            for (int i = warnings.Count - 1; i >= known; i--)
            {
                if (warnings.IndexOf(warnings[i]) < i)
                {
                    warnings.RemoveAt(i);
                }
            }
        }
    }

    /// <summary>Replaces a setting that names a model file by what the file holds.</summary>
    public static Setting ExpandModel(this Setting setting, Inputs inputs)
    {
        if (setting.Value is string path)
        {
            setting.ReplaceWith(TomlReader.Read(inputs.Open(path, setting.Origin.Folder)));
        }

        return setting;
    }
}
