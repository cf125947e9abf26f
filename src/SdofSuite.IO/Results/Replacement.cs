namespace SdofSuite.IO.Results;

/// <summary>
/// Decides the fate of each file that new results meet in their folder. Only a file that is as sdof wrote it, or that is the
/// same as the new one, is discarded; any other is kept.
/// </summary>
internal sealed class Replacement
{
    public const string KeptSuffix = ".kept";

    private const string EarlierResults = "earlier-results";

    private readonly string folder;
    private readonly FolderListing earlier;
    private readonly string folderForUnverified;
    private int unverified;

    /// <param name="folder">As the user named it.</param>
    /// <param name="earlier">Its listing.</param>
    public Replacement(string folder, FolderListing earlier)
    {
        (this.folder, this.earlier) = (folder, earlier);
        folderForUnverified = FreeName(EarlierResults);
    }

    /// <summary>The files to move out of the way, in order. One with no new name is discarded.</summary>
    public List<(string Name, string? NewName)> Removals { get; } = [];

    private List<string> KeptFiles { get; } = [];

    /// <summary>Names each file that was kept.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (string warning in KeptFiles)
        {
            yield return warning;
        }

        if (unverified > 0)
        {
            yield return $"{folder}: an earlier release wrote these results and kept no checksums, so it is not known whether you edited them. "
                + $"They were moved to {PathOf(folderForUnverified)}, which you may delete.";
        }
    }

    /// <summary>Makes room for the new file at <paramref name="newPath"/>.</summary>
    public void Replace(string name, string newPath)
    {
        if (!Path.Exists(PathOf(name)))
        {
            return;
        }

        Authorship authorship = earlier.AuthorshipOf(name);
        if (authorship == Authorship.Untouched || HasSameBytes(PathOf(name), newPath))
        {
            Removals.Add((name, null));
        }
        else if (authorship == Authorship.Unverified)
        {
            KeepUnverified(name);
        }
        else
        {
            string newName = FreeName(name);
            string reason = authorship == Authorship.Edited ? "it has changed since sdof wrote it" : "sdof has no record of writing it";
            Removals.Add((name, newName));
            KeptFiles.Add($"{PathOf(name)} was set aside as {PathOf(newName)}, because {reason}.");
        }
    }

    /// <summary>Clears away an earlier result that the new ones do not include.</summary>
    public void Retire(string name)
    {
        if (!File.Exists(PathOf(name)))
        {
            return;
        }

        switch (earlier.AuthorshipOf(name))
        {
            case Authorship.Untouched:
                Removals.Add((name, null));
                break;
            case Authorship.Unverified:
                KeepUnverified(name);
                break;
            default:
                KeptFiles.Add($"{PathOf(name)} was left in place, because it has changed since sdof wrote it. It is no part of the new results.");
                break;
        }
    }

    private static bool HasSameBytes(string existingPath, string newPath)
    {
        var existing = new FileInfo(existingPath);
        return existing is { Exists: true, LinkTarget: null }
            && existing.Length == new FileInfo(newPath).Length
            && Checksum.OfFile(existingPath) == Checksum.OfFile(newPath);
    }

    private void KeepUnverified(string name)
    {
        Removals.Add((name, Path.Combine(folderForUnverified, name)));
        unverified++;
    }

    private string FreeName(string name) => Enumerable.Range(1, int.MaxValue)
        .Select(number => number == 1 ? $"{name}{KeptSuffix}" : $"{name}.{number}{KeptSuffix}")
        .First(candidate => !Path.Exists(PathOf(candidate)));

    private string PathOf(string name) => Path.Combine(folder, name);
}
