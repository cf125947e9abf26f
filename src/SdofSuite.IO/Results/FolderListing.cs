using System.Text.RegularExpressions;

namespace SdofSuite.IO.Results;

/// <summary>What is known of where a file in an output folder came from.</summary>
internal enum Authorship
{
    /// <summary>Sdof did not write it.</summary>
    Foreign,

    /// <summary>Sdof wrote it, and it has changed since.</summary>
    Edited,

    /// <summary>A release that kept no checksums wrote it, so an edit would not show.</summary>
    Unverified,

    /// <summary>It is as sdof wrote it.</summary>
    Untouched,
}

/// <summary>The file that lists what sdof wrote in a folder. A line is a checksum, two spaces and a name, or a name alone.</summary>
internal sealed partial class FolderListing
{
    public const string FileName = ".sdof-files";

    private readonly string folder;
    private readonly OrderedDictionary<string, string?> checksums = [];

    public FolderListing(string folder)
    {
        this.folder = folder;
        string path = Path.Combine(folder, FileName);
        foreach (string line in File.Exists(path) ? File.ReadLines(path) : [])
        {
            Match entry = Entry().Match(line);
            string name = entry.Groups["name"].Value;
            if (StaysInside(name))
            {
                checksums[name] = entry.Groups["checksum"].Success ? entry.Groups["checksum"].Value : null;
            }
        }
    }

    /// <summary>Relative to the folder, with / between their parts.</summary>
    public IReadOnlyList<string> Names => checksums.Keys;

    /// <summary>
    /// The line for a file that has been written to <paramref name="path"/>. run.json holds timings, so it carries its own
    /// checksum, and the listings of two runs of one study stay the same.
    /// </summary>
    public static string LineFor(string name, string path) => name == RunManifest.FileName ? name : $"{Checksum.OfFile(path)}  {name}";

    /// <summary>The line of a listed file, to carry it over into the next listing.</summary>
    public string LineOf(string name) => checksums[name] is string checksum ? $"{checksum}  {name}" : name;

    /// <summary>Of a file that exists. Sdof writes no links, so a link is always the user's.</summary>
    public Authorship AuthorshipOf(string name)
    {
        string path = Path.Combine(folder, name);
        if (!checksums.TryGetValue(name, out string? checksum) || new FileInfo(path).LinkTarget is not null)
        {
            return Authorship.Foreign;
        }

        bool? unchanged = name == RunManifest.FileName ? SealedJson.IsIntact(File.ReadAllText(path)) : Matches(path, checksum ?? ChecksumInManifest(name));
        return unchanged switch
        {
            null => Authorship.Unverified,
            true => Authorship.Untouched,
            false => Authorship.Edited,
        };
    }

    private static bool? Matches(string path, string? checksum) => checksum is null ? null : checksum == Checksum.OfFile(path);

    /// <summary>The listing is a file like any other, so a line that leads out of the folder is ignored.</summary>
    private static bool StaysInside(string name) =>
        name != "" && !name.Contains('\0') && !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..");

    /// <summary>A study's run.json has the checksums of its main files, even where the listing has none.</summary>
    private string? ChecksumInManifest(string name)
    {
        try
        {
            return new SavedRun(folder).ChecksumOf(name);
        }
        catch (InputException)
        {
            return null;
        }
    }

    [GeneratedRegex("^((?<checksum>[0-9a-f]{64})  )?(?<name>.*)$")]
    private static partial Regex Entry();
}
