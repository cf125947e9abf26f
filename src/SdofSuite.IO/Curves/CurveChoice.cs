using System.IO.Enumeration;

namespace SdofSuite.IO.Curves;

/// <summary>Which of a source's curves the user wants, and what the source leaves unsaid.</summary>
internal sealed record CurveChoice
{
    public GivenAxis Axis { get; init; } = new("--");

    /// <summary>By label (name, wall, site, level, case): a value, or several between commas, in which * stands for any text.</summary>
    public IReadOnlyDictionary<string, string> Picks { get; init; } = new Dictionary<string, string>();

    /// <summary>The limit states to keep, mildest first; null for all.</summary>
    public IReadOnlyList<string>? LimitStates { get; init; }

    public string? Weighting { get; init; }

    public string? Method { get; init; }

    public bool KeepPoor { get; init; }

    /// <summary>What the cells of a damage matrix hold; null to find out from the matrix.</summary>
    public ProbabilityKind? Probabilities { get; init; }

    /// <summary>Of the flags that only some kinds of source take, those that a source has taken.</summary>
    public HashSet<string> FlagsUsed { get; } = [];

    /// <summary>A pick narrows each source that has its label. One that matches nothing is a mistake, and so is a source left empty.</summary>
    public T[] Pick<T>(IReadOnlyList<IReadOnlyList<T>> sources, Func<T, IReadOnlyDictionary<string, string>> labelsOf)
    {
        foreach ((string label, string pick) in Picks)
        {
            string[] known =
                [.. sources.SelectMany(source => source).Select(item => labelsOf(item).GetValueOrDefault(label, "")).Where(value => value != "").Distinct()];
            string? unmatched = known.Contains(pick) ? null : Names.Items(pick).FirstOrDefault(pattern => !known.Any(value => Matches(pattern, value)));
            if (unmatched is not null)
            {
                throw new InputException($"--{label}", known.Length == 0
                    ? $"these curves have no {label} to pick by. Drop the flag."
                    : $"nothing is called {Names.Quote(unmatched)}. {Suggest(unmatched, known)}");
            }
        }

        bool IsPicked(T item) => Picks.All(pick => !labelsOf(item).TryGetValue(pick.Key, out string? value)
            || value == pick.Value || Names.Items(pick.Value).Any(pattern => Matches(pattern, value)));
        return sources.All(source => source.Any(IsPicked))
            ? [.. sources.SelectMany(source => source.Where(IsPicked))]
            : throw new InputException(
                string.Join(' ', Picks.Select(pick => $"--{pick.Key} {pick.Value}")), "this leaves a source with no curves. Pick some from each, or drop it.");
    }

    private static bool Matches(string pattern, string value) => FileSystemName.MatchesSimpleExpression(Names.Fold(pattern), Names.Fold(value));

    /// <summary>Of a long list, only the names that start most alike.</summary>
    private static string Suggest(string given, string[] known) => known.Length <= 20
        ? Names.Suggest(given, known)
        : Names.Suggest(
            given,
            known.OrderByDescending(name => Names.Fold(name).AsSpan().CommonPrefixLength(Names.Fold(given))).Take(12), $"Some of the {known.Length} choices");
}
