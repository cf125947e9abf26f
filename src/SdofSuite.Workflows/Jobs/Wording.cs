namespace SdofSuite.Workflows;

/// <summary>Lets a front end's own messages read as those of the jobs do.</summary>
public static class Wording
{
    /// <summary>A user's text in single quotes, cut short if it is long.</summary>
    public static string Quote(string text) => Names.Quote(text);

    /// <summary>The known name that is nearest to a wrong one, if any is near, and then all the choices.</summary>
    public static string Suggest(string given, IEnumerable<string> known) => Names.Suggest(given, known);

    /// <summary>A count with commas between its thousands.</summary>
    public static string Count(long count) => Format.Count(count);

    /// <summary>A time rounded to seconds, minutes or hours.</summary>
    public static string Duration(double seconds) => Format.Duration(seconds);

    /// <summary>Text with spaces in place of its control characters, which could steer a terminal.</summary>
    public static string Printable(string text) => TextPage.Printable(text);
}
