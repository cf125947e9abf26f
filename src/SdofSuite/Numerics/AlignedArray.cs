using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SdofSuite.Numerics;

/// <summary>Numbers that start on a cache line and never move, so that no vector straddles two lines.</summary>
internal sealed class AlignedArray<TLane>
{
    private const int CacheLine = 64;

    private readonly TLane[] storage;
    private readonly int start;

    public AlignedArray(int length)
    {
        Length = length;
        storage = GC.AllocateArray<TLane>(length + CacheLine / Unsafe.SizeOf<TLane>(), pinned: true);
        start = (int)(-(long)Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (CacheLine - 1)) / Unsafe.SizeOf<TLane>();
    }

    public int Length { get; }

    public Span<TLane> Span => storage.AsSpan(start, Length);

    /// <summary>For unchecked vector loads and stores.</summary>
    public ref TLane First => ref storage[start];
}
