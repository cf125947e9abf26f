using System.Runtime.InteropServices;
using System.Text;

namespace SdofSuite.Cli;

/// <summary>What the standard streams need on Windows alone.</summary>
internal static class WindowsConsole
{
    private const int StandardInput = -10;

    /// <summary>
    /// The console's code page would garble JSON and tables, and lose the letters that it lacks. So a file or a pipe gets UTF-8, as on
    /// other systems. A console gets UTF-16, which leaves its code page as it was.
    /// </summary>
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

    /// <summary>
    /// For when the input has been opened. A native library inspects it as it loads, which can wait for a read that another thread has begun.
    /// </summary>
    public static void HideInput() => _ = SetStdHandle(StandardInput, 0);

    [DllImport("kernel32.dll")]
    private static extern int SetStdHandle(int stream, nint handle);

    private static StreamWriter InUtf8(Stream stream) => new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = true };
}
