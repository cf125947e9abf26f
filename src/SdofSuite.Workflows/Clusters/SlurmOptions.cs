using System.Globalization;
using System.Text.RegularExpressions;

namespace SdofSuite.Workflows;

/// <summary>The user's options for sbatch, sorted into those for the shards and those for the merge. Each is one word without white space.</summary>
internal sealed partial class SlurmOptions
{
    private const string Place = "--sbatch";

    /// <summary>The options that matter here, each with its letter and the shortest start of its name that sbatch takes for it.</summary>
    private static readonly (string Name, string Letter, string Shortest)[] Known =
    [
        ("account", "A", "acco"), ("array", "a", "ar"), ("clusters", "M", "cluster"), ("cpus-per-task", "c", "cpus-per-t"), ("dependency", "d", "dep"),
        ("error", "e", "er"), ("help", "h", "hel"), ("job-name", "J", "job"), ("nodes", "N", "nodes"), ("ntasks", "n", "ntasks"), ("output", "o", "ou"),
        ("partition", "p", "part"), ("qos", "q", "qo"), ("quiet", "Q", "qui"), ("test-only", "", "te"), ("time", "t", "time"), ("usage", "", "usa"),
        ("version", "V", "vers"), ("wait", "W", "wait"), ("wrap", "", "wr"),
    ];

    /// <summary>With one of these, sbatch would not run our script, or would not tell the job's number.</summary>
    private static readonly string[] Unusable = ["help", "quiet", "test-only", "usage", "version", "wrap"];

    private readonly List<(string Name, string? Value)> options = [];

    /// <summary>From words such as "time=10" or "--exclusive". Of two with one name the later holds, as it does in sbatch.</summary>
    public SlurmOptions(IEnumerable<string> words, Action<string> warn)
    {
        foreach (string word in words)
        {
            (string name, string? value) = Parse(word);
            if (options.FindIndex(earlier => earlier.Name == name) is >= 0 and int index)
            {
                if (options[index].Value != value)
                {
                    warn($"{Word(options[index])} has no effect, because {Word((name, value))} replaces it.");
                }

                options.RemoveAt(index);
            }

            options.Add((name, value));
        }

        foreach ((string Name, string? Value) many in options.Where(option => option is { Name: "nodes" or "ntasks", Value: not "1" }))
        {
            warn($"{Word(many)} reserves more than a shard can use, since it is one process. Raise --cpus or --shards instead.");
        }

        (ArraySize, Throttle) = ReadArray(this["array"]);
    }

    /// <summary>The 20 of "array=1-20%5"; null if no range was given.</summary>
    public int? ArraySize { get; }

    /// <summary>The "%5" of "array=1-20%5", which limits the tasks that run at once; empty if there is none.</summary>
    public string Throttle { get; }

    /// <summary>To wait for the shards would hold back the merge, and to wait for the merge is to wait for them all.</summary>
    public IEnumerable<string> ForShards => options.Where(option => option.Name is not ("array" or "wait")).Select(Word);

    /// <summary>The merge is one job that depends on the shards alone, and has no task number for the name of a log.</summary>
    public IEnumerable<string> ForMerge => options
        .Where(option => option.Name is not ("array" or "dependency"))
        .Where(option => option.Name is not ("output" or "error") || !TaskNumber().IsMatch(option.Value ?? ""))
        .Select(Word);

    /// <summary>Null if the option is absent or has no value.</summary>
    public string? this[string name] => options.Find(option => option.Name == name).Value;

    /// <summary>The value of an option in a script that was written earlier; null if it has none.</summary>
    public static string? InScript(string path, string name) => !File.Exists(path) ? null : File.ReadLines(path)
        .Where(line => line.StartsWith("#SBATCH --", StringComparison.Ordinal))
        .Select(line => line["#SBATCH --".Length..].Split('=', 2))
        .LastOrDefault(parts => parts.Length == 2 && FullName(parts[0]) == name)?[1];

    private static string Word((string Name, string? Value) option) => option.Value is null ? $"--{option.Name}" : $"--{option.Name}={option.Value}";

    private static string FullName(string name) => Array.Find(Known, known => name == known.Letter
        || (name.StartsWith(known.Shortest, StringComparison.Ordinal) && known.Name.StartsWith(name, StringComparison.Ordinal))).Name ?? name;

    private static (string Name, string? Value) Parse(string word)
    {
        static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || "-_=:.,+@/%&|*[]".Contains(letter);
        string[] parts = word.TrimStart('-').Split('=', 2);
        if (parts[0] == "")
        {
            throw new InputException(Place, $"{Names.Quote(word)} names no option. Give one, as in constraint=avx512.");
        }

        if (!word.All(IsPlain))
        {
            throw new InputException(
                $"--{parts[0]}", $"{Names.Quote(word)} cannot stand in a job script. Give it without spaces, quotes or special characters.");
        }

        string name = FullName(parts[0]);
        return Unusable.Contains(name)
            ? throw new InputException(Place, $"with '{name}', sbatch would not run the study or not name its job. Leave it out; --dry-run shows the scripts.")
            : (name, parts.ElementAtOrDefault(1));
    }

    private static (int? Size, string Throttle) ReadArray(string? array)
    {
        if (array is null)
        {
            return (null, "");
        }

        if (WholeArray().Match(array) is not { Success: true, Length: > 0 } match)
        {
            throw new InputException(
                Place,
                $"{Names.Quote($"array={array}")} is not all the shards, which are numbered from 1. "
                + "Give their number with --shards, and a limit on how many run at once as in array=%5.");
        }

        Group size = match.Groups["size"];
        return (size.Success ? int.Parse(size.Value, CultureInfo.InvariantCulture) : null, match.Groups["throttle"].Value);
    }

    [GeneratedRegex("^(1-(?<size>[1-9][0-9]{0,4}|100000)(:1)?|(?<size>1))?(?<throttle>%[0-9]{1,9})?$")]
    private static partial Regex WholeArray();

    [GeneratedRegex("%[0-9]*a")]
    private static partial Regex TaskNumber();
}
