using static System.FormattableString;

namespace SdofSuite.IO.Text;

/// <summary>Refuses work that cannot fit in the memory of this process before it starts, where it would otherwise fail long after.</summary>
internal static class MemoryBudget
{
    private const double Gigabyte = 1 << 30;

    /// <summary>The machine's memory, or less in a container or under a heap limit.</summary>
    private static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static string Description => Invariant($"the memory limit of this process, {Available / Gigabyte:0.#} GB");

    /// <param name="place">What is blamed.</param>
    /// <param name="work">The subject of the message, as in "reading this table".</param>
    /// <param name="bytes">What it needs.</param>
    /// <param name="remedy">A whole sentence.</param>
    public static void Require(string place, string work, double bytes, string remedy)
    {
        if (bytes > Available)
        {
            throw new InputException(place, Invariant($"{work} needs about {bytes / Gigabyte:0.#} GB, which is over {Description}. {remedy}"));
        }
    }
}
