namespace SdofSuite.IO.Results;

/// <summary>Tells whether two paths lead to one file or folder, whatever links they pass through.</summary>
internal static class RealPath
{
    /// <summary>As in Linux; more can only be links that lead round in a circle.</summary>
    private const int MostLinks = 40;

    /// <summary>The usual file systems of Windows and macOS ignore letter case.</summary>
    public static StringComparer Comparer { get; } = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static bool Same(string first, string second) => Comparer.Equals(Of(first), Of(second));

    /// <summary>The full path with every link replaced by its target. The path need not exist.</summary>
    public static string Of(string path)
    {
        int linksLeft = MostLinks;
        return Follow(Path.GetFullPath(path), ref linksLeft);
    }

    private static string Follow(string fullPath, ref int linksLeft)
    {
        string reached = Path.GetPathRoot(fullPath)!;
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        foreach (string part in fullPath[reached.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries))
        {
            string next = Path.GetFullPath(Path.Combine(reached, part));
            if (linksLeft > 0 && Path.Exists(next) && new FileInfo(next).LinkTarget is string target)
            {
                linksLeft--;
                next = Follow(Path.Combine(reached, target), ref linksLeft);
            }

            reached = next;
        }

        return reached;
    }
}
