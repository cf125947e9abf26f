using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SkiaSharp;

namespace SdofSuite.Reports.Figures;

/// <summary>
/// A picture as a PNG file. Skia's encoder cannot state a resolution, and takes longer than the drawing does. A chart is mostly
/// runs of one colour, which compress well with no filter and little effort.
/// </summary>
internal static class PngImage
{
    private const int CompressionLevel = 2;
    private const byte BitsPerChannel = 8;
    private const byte RedGreenBlue = 2;
    private const byte PerMetre = 1;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    private static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>The file states its size on paper if <paramref name="pixelsPerMetre"/> is given.</summary>
    public static byte[] Of(SKPicture picture, float pixelsPerUnit, double? pixelsPerMetre)
    {
        int width = (int)Math.Round(picture.CullRect.Width * pixelsPerUnit), height = (int)Math.Round(picture.CullRect.Height * pixelsPerUnit);
        using var file = new MemoryStream();
        file.Write(Signature);

        // The three zeros are the standard compression, the standard filters, and no interlacing.
        WriteChunk(file, "IHDR"u8, [.. BigEndian(width), .. BigEndian(height), BitsPerChannel, RedGreenBlue, 0, 0, 0]);
        if (pixelsPerMetre is double resolution)
        {
            byte[] each = BigEndian((int)Math.Round(resolution));
            WriteChunk(file, "pHYs"u8, [.. each, .. each, PerMetre]);
        }

        WriteChunk(file, "IDAT"u8, CompressedPixels(picture, new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque), pixelsPerUnit));
        WriteChunk(file, "IEND"u8, []);
        return file.ToArray();
    }

    private static ReadOnlySpan<byte> CompressedPixels(SKPicture picture, SKImageInfo size, float pixelsPerUnit)
    {
        byte[] pixels = ArrayPool<byte>.Shared.Rent(size.BytesSize + Vector128<byte>.Count);
        var pin = GCHandle.Alloc(pixels, GCHandleType.Pinned);
        try
        {
            using (var surface = SKSurface.Create(size, pin.AddrOfPinnedObject()))
            {
                surface.Canvas.Clear(SKColors.White);
                surface.Canvas.Scale(pixelsPerUnit);
                picture.Playback(surface.Canvas);
            }

            var compressed = new MemoryStream();
            using (var zlib = new ZLibStream(compressed, new ZLibCompressionOptions { CompressionLevel = CompressionLevel }, leaveOpen: true))
            {
                // A row starts with the number of its filter, which is 0 for none.
                byte[] row = new byte[1 + 3 * size.Width + Vector128<byte>.Count];
                for (int y = 0; y < size.Height; y++)
                {
                    DropAlpha(pixels.AsSpan(y * size.RowBytes), row.AsSpan(1), size.Width);
                    zlib.Write(row, 0, 1 + 3 * size.Width);
                }
            }

            return compressed.GetBuffer().AsSpan(0, (int)compressed.Length);
        }
        finally
        {
            pin.Free();
            ArrayPool<byte>.Shared.Return(pixels);
        }
    }

    /// <summary>Four pixels at a time, so both spans need a vector to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DropAlpha(ReadOnlySpan<byte> pixels, Span<byte> colours, int count)
    {
        for (int i = 0; i < count; i += 4)
        {
            Vector128<byte> four = Vector128.Create(pixels[(4 * i)..]);
            Vector128.Shuffle(four, Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0)).CopyTo(colours[(3 * i)..]);
        }
    }

    private static void WriteChunk(Stream file, ReadOnlySpan<byte> kind, ReadOnlySpan<byte> content)
    {
        file.Write(BigEndian(content.Length));
        file.Write(kind);
        file.Write(content);
        file.Write(BigEndian((int)~Crc(Crc(uint.MaxValue, kind), content)));
    }

    private static byte[] BigEndian(int value)
    {
        byte[] bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }

    private static uint Crc(uint crc, ReadOnlySpan<byte> bytes)
    {
        uint[] table = CrcTable;
        foreach (byte next in bytes)
        {
            crc = table[(byte)(crc ^ next)] ^ (crc >> 8);
        }

        return crc;
    }

    private static uint CrcOfByte(int value)
    {
        const uint Polynomial = 0xEDB88320;
        uint crc = (uint)value;
        for (int bit = 0; bit < 8; bit++)
        {
            crc = (crc & 1) == 0 ? crc >> 1 : Polynomial ^ (crc >> 1);
        }

        return crc;
    }
}
