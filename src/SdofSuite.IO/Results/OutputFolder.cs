using System.Text;

namespace SdofSuite.IO.Results;

/// <summary>
/// A folder of results that appears whole or not at all. Files are written to a hidden folder inside it and moved into
/// place by <see cref="Commit"/>, so a failed or interrupted command leaves the folder as it was.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string Listing = FolderListing.FileName;
    private const string StagingPrefix = ".sdof-staging-";

    private readonly bool force;
    private readonly Inputs inputs;
    private readonly FileMoves madeFolders = new();
    private readonly FolderListing earlier;
    private readonly string staging;
    private readonly FileStream claim;
    private readonly OrderedDictionary<string, string> stagedPaths = [];
    private readonly Lock turn = new();
    private bool closed;

    /// <summary>
    /// Fails at once, before any long work, if the folder holds results or cannot take one of <paramref name="expectedFiles"/>.
    /// A name that ends in / is that of a subfolder.
    /// </summary>
    public OutputFolder(string path, bool force, Inputs inputs, params string[] expectedFiles)
    {
        Location = path;
        this.force = force;
        this.inputs = inputs;
        try
        {
            madeFolders.MakeFolder(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
            claim = Claim();
            earlier = new FolderListing(path);
            CheckReplaceable(expectedFiles);
            foreach (string abandoned in Directory.GetDirectories(path, $"{StagingPrefix}*"))
            {
                Directory.Delete(abandoned, recursive: true);
            }

            staging = Directory.CreateDirectory(Path.Combine(path, $"{StagingPrefix}{Guid.NewGuid():N}")).FullName;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException or InputException)
        {
            claim?.Dispose();
            madeFolders.Undo();
            throw fault as InputException ?? new InputException(path, $"this folder cannot be written. Choose another with --out. {fault.Message}");
        }

        ExitCleanup.Add(this);
    }

    public string Location { get; }

    /// <summary>Of the command that writes here, with its settings and its warnings.</summary>
    public Inputs Inputs => inputs;

    public void Write(string name, byte[] content) => WriteBytes(name, stream => stream.Write(content));

    public void Write(string name, string text) => Write(name, writer => writer.Write(text));

    public void Write(string name, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(Stage(name), new UTF8Encoding(false), 1 << 16);
        write(writer);
    }

    public void WriteBytes(string name, Action<Stream> write)
    {
        using FileStream stream = Stage(name);
        write(stream);
    }

    /// <summary>Of a file written so far.</summary>
    public string Sha256(string name) => Checksum.OfFile(Staged(name));

    /// <summary>Puts the files in place, and removes the earlier results that are not among them.</summary>
    public void Commit()
    {
        string[] leftovers = [.. earlier.Names.Except(stagedPaths.Keys)];

        // A command that read one of the earlier files adds to them.
        bool adds = InputsAmong(leftovers).Any();
        IEnumerable<string> carried = adds ? leftovers.Select(earlier.LineOf) : [];
        Publish(retired: adds ? [] : leftovers, [.. carried, .. stagedPaths.Select(file => FolderListing.LineFor(file.Key, file.Value))]);
    }

    /// <summary>Puts the files in place as the user's own, to be edited. They are not listed as results, so no later command removes them.</summary>
    public void HandOver() => Publish(retired: [], listing: null);

    public void Dispose()
    {
        lock (turn)
        {
            if (closed)
            {
                return;
            }

            closed = true;
            DeleteStaging();
            claim.Dispose();
            madeFolders.Undo();
        }

        ExitCleanup.Remove(this);
    }

    /// <summary>
    /// All the old files go before any new one comes, and the file written last goes first and comes last. So a kill in between
    /// cannot leave a mixture of old and new, nor run.json in a folder that is not whole.
    /// </summary>
    private void Publish(string[] retired, string[]? listing)
    {
        CheckReplaceable(stagedPaths.Keys);
        var replacement = new Replacement(Location, earlier);
        foreach ((string name, string path) in stagedPaths.Reverse())
        {
            replacement.Replace(name, path);
        }

        Array.ForEach(retired, replacement.Retire);
        List<(string Name, string? NewName)> removals = [.. replacement.Removals];
        List<string> arrivals = [.. stagedPaths.Keys];
        if (listing is not null)
        {
            File.WriteAllText(Staged(Listing), string.Concat(listing.Select(line => $"{line}\n")));
            removals.AddRange(Path.Exists(Target(Listing)) ? [(Listing, null)] : []);
            arrivals.Insert(0, Listing);
        }

        MoveAllOrNone(removals, arrivals);
        inputs.Warnings.AddRange(replacement.Warnings());
    }

    private void MoveAllOrNone(List<(string Name, string? NewName)> removals, List<string> arrivals)
    {
        lock (turn)
        {
            ThrowIfClosed();
            var moves = new FileMoves();
            try
            {
                foreach ((string name, string? newName) in removals)
                {
                    moves.Move(Target(name), newName is null ? Path.Combine(staging, "old", name) : Target(newName));
                }

                arrivals.ForEach(name => moves.Move(Staged(name), Target(name)));
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                if (!moves.Undo())
                {
                    throw new IOException($"{fault.Message} Some earlier results in {Location} could not be put back", fault);
                }

                throw;
            }
        }
    }

    /// <summary>The system drops the lock when its process ends, however that happens, so none is ever stale.</summary>
    private FileStream Claim()
    {
        string path = Target(".sdof-lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new InputException(Location, "another sdof is writing to this folder. Wait for it to end, or choose another folder with --out.");
        }
    }

    private string Target(string name) => Path.GetFullPath(Path.Combine(Location, name));

    private string Staged(string name) => Path.Combine(staging, "new", name);

    private FileStream Stage(string name)
    {
        lock (turn)
        {
            ThrowIfClosed();
            string path = stagedPaths[name] = Staged(name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return File.Create(path);
        }
    }

    /// <summary>A folder is closed under its writer only when the process is exiting on a signal.</summary>
    private void ThrowIfClosed()
    {
        if (closed)
        {
            throw new OperationCanceledException();
        }
    }

    private void DeleteStaging()
    {
        try
        {
            Directory.Delete(staging, recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The next command that writes here removes it.
        }
    }

    private IEnumerable<string> InputsAmong(IEnumerable<string> names)
    {
        IEnumerable<string> onDisk = inputs.Files.Select(file => file.FullPath).OfType<string>().Where(path => Path.IsPathRooted(path));
        HashSet<string> read = onDisk.Select(RealPath.Of).ToHashSet(RealPath.Comparer);
        return names.Where(name => File.Exists(Target(name)) && read.Contains(RealPath.Of(Target(name))));
    }

    private void CheckReplaceable(IReadOnlyList<string> names)
    {
        bool holdsStudy = earlier.Names.Contains(AnalysisTable.FileName) && SavedRun.IsIn(Location);
        if (holdsStudy && !names.Contains(RunManifest.FileName))
        {
            throw new InputException(
                Location, $"this folder holds a study's analyses, which would be lost. Choose another with --out, such as {Path.Combine(Location, "more")}.");
        }

        // A study may be run or refitted again in its own result folder.
        bool IsSavedStudy(string name) => name == SavedRun.StudyName && earlier.AuthorshipOf(name) == Authorship.Untouched;
        if (InputsAmong(names).FirstOrDefault(name => !IsSavedStudy(name)) is string input)
        {
            throw new InputException(Location, $"writing here would replace the input file {input}. Choose another folder with --out.");
        }

        foreach (string name in names)
        {
            CheckWayIsClear(name);
        }

        if (!force && names.Append(Listing).FirstOrDefault(name => File.Exists(Target(name))) is string existing)
        {
            string held = existing == Listing ? "results" : existing;
            throw new InputException(Location, $"this folder already holds {held}. Choose another with --out, or replace earlier results with --force.");
        }
    }

    private void CheckWayIsClear(string name)
    {
        const string Remedy = "Move it, or choose another folder with --out. Nothing was written.";
        if (!name.EndsWith('/') && Directory.Exists(Target(name)))
        {
            throw new InputException(Path.Combine(Location, name), $"this is a folder, where a file is to be written. {Remedy}");
        }

        for (string? folder = Path.GetDirectoryName(name); !string.IsNullOrEmpty(folder); folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(Target(folder)))
            {
                throw new InputException(Path.Combine(Location, folder), $"this is a file, where a folder is needed. {Remedy}");
            }
        }
    }
}
