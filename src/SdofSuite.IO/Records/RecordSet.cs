using System.IO.Enumeration;
using System.Text.RegularExpressions;
using SdofSuite.IO.Results;

namespace SdofSuite.IO.Records;

/// <summary>The record files that a path, a folder or a pattern names.</summary>
internal static partial class RecordSet
{
    /// <summary>
    /// Paths that include <paramref name="folder"/>, in ordinal order. A file that is named outright is always taken. A folder or a pattern
    /// (*, ? and ** for any depth, in any letter case) leaves out subfolders, hidden files, documents and the velocity, displacement and spectrum
    /// files that come with a download, and lists in <paramref name="warnings"/> those that sdof did not write.
    /// Files whose full paths are <paramref name="known"/> to be something else are left out without a word.
    /// </summary>
    public static IReadOnlyList<string> Find(string pathFolderOrGlob, string folder, ICollection<string>? warnings = null, ISet<string>? known = null)
    {
        string path = Inputs.Locate(pathFolderOrGlob, folder);
        bool isFolder = Directory.Exists(path);
        if (!isFolder && (File.Exists(path) || !IsPattern(pathFolderOrGlob)))
        {
            return File.Exists(path) ? [path] : throw new InputException(path, $"there is no such file or folder. {Inputs.Advice(path)}");
        }

        string[] entries = [.. List(path, isFolder).Where(entry => known?.Contains(Path.GetFullPath(entry)) != true)];
        string[] records = [.. entries.Where(entry => File.Exists(entry) && !NotARecord().IsMatch(Path.GetFileName(entry)))];
        IEnumerable<string> strangers =
            entries.Except(records).GroupBy(Path.GetDirectoryName).SelectMany(beside => beside.Except(OwnEntries(beside.Key ?? "")));
        string[] others = [.. strangers.Select(entry => Path.GetFileName(entry) + (Directory.Exists(entry) ? "/" : ""))];
        string leftOut = $"left out {others.Length} by name, as not acceleration records: {Some(others)}.";
        if (records.Length == 0)
        {
            throw new InputException(
                path, $"no record files were found{(others.Length == 0 ? "." : $"; {leftOut}")} Check the path; folder/**/* looks in subfolders too.");
        }

        if (others.Length > 0)
        {
            bool hasFactors = others.Any(name => name.StartsWith("_SearchResults", StringComparison.OrdinalIgnoreCase));
            string advice = hasFactors ? " PEER's scale factors are applied only where a study names its _SearchResults.csv as motions.record_details." : "";
            warnings?.Add($"{path}: {leftOut}{advice}");
        }

        return records;
    }

    /// <summary>The first few of many names, for a message.</summary>
    public static string Some(IReadOnlyList<string> names)
    {
        const int MostNamed = 8;
        return string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? ", ..." : "");
    }

    /// <summary>The files and subfolders that sdof wrote in a folder, by the listing that it left there.</summary>
    private static IEnumerable<string> OwnEntries(string folder) =>
        new FolderListing(folder).Names.Select(name => name.Split('/')[0]).Append(FolderListing.FileName).Select(name => Path.Combine(folder, name));

    private static bool IsPattern(string text) => text.AsSpan().ContainsAny('*', '?');

    private static string[] List(string path, bool isFolder)
    {
        try
        {
            string root = Path.GetPathRoot(path) ?? "";
            string[] parts = path[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
            IEnumerable<string> found = (isFolder ? Children(path) : Expand(root, parts)).Distinct().Take(Limits.RecordFiles + 1);

            // The separator of Windows sorts after digits and capitals, so it would give a study's records another order.
            string[] entries = [.. found.OrderBy(entry => entry.Replace(Path.DirectorySeparatorChar, '/'), StringComparer.Ordinal)];
            return entries.Length <= Limits.RecordFiles ? entries : throw Limits.Exceeded(path, "files", Limits.RecordFiles);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"the folder cannot be read. {fault.Message}");
        }
    }

    private static IEnumerable<string> Children(string folder) => Directory.Exists(folder == "" ? "." : folder)
        ? Directory.EnumerateFileSystemEntries(folder == "" ? "." : folder).Select(entry => Path.Combine(folder, Path.GetFileName(entry)))
        : [];

    private static IEnumerable<string> Expand(string start, string[] parts) => parts switch
    {
        [] => Path.Exists(start) ? [start] : [],
        ["**"] => Expand(start, ["**", "*"]),
        ["**", .. var rest] => Expand(start, rest).Where(File.Exists).Concat(Children(start).Where(IsOpenToSearch).SelectMany(child => Expand(child, parts))),
        [var part, .. var rest] when IsPattern(part) =>
            Children(start).Where(child => FileSystemName.MatchesSimpleExpression(part, Path.GetFileName(child))).SelectMany(child => Expand(child, rest)),
        [var part, .. var rest] => Expand(Path.Combine(start, part), rest),
    };

    /// <summary>A link could lead round in a circle, and results that were set aside are not records.</summary>
    private static bool IsOpenToSearch(string path) =>
        new DirectoryInfo(path) is { Exists: true, LinkTarget: null } found && !found.Name.StartsWith('.') && found.Extension != Replacement.KeptSuffix;

    [GeneratedRegex(
        @"^(\.|~\$|readme|licen[cs]e|thumbs\.db$|desktop\.ini$|_searchresults)|\.(md|pdf|html?|docx?|png|jpe?g|svg|zip|gz|tar|toml|json|xml|kept)$"
            + @"|\.(vt2|dt2|rs|rs2|v3|v3c|vel|dis|dsp)$|\.(vel|dis|sa|sd|psv|psa)\.(asc|v2c)$|_[vdr]\.smc$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotARecord();
}
