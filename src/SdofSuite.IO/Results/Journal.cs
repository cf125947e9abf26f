using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using SdofSuite.Studies;

namespace SdofSuite.IO.Results;

/// <summary>
/// Finished work, appended as a run goes, so that it can be resumed after any kind of stop. The file starts with the
/// run's definition; each entry is a unit of work with a checksum, and reading ends at the first that is cut short.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const string FileName = ".sdof-journal";
    private const int EntryHeader = 5 * sizeof(int);
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(10);

    private readonly string path;
    private readonly FileStream file;
    private readonly Lock turn = new();
    private readonly Stopwatch sinceSync = Stopwatch.StartNew();
    private bool holdsWork;

    /// <summary>Resuming puts the work saved so far into <paramref name="store"/>; otherwise any earlier journal is replaced.</summary>
    public Journal(string folder, string definition, AnalysisStore store, bool resume)
    {
        path = Path.Combine(folder, FileName);
        if (!resume)
        {
            File.Delete(path);
        }

        file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        try
        {
            long whole = ReadBack(folder, definition, store);
            file.SetLength(whole);
            file.Position = whole;
            file.Write(whole == 0 ? Entry(default, Encoding.UTF8.GetBytes(definition)) : []);
        }
        catch
        {
            file.Dispose();
            throw;
        }

        ExitCleanup.Add(this);
    }

    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, FileName));

    /// <summary>Safe from any thread. The system has the bytes at once, and the disk within seconds.</summary>
    public void Append(WorkUnit[] units, Analysis[][] analyses)
    {
        byte[][] entries = [.. units.Zip(analyses, (unit, rows) => Entry(unit, MemoryMarshal.AsBytes(rows.AsSpan())))];
        lock (turn)
        {
            holdsWork = true;
            Array.ForEach(entries, entry => file.Write(entry));
            if (sinceSync.Elapsed > SyncInterval)
            {
                file.Flush(flushToDisk: true);
                sinceSync.Restart();
            }
        }
    }

    /// <summary>For when the results are in place; the file goes on disposal.</summary>
    public void Retire() => holdsWork = false;

    public void Dispose()
    {
        lock (turn)
        {
            file.Dispose();
            if (!holdsWork && File.Exists(path))
            {
                File.Delete(path);
            }
        }

        ExitCleanup.Remove(this);
    }

    private static byte[] Entry(WorkUnit unit, ReadOnlySpan<byte> payload)
    {
        byte[] entry = [.. MemoryMarshal.AsBytes<int>([0, payload.Length, unit.Group, unit.Motion.Source, unit.Motion.Realization]), .. payload];
        MemoryMarshal.Write(entry, Crc(entry.AsSpan(sizeof(int))));
        return entry;
    }

    private static int Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        foreach (byte rest in bytes[(bytes.Length / sizeof(ulong) * sizeof(ulong))..])
        {
            crc = BitOperations.Crc32C(crc, rest);
        }

        return (int)crc;
    }

    /// <summary>The length of the part that is whole.</summary>
    private long ReadBack(string folder, string definition, AnalysisStore store)
    {
        if (Next() is not (_, byte[] saved))
        {
            return 0;
        }

        if (StudyDefinition.Difference(Encoding.UTF8.GetString(saved), definition) is string change)
        {
            throw new InputException(
                folder,
                $"the unfinished run here is not this one: {change}. Undo the change to resume it, or start again with --force in place of --resume.");
        }

        long whole = file.Position;
        for (; Next() is (WorkUnit unit, byte[] payload) && payload.Length % Unsafe.SizeOf<Analysis>() == 0; whole = file.Position)
        {
            store.Put(unit, MemoryMarshal.Cast<byte, Analysis>(payload).ToArray());
            holdsWork = true;
        }

        return whole;
    }

    private (WorkUnit Unit, byte[] Payload)? Next()
    {
        int[] header = new int[EntryHeader / sizeof(int)];
        int read = file.ReadAtLeast(MemoryMarshal.AsBytes(header.AsSpan()), EntryHeader, throwOnEndOfStream: false);
        if (read < EntryHeader || header[1] < 0 || header[1] > file.Length - file.Position)
        {
            return null;
        }

        byte[] payload = new byte[header[1]];
        file.ReadExactly(payload);
        var unit = new WorkUnit(header[2], new MotionId(header[3], header[4]));
        return MemoryMarshal.Read<int>(Entry(unit, payload)) == header[0] ? (unit, payload) : null;
    }
}
