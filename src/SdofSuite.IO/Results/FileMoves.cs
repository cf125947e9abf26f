namespace SdofSuite.IO.Results;

/// <summary>Moves files and makes folders, and remembers each step, so that all can be undone if a later one fails.</summary>
internal sealed class FileMoves
{
    private readonly Stack<Action> reversals = [];

    /// <summary>Never replaces a file.</summary>
    public void Move(string source, string destination)
    {
        MakeFolder(Path.GetDirectoryName(destination)!);
        File.Move(source, destination);
        reversals.Push(() => File.Move(destination, source));
    }

    /// <summary>Makes the missing folders of a full path.</summary>
    public void MakeFolder(string path)
    {
        if (Directory.Exists(path))
        {
            return;
        }

        if (Path.GetDirectoryName(path) is string parent)
        {
            MakeFolder(parent);
        }

        Directory.CreateDirectory(path);
        reversals.Push(() => Directory.Delete(path));
    }

    /// <summary>False if a step could not be undone, as when a folder that was made is no longer empty. The other steps still are.</summary>
    public bool Undo()
    {
        bool whole = true;
        while (reversals.TryPop(out Action? reverse))
        {
            try
            {
                reverse();
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                whole = false;
            }
        }

        return whole;
    }
}
