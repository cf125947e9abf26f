using System.Globalization;
using System.Text.RegularExpressions;
using SdofSuite.IO.Curves;
using SdofSuite.IO.Toml;
using SdofSuite.Loss;

namespace SdofSuite.Workflows;

/// <summary>Finds limit states that are not in the order that their user has in mind. Studies and fits sort them by their values.</summary>
internal sealed partial class StateOrder(Inputs inputs)
{
    private static readonly string[][] BySeverity =
    [
        ["slight", "light", "minor"],
        ["moderate"],
        ["extensive", "severe", "major", "heavy"],
        ["complete", "collapse", "destroyed"],
    ];

    private readonly Dictionary<string, Setting?> studies = [];

    /// <summary>Null unless a state comes before one whose name is milder, as major before minor or DS2 before DS1.</summary>
    public static string? DoubtOfNames(FragilitySet set)
    {
        foreach (IGrouping<string, LimitCurve> scale in set.Limits.GroupBy(limit => RankOf(limit.Name).Scale).Where(scale => scale.Key != ""))
        {
            foreach ((LimitCurve first, LimitCurve second) in scale.Zip(scale.Skip(1)))
            {
                if (RankOf(first.Name).Rank > RankOf(second.Name).Rank)
                {
                    return $"{Names.Quote(first.Name)} counts as milder than {Names.Quote(second.Name)}, against their names. "
                        + "Check the limits, since states are taken in the order of their values.";
                }
            }
        }

        return null;
    }

    /// <summary>Null unless --limit-states has put a state after one that is harder to reach.</summary>
    public static string? DoubtOfChoice(FragilitySet set, FragilitySet source)
    {
        string[] asked = [.. set.Limits.Select(limit => limit.Name)];
        string[] original = [.. source.Limits.Select(limit => limit.Name).Where(asked.Contains)];
        double[] ease = [.. set.Limits.Where(limit => limit.HasCurve).Select(limit => limit.Tabulated?.Sum() ?? -limit.Lognormal!.Median)];
        return asked.SequenceEqual(original) || ease.SequenceEqual(ease.OrderDescending())
            ? null
            : $"--limit-states puts a state after one that is harder to reach. The source has them as {string.Join(", ", original)}.";
    }

    /// <summary>Whether the set's states may be in another order than they were written in.</summary>
    public bool MayBeReordered(FragilitySet set)
    {
        string[] names = [.. set.Limits.Select(limit => limit.Name)];
        string[] written = [.. WrittenLimits(set).Where(names.Contains)];
        return (written.Length == names.Length && !written.SequenceEqual(names)) || DoubtOfNames(set) is not null;
    }

    /// <summary>Ranks compare only within a scale, which is empty for a name that says nothing of severity.</summary>
    private static (string Scale, int Rank) RankOf(string name)
    {
        string folded = Names.Fold(name);
        if (Numbered().Match(folded) is { Success: true } numbered)
        {
            return (numbered.Groups["scale"].Value, int.Parse(numbered.Groups["rank"].Value, CultureInfo.InvariantCulture));
        }

        int rank = Array.FindIndex(BySeverity, words => words.Contains(folded));
        return (rank < 0 ? "" : "words", rank);
    }

    /// <summary>The names in the study that the set comes from; none if it comes from no study.</summary>
    private IEnumerable<string> WrittenLimits(FragilitySet set)
    {
        if (Path.GetFileName(set.Source) is not ("fragility.csv" or StudyMatrix.FileName) || StudyIn(Path.GetDirectoryName(set.Source)!) is not { } study)
        {
            return [];
        }

        string? structure = set.Labels.GetValueOrDefault("wall");
        Setting? own = study.Entries.Values
            .SelectMany(entry => entry.Value as List<Setting> ?? [entry])
            .Where(entry => entry.IsTable && entry.Optional("name")?.Value is string name && Accents.Compose(name) == structure)
            .Select(entry => entry.Optional("limits"))
            .FirstOrDefault(limits => limits is not null);
        return (own ?? study.Optional("limits")) is { IsTable: true } table ? table.Entries.Keys.Select(Accents.Compose) : [];
    }

    private Setting? StudyIn(string folder)
    {
        if (!studies.TryGetValue(folder, out Setting? study))
        {
            bool isResult = File.Exists(Path.Combine(folder, RunManifest.FileName)) && File.Exists(Path.Combine(folder, SavedRun.StudyName));
            studies[folder] = study = isResult ? TomlReader.Read(inputs.Open(SavedRun.StudyName, folder)) : null;
        }

        return study;
    }

    [GeneratedRegex("^(?<scale>ds|ls|dg|d)_?(?<rank>[0-9]{1,2})$")]
    private static partial Regex Numbered();
}
