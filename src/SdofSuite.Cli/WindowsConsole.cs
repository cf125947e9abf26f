using System.Text;

namespace SdofSuite.Cli;

/// <summary>Windows would print in the console's code page, which garbles JSON and tables and loses the letters that it lacks.</summary>
internal static class WindowsConsole
{
    /// <summary>A file or a pipe gets UTF-8, as on other systems. A console gets UTF-16, which leaves its code page as it was.</summary>
    public static void UseUnicode()
    {
        if (!Console.IsOutputRedirected || !Console.IsErrorRedirected)
        {
            Console.OutputEncoding = Encoding.Unicode;
        }

        if (Console.IsOutputRedirected)
        {
            Console.SetOut(InUtf8(Console.OpenStandardOutput()));
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(InUtf8(Console.OpenStandardError()));
        }
    }

    private static StreamWriter InUtf8(Stream stream) => new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = true };
}
