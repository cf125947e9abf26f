using SdofSuite.IO.Motions;

namespace SdofSuite.Workflows;

/// <summary>
/// The records that a program gave to a study. Each one in memory stands under the path that it will have in the result folder,
/// so the saved study finds it there.
/// </summary>
internal sealed class RecordsInMemory(IReadOnlyList<Source> sources)
{
    private const int LongestName = 80;

    public static RecordsInMemory None { get; } = new([]);

    public GivenRecord[] HoldIn(Inputs inputs) => [.. sources.Select((source, index) => source.Text is null
        ? new GivenRecord(source.Name, null)
        : new GivenRecord(inputs.Hold(PathOf(index), source.Text), source.Name))];

    public void Write(OutputFolder output)
    {
        foreach ((int index, Source source) in sources.Index().Where(entry => entry.Item.Text is not null))
        {
            output.Write(PathOf(index), source.Text!);
        }
    }

    /// <summary>A user's name must not be able to lead out of the folder.</summary>
    private string PathOf(int index)
    {
        static char Safe(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_';
        string name = string.Concat(sources[index].Name.Take(LongestName).Select(Safe));
        return $"records/{index + 1:0000}-{name}.txt";
    }
}
