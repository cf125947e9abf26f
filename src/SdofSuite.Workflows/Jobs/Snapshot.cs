using System.Runtime.CompilerServices;

namespace SdofSuite.Workflows;

/// <summary>A job copies each list that it is given, since the caller may go on changing it.</summary>
internal static class Snapshot
{
    public static IReadOnlyList<T> Of<T>(IReadOnlyList<T> items, [CallerMemberName] string property = "") where T : class
    {
        ArgumentNullException.ThrowIfNull(items, property);
        return items.Any(item => item is null) ? throw new ArgumentNullException(property, "The list holds a null.") : [.. items];
    }
}
