using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SdofSuite.Cli.Engine;

/// <summary>
/// The two streams between the engine and its caller. A message is the length of a JSON object in four bytes, that object in UTF-8, and then
/// the arrays of doubles that it announces. Every number is little-endian.
/// </summary>
internal sealed class Pipe(Stream input, Stream output)
{
    private readonly Lock turnToWrite = new();

    /// <exception cref="EndOfStreamException">The caller has gone.</exception>
    public Request ReadRequest()
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        input.ReadExactly(length);
        byte[] text = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
        input.ReadExactly(text);
        return JsonSerializer.Deserialize(text, RequestJson.Default.Request) ?? throw new JsonException("The message is null.");
    }

    /// <summary>Fills a span from the arrays that follow the message.</summary>
    public void Read(Span<double> numbers) => input.ReadExactly(MemoryMarshal.AsBytes(numbers));

    /// <summary>Safe from any thread.</summary>
    public void Write(JsonObject message, params IReadOnlyList<double[]> arrays)
    {
        message["lengths"] = new JsonArray([.. arrays.Select(array => (JsonNode)array.Length)]);
        using var frame = new MemoryStream();
        frame.Position = sizeof(int);
        using (var writer = new Utf8JsonWriter(frame))
        {
            message.WriteTo(writer);
        }

        BinaryPrimitives.WriteInt32LittleEndian(frame.GetBuffer(), (int)frame.Length - sizeof(int));
        lock (turnToWrite)
        {
            frame.WriteTo(output);
            foreach (double[] array in arrays)
            {
                output.Write(MemoryMarshal.AsBytes(array.AsSpan()));
            }

            output.Flush();
        }
    }
}
