using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace SdofSuite.IO.Text;

/// <summary>The encodings from before Unicode. A file does not name its own, so they are told apart by what they would make of it.</summary>
internal static partial class CodePages
{
    /// <summary>Lets an encoding that reads a byte as nothing be told from the others.</summary>
    private static readonly DecoderReplacementFallback Unreadable = new("\uFFFD");

    private static readonly SearchValues<char> UnassignedInWestern = SearchValues.Create("\u0081\u008D\u008F\u0090\u009D");

    public static Encoding Western { get; } = Of(1252);

    /// <summary>By a name such as gbk, shift_jis, windows-1251 or cp949. Anything else is an argument fault.</summary>
    public static Encoding Parse(string name) => Find(name) ?? throw new ArgumentException(
        $"{Names.Quote(name)} is not an encoding. Give a name or a code page, such as utf-8, cp1250, cp1251, cp1252, cp932, cp936, cp949 or cp950.");

    public static Encoding? Find(string name)
    {
        try
        {
            return Numbered().Match(name) is { Success: true } numbered
                ? CodePagesEncodingProvider.Instance.GetEncoding(int.Parse(numbered.Groups[1].Value, CultureInfo.InvariantCulture))
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name is "utf8" ? "utf-8" : name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static string NameOf(Encoding encoding) => $"cp{encoding.CodePage}";

    /// <summary>Western text has its accented letters one or two at a time among plain ones, and its signs alone.</summary>
    public static bool LooksWestern(ReadOnlySpan<byte> sample)
    {
        string text = Western.GetString(sample);
        return !text.AsSpan().ContainsAny(UnassignedInWestern) && !NotWestern().IsMatch(text);
    }

    /// <summary>The code pages in which every character of a sample is an everyday one of their language, the likeliest first.</summary>
    public static Encoding[] Fitting(byte[] sample)
    {
        (Encoding Encoding, Func<string, bool> Fits)[] candidates =
        [
            (Of(932), text => Japanese().IsMatch(text) && LeadBytes(sample).All(lead => lead < 0xA0)),
            (Of(1251), text => Cyrillic().IsMatch(text) && !MixedCase().IsMatch(text)),

            // Everyday Korean is valid Chinese too, but only Korean puts spaces between its words.
            (Of(949), text => Korean().IsMatch(text) && SpacedHangul().IsMatch(text)),
            (Of(936), text => Chinese().IsMatch(text) && IsBasicSet(sample)),
            (Of(949), text => Korean().IsMatch(text) && IsBasicSet(sample)),
            (Of(950), text => Chinese().IsMatch(text)),
        ];
        return [.. candidates.Where(candidate => candidate.Fits(candidate.Encoding.GetString(sample)))
            .Select(candidate => candidate.Encoding).DistinctBy(encoding => encoding.CodePage)];
    }

    private static Encoding Of(int codePage) => CodePagesEncodingProvider.Instance.GetEncoding(codePage, EncoderFallback.ReplacementFallback, Unreadable)!;

    /// <summary>The first byte of each two-byte character.</summary>
    private static IEnumerable<byte> LeadBytes(byte[] sample)
    {
        for (int i = 0; i < sample.Length; i++)
        {
            if (sample[i] >= 0x80)
            {
                yield return sample[i++];
            }
        }
    }

    /// <summary>The everyday characters of mainland Chinese and of Korean have both their bytes above 0xA0.</summary>
    private static bool IsBasicSet(byte[] sample) => sample.Count(value => value > 0xA0) == 2 * LeadBytes(sample).Count();

    [GeneratedRegex(@"^(?:cp|windows)?-?([0-9]{3,5})$", RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();

    /// <summary>Four such characters in a row, or the signs that start the katakana of code page 932 and everyday characters of 950.</summary>
    [GeneratedRegex(@"[^\x00-\x7F\u00A0]{4}|\u0192\S\u0192|([\u00A1-\u00BF]\S){3}")]
    private static partial Regex NotWestern();

    [GeneratedRegex(@"^[\x00-\x7F\u00B0\u00B1\u00D7\u0391-\u03C9\u2010-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E]*$")]
    private static partial Regex Japanese();

    [GeneratedRegex(@"^[\x00-\x7F\u00A0\u00AB\u00B0\u00B1\u00BB\u0401\u0404\u0406\u0407\u0410-\u044F\u0451\u0454\u0456\u0457\u2013\u2014\u2116]*$")]
    private static partial Regex Cyrillic();

    /// <summary>A capital inside a word, but for those of units such as kN and kPa.</summary>
    [GeneratedRegex(@"[\u0430-\u0439\u043B\u043D-\u044F][\u0410-\u042F]")]
    private static partial Regex MixedCase();

    [GeneratedRegex(@"^[\x00-\x7F\u00B0-\u00B7\u00D7\u0391-\u03C9\u2010-\u33FF\uAC00-\uD7A3\uFF01-\uFF5E]*$")]
    private static partial Regex Korean();

    [GeneratedRegex(@"[\uAC00-\uD7A3] [\uAC00-\uD7A3]")]
    private static partial Regex SpacedHangul();

    [GeneratedRegex(@"^[\x00-\x7F\u00B0-\u00B7\u00D7\u0391-\u03C9\u2010-\u303F\u3380-\u33FF\u4E00-\u9FFF\uFE30-\uFE6F\uFF01-\uFF5E]*$")]
    private static partial Regex Chinese();
}
