using SdofSuite.Loss;

namespace SdofSuite.Workflows;

/// <summary>Gives each damage state its repair cost over the replacement cost.</summary>
internal static class CostRatios
{
    public const string Flag = "--cost-ratios";
    public const string CovFlag = "--cost-covs";
    public const string Preset = "bakhshi2008";

    private static readonly string[] PresetStates = ["nonstructural", "slight", "moderate", "severe", "collapse"];

    /// <summary>
    /// <paramref name="text"/> is the preset, a list in order of severity, or a list of state=ratio. Without it a set keeps its own
    /// ratios, and takes the preset only if it has the very states that the preset is for.
    /// </summary>
    public static FragilitySet Apply(FragilitySet set, string? text)
    {
        if (text is null && (set.CostRatios is not null || !set.Limits.Select(limit => Names.Fold(limit.Name).Replace("_", "")).SequenceEqual(PresetStates)))
        {
            return set;
        }

        IReadOnlyList<double> ratios = text is null || Names.Same(text, Preset) ? DamageMatrix.BakhshiKarimiCostRatios : Parse(set, text);
        if (ratios.Count != set.Limits.Count)
        {
            throw new InputException(
                Flag, $"there are {ratios.Count} ratios, but {set.Name} has {set.Limits.Count} damage states: {StatesOf(set)}. Give one for each.");
        }

        return set with { Limits = [.. set.Limits.Zip(ratios, (limit, ratio) => limit with { CostRatio = ratio })] };
    }

    /// <summary>What may be amiss with the flag. <paramref name="sets"/> have been given its ratios.</summary>
    public static IEnumerable<string> Doubts(IReadOnlyList<FragilitySet> sets, string text, StateOrder order)
    {
        string[][] items = Items(text);
        if (ValueList.BareDoubt(Flag, [.. items.Select(item => item[^1])], "a fraction, in which 1 is 100%") is string bare)
        {
            yield return bare;
        }

        if (items.All(item => item.Length == 1))
        {
            foreach (string warning in SetWarnings.Gather(sets, set => set.Name, set => [order.MayBeReordered(set) ? ByPosition(set) : null]))
            {
                yield return warning;
            }

            yield break;
        }

        string[] states = [.. sets.SelectMany(set => set.Limits).Select(limit => limit.Name).Distinct()];
        foreach (string[] item in items.Where(item => item.Length == 1 || !states.Any(state => Names.Same(state, item[0]))))
        {
            yield return $"{Flag}: {Names.Quote(string.Join('=', item))} names none of the states, and is not used. {Names.Suggest(item[0], states, "States")}";
        }
    }

    /// <summary>The coefficient of variation of each state's ratio: one for all, a list in order of severity, or a list of state=value.</summary>
    public static double[] Covs(FragilitySet set, string? text)
    {
        string[][] items = Items(text ?? "0");
        double CovOf(string[] item) => InputException.At(CovFlag, () => Quantity.Fraction(0, 3).Parse(item[^1]));
        if (items.All(item => item.Length == 1))
        {
            return items.Length == 1 || items.Length == set.Limits.Count
                ? [.. set.Limits.Select((_, i) => CovOf(items[i % items.Length]))]
                : throw new InputException(
                    CovFlag, $"there are {items.Length} values, but {set.Name} has {set.Limits.Count} states: {StatesOf(set)}. Give one, or one for each.");
        }

        return ByName(set, items, CovFlag, "value", CovOf);
    }

    private static string ByPosition(FragilitySet set)
    {
        IEnumerable<string> pairs = set.Limits.Select(limit => $"{limit.Name}={Numbers.Brief(100 * limit.CostRatio!.Value)}%");
        return $"the states may not be in the order that you wrote them in, and {Flag} goes by position: {string.Join(',', pairs)}. "
            + "Name each state in that way to be sure.";
    }

    private static string[][] Items(string text) =>
        [.. Names.Items(Accents.Compose(text)).Select(item => item.Split('=', 2, StringSplitOptions.TrimEntries))];

    private static double[] Parse(FragilitySet set, string text)
    {
        string[][] items = Items(text);
        double RatioOf(string[] item) => InputException.At(Flag, () => Plausible.CostRatio.Parse(item[^1]));
        if (items.All(item => item.Length == 1))
        {
            return items is [[[var first, ..]]] && char.IsLetter(first)
                ? throw new InputException(
                    Flag, $"{Names.Quote(text)} is not known. Give '{Preset}', or a ratio for each of {StatesOf(set)}, as in 2%,10%,100%.")
                : [.. items.Select(RatioOf)];
        }

        return ByName(set, items, Flag, "ratio", RatioOf);
    }

    private static double[] ByName(FragilitySet set, string[][] items, string flag, string noun, Func<string[], double> parse) =>
        [.. set.Limits.Select(limit => items.Where(item => item.Length == 2 && Names.Same(item[0], limit.Name)).ToArray() is [var only]
            ? parse(only)
            : throw new InputException(flag, $"the state {Names.Quote(limit.Name)} of {set.Name} needs exactly one {noun}. Name each of {StatesOf(set)}."))];

    private static string StatesOf(FragilitySet set) => string.Join(", ", set.Limits.Select(limit => limit.Name));
}
