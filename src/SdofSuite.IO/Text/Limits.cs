using System.Globalization;
using SdofSuite.Signals;

namespace SdofSuite.IO.Text;

/// <summary>The largest input that is read. Each is far above real use, and is checked before anything of that size is made.</summary>
internal static class Limits
{
    public const int FileBytes = 256 << 20;

    /// <summary>In one channel.</summary>
    public const int Samples = Accelerogram.MostSamples;

    /// <summary>Leaves room for the longest channel at one value a line, with its header.</summary>
    public const int Lines = Samples + 1000;

    public const int Columns = 16_384;

    public const int Cells = 30_000_000;

    public const int RecordFiles = 100_000;

    /// <summary>Leaves room for a saved study that lists the most records.</summary>
    public const int TomlTokens = 5_000_000;

    /// <summary>The parser's own.</summary>
    public const int TomlDepth = 64;

    public const int KeyParts = 32;

    public const long Analyses = 20_000_000;

    /// <summary>Over all the floors of a building, under one motion; 400 MB.</summary>
    public const long FloorSamples = 50_000_000;

    public static void CheckKeyParts(string place, int parts)
    {
        if (parts > KeyParts)
        {
            throw new InputException(place, $"the key has {parts} dotted parts, and the limit is {KeyParts}. Check that this is the right file.");
        }
    }

    public static void CheckFloorMotions(string place, int storeys, long samples)
    {
        if (storeys * samples > FloorSamples)
        {
            throw new InputException(place, string.Create(
                CultureInfo.InvariantCulture,
                $"{storeys} floors under a motion of {samples:N0} samples are over the limit of {FloorSamples:N0} samples in all. Lengthen the time step."));
        }
    }

    public static InputException Exceeded(string place, string things, int limit) =>
        new(place, string.Create(CultureInfo.InvariantCulture, $"there are more {things} than the limit of {limit:N0}. Split or shorten the input."));
}
