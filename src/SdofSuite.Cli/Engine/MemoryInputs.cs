using System.Buffers;
using SdofSuite.Workflows;

namespace SdofSuite.Cli.Engine;

/// <summary>The inputs that came with one request, by the words that stand for them among its arguments and flags.</summary>
internal sealed class MemoryInputs
{
    /// <summary>Records are checked and converted in lots of about this many samples, while the next lot is being read.</summary>
    private const int SamplesInLot = 1 << 17;

    private readonly List<(string Word, Task<Source[]> Sources)> arrivals = [];
    private readonly Dictionary<string, SentInput> studies = [];
    private readonly HashSet<string> taken = [];
    private readonly KeptResults results;

    /// <summary>Reads every array that the inputs announce. A fault in one waits until it is used, so the next message starts in the right place.</summary>
    public MemoryInputs(IEnumerable<SentInput> inputs, Pipe pipe, KeptResults results)
    {
        this.results = results;
        foreach (SentInput input in inputs)
        {
            Receive(input, pipe);
        }
    }

    private ILookup<string, Task<Source[]>> ByWord => field ??= arrivals.ToLookup(arrival => arrival.Word, arrival => arrival.Sources);

    /// <summary>Null if the word is only a path.</summary>
    public IReadOnlyList<Source>? AllFor(string word)
    {
        taken.Add(word);
        if (StudyFor(word) is { } study)
        {
            return [study.CurveTable(studies[word].Name)];
        }

        return ByWord.Contains(word) ? [.. ByWord[word].SelectMany(lot => lot.GetAwaiter().GetResult())] : null;
    }

    /// <inheritdoc cref="AllFor"/>
    public Source? OneFor(string word) => AllFor(word) switch
    {
        null => null,
        [Source only] => only,
        var several => throw new RefusalException($"{several.Count} records were given where there is room for one. Choose one, or analyse them as a batch."),
    };

    /// <inheritdoc cref="AllFor"/>
    public StudyResult? StudyFor(string word) => studies.TryGetValue(word, out SentInput? study)
        ? results[study.Result].Result as StudyResult ?? throw new RefusalException("this needs the result of a study that has been run.")
        : null;

    /// <summary>Null if the study keeps its own motions.</summary>
    public IReadOnlyList<Source>? StudyRecords() => AllFor(SentInput.OfStudy);

    public IReadOnlyList<Source>? Attachments() => AllFor(SentInput.Attached);

    /// <summary>For when the command has read its flags. One that takes only a path would look for a file called by the word.</summary>
    public void ThrowIfUnused()
    {
        if (arrivals.Find(arrival => !taken.Contains(arrival.Word)).Word is string unused)
        {
            throw new RefusalException($"{AllFor(unused)![0].Name}: content in memory cannot stand here. Save it, and give its path.");
        }
    }

    private static double[] ReadColumn(Pipe pipe, int length)
    {
        double[] column = new double[length];
        pipe.Read(column);
        return column;
    }

    /// <summary>Gives the <paramref name="samples"/> back to their pool.</summary>
    private static Source[] Convert(SentInput input, int first, int count, double[] samples)
    {
        var records = new Source[count];
        for (int i = first, start = 0; i < first + count; start += input.Lengths[i++])
        {
            records[i - first] = Source.FromSamples(input.Names[i], samples.AsSpan(start, input.Lengths[i]), input.Step, input.Units);
        }

        ArrayPool<double>.Shared.Return(samples);
        return records;
    }

    private void Receive(SentInput input, Pipe pipe)
    {
        void Add(Source source) => arrivals.Add((input.Word, Task.FromResult<Source[]>([source])));
        switch (input.Kind)
        {
            case InputKind.Result:
                studies[input.Word] = input;
                break;
            case InputKind.Path:
                Add(input.Name);
                break;
            case InputKind.Text:
                Add(Source.FromText(input.Name, input.Text));
                break;
            case InputKind.Csv:
                Add(Source.FromCsv(input.Name, input.Text));
                break;
            case InputKind.Columns:
                Add(Source.FromColumns(input.Name, [.. input.Names.Zip(input.Lengths, (heading, length) => (heading, ReadColumn(pipe, length)))]));
                break;
            case InputKind.Records:
                ReceiveRecords(input, pipe);
                break;
        }
    }

    private void ReceiveRecords(SentInput input, Pipe pipe)
    {
        for (int next = 0; next < input.Names.Length;)
        {
            int first = next, total = 0;
            while (next < input.Names.Length && total < SamplesInLot)
            {
                total += input.Lengths[next++];
            }

            int count = next - first;
            double[] samples = ArrayPool<double>.Shared.Rent(total);
            pipe.Read(samples.AsSpan(0, total));
            arrivals.Add((input.Word, Task.Run(() => Convert(input, first, count, samples))));
        }
    }
}
