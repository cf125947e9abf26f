using System.Buffers.Binary;
using System.Text.RegularExpressions;

namespace SdofSuite.IO.Records;

/// <summary>Formats that are not read, but are told apart so that a refusal can name them and say what to do.</summary>
internal static partial class UnreadFormats
{
    private const string ConvertWithObsPy = "Convert it with ObsPy: t = obspy.read(FILE)[0]; numpy.savetxt('record.txt', numpy.c_[t.times(), t.data]). "
        + "If it holds counts, remove the instrument's response first. Then give the units of the result.";

    /// <summary>What SAC writes for a header value that is not set.</summary>
    private const float SacUndefined = -12345;

    /// <summary>SAC's header starts with 70 reals, of which any real file leaves many unset.</summary>
    private const int SacReals = 70;
    private const int FewestUndefined = 10;

    /// <summary>The problem with a binary file of a seismic network's format; null for any other.</summary>
    public static string? OfBinary(string path) => FileStart.Bytes(path, _ => SacReals * sizeof(float)) switch
    {
        [(byte)'M', (byte)'S', 3, ..] => Problem("a miniSEED"),
        var start when IsSeed(start) => Problem(start[6] == 'V' ? "a SEED" : "a miniSEED"),
        var start when IsSac(start) => Problem("a binary SAC"),
        _ => null,
    };

    /// <summary>The problem with a text file whose numbers are not all samples; null for any other.</summary>
    public static string? OfText(RecordText text)
    {
        const int SacRealLines = 14;
        int undefined = Enumerable.Range(0, SacRealLines).Sum(line => text[line].AsSpan().Count("-12345."));
        if (undefined >= FewestUndefined)
        {
            return Problem("an alphanumeric SAC");
        }

        return CaltechTitle().IsMatch(text[0]) && CaltechStation().IsMatch(text[5])
            ? "this is a Volume I or II file of Caltech or USC, which is not read. Use the AT2, SMC or COSMOS file of this recording."
            : null;
    }

    private static string Problem(string format) => $"this is {format} file, which is not read. {ConvertWithObsPy}";

    /// <summary>A SEED record starts with a sequence number of six digits, and a letter for its kind or quality. Text has no zero byte.</summary>
    private static bool IsSeed(byte[] start) => start.Length > 8
        && start.Contains((byte)0)
        && start.Take(6).All(letter => letter is (>= (byte)'0' and <= (byte)'9') or (byte)' ' or 0)
        && "DRQMV"u8.Contains(start[6])
        && start[7] is (byte)' ' or 0;

    private static bool IsSac(byte[] start) => FewestUndefined <= start.Chunk(sizeof(float)).Count(bytes => bytes.Length == sizeof(float)
        && (BinaryPrimitives.ReadSingleLittleEndian(bytes) == SacUndefined || BinaryPrimitives.ReadSingleBigEndian(bytes) == SacUndefined));

    [GeneratedRegex(@"CORRECTED ACCELEROGRAM")]
    private static partial Regex CaltechTitle();

    [GeneratedRegex(@"^STATION (USC#|NO\.)")]
    private static partial Regex CaltechStation();
}
