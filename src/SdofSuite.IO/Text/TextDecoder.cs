using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace SdofSuite.IO.Text;

/// <summary>Turns the bytes of one command's files into text, and says so wherever it had to guess their encoding.</summary>
internal sealed partial class TextDecoder(List<string> warnings, List<string> notes)
{
    /// <summary>An encoding is judged on this many bytes of the lines that are not plain ASCII.</summary>
    private const int SampleLength = 4096;

    /// <summary>The files of a folder are mostly in one code page, which is warned of once.</summary>
    private readonly HashSet<int> guessed = [];

    /// <summary>What the user says of the files that are not Unicode.</summary>
    public Encoding? Given { get; set; }

    /// <summary>Whether any file needed <see cref="Given"/>.</summary>
    public bool UsedGiven { get; private set; }

    /// <summary>Follows a byte-order mark; without one, takes UTF-16 or UTF-8 where the bytes fit, and a code page otherwise.</summary>
    public string Decode(string name, ReadOnlySpan<byte> bytes)
    {
        Encoding? wide = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        bool isBinary = wide is null && bytes.TrimEnd("\0\u001A"u8).Contains((byte)0);
        string text = isBinary ? "\0" : wide?.GetString(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DecodeLegacy(name, bytes));

        // DOS programs end a file with Ctrl-Z.
        text = text.TrimEnd('\u001A', '\0');
        return isBinary || text.Contains('\0')
            ? throw new InputException(name, "this is not a text file. If it is a spreadsheet, save it as .xlsx or CSV; if it is compressed, unpack it.")
            : TextFile.Normalise(text);
    }

    /// <summary>The encoding that an XML file declares, unless that is the Unicode which its bytes are not.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> bytes)
    {
        Match declaration = XmlDeclaration().Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 200)]));
        return declaration.Success && CodePages.Find(declaration.Groups[1].Value) is { } found and not (UTF8Encoding or UnicodeEncoding) ? found : null;
    }

    /// <summary>Whole lines that are not plain ASCII, from the top.</summary>
    private static byte[] Sample(ReadOnlySpan<byte> bytes)
    {
        List<byte> sample = [];
        while (sample.Count < SampleLength && bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and int start)
        {
            bytes = bytes[start..];
            int length = bytes.IndexOfAny("\r\n"u8) is >= 0 and int end ? end : bytes.Length;
            sample.AddRange(bytes[..Math.Min(length, SampleLength)]);
            sample.Add((byte)'\n');
            bytes = bytes[length..];
        }

        return [.. sample];
    }

    /// <summary>Pairs of bytes in a code page form a UTF-8 character by chance, but seldom most of them.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> sample)
    {
        int wholeBytes = 0, strayBytes = 0;
        while (!sample.IsEmpty)
        {
            bool whole = Rune.DecodeFromUtf8(sample, out Rune letter, out int length) == OperationStatus.Done;
            wholeBytes += whole && !letter.IsAscii ? length : 0;
            strayBytes += whole ? 0 : length;
            sample = sample[length..];
        }

        return wholeBytes >= 2 * strayBytes;
    }

    private static string Place(string name, ReadOnlySpan<byte> before) => $"{name}, line {1 + before.Count((byte)'\n')}";

    /// <summary>The first word that is not plain ASCII, as an encoding reads it.</summary>
    private static string FirstWord(Encoding encoding, ReadOnlySpan<byte> bytes, int position)
    {
        const int Reach = 60;
        ReadOnlySpan<byte> nearby = bytes[Math.Max(0, position - Reach)..Math.Min(bytes.Length, position + Reach)];
        return Names.Quote(ForeignWord().Match(encoding.GetString(nearby)).Value.Trim());
    }

    private string DecodeLegacy(string name, ReadOnlySpan<byte> bytes)
    {
        if (Declared(bytes) is { } declared)
        {
            return declared.GetString(bytes);
        }

        byte[] sample = Sample(bytes);
        UsedGiven |= Given is not null;
        if (bytes.StartsWith(Encoding.UTF8.Preamble) || Given is UTF8Encoding || (Given is null && IsMostlyUtf8(sample)))
        {
            return DecodeDamagedUtf8(name, bytes);
        }

        return (Given ?? Guess(name, bytes, sample)).GetString(bytes);
    }

    /// <summary>Such a file has mostly been pasted together, so each stray byte is read by itself, as a Western letter unless told otherwise.</summary>
    private string DecodeDamagedUtf8(string name, ReadOnlySpan<byte> bytes)
    {
        Encoding forStrays = Given is { IsSingleByte: true } ? Given : CodePages.Western;
        char[] text = new char[bytes.Length];
        List<int> strays = [];
        int read = 0, written = 0;
        while (read < bytes.Length)
        {
            Utf8.ToUtf16(bytes[read..], text.AsSpan(written), out int bytesRead, out int charsWritten, replaceInvalidSequences: false);
            read += bytesRead;
            written += charsWritten;
            if (read < bytes.Length)
            {
                strays.Add(read);
                written += forStrays.GetChars(bytes.Slice(read++, 1), text.AsSpan(written));
            }
        }

        string letter = forStrays.GetString(bytes.Slice(strays[0], 1));
        warnings.Add($"{Place(name, bytes[..strays[0]])}: the file is UTF-8 apart from stray bytes ({strays.Count} in all), "
            + $"and the one here was read as {Names.Quote(letter)}. Check the names that hold them.");
        return new string(text, 0, written);
    }

    private Encoding Guess(string name, ReadOnlySpan<byte> bytes, byte[] sample)
    {
        int first = bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
        bool western = CodePages.LooksWestern(sample);
        Encoding[] fitting = western ? [] : CodePages.Fitting(sample);
        Encoding chosen = fitting.FirstOrDefault(CodePages.Western);
        string message = $"{Place(name, bytes[..first])}: the file is not UTF-8, so it was read as {CodePages.NameOf(chosen)}, "
            + $"which gives {FirstWord(chosen, bytes, first)}. ";
        foreach (Encoding other in fitting.Skip(1))
        {
            message += $"In {CodePages.NameOf(other)} that is {FirstWord(other, bytes, first)}. ";
        }

        bool isNews = !western && guessed.Add(chosen.CodePage);
        (isNews ? warnings : notes).Add($"{message}If that is wrong, save the file as UTF-8, or name its code page with --encoding.");
        return chosen;
    }

    [GeneratedRegex(@"^<\?xml[^>]*\bencoding\s*=\s*[""']([-\w]+)")]
    private static partial Regex XmlDeclaration();

    [GeneratedRegex(@"\w*[^\x00-\x7F]([^\x00-\x7F]|\w| (?=[^\x00-\x7F]))*")]
    private static partial Regex ForeignWord();
}
