namespace SdofSuite.Studies;

/// <summary>A key that a sweep varies, and the unit that its numbers were written in.</summary>
internal sealed record SweepParameter(string Key, string Unit)
{
    /// <summary>The last word of a key, unless another key ends in it too.</summary>
    public static string ShortName(string key, IEnumerable<string> keys)
    {
        string last = key.Split('.')[^1];
        return keys.Count(other => other.Split('.')[^1] == last) == 1 ? last : key;
    }
}

/// <summary>A parameter's value in one case: as written, and as a number in the parameter's unit if all its values are numbers.</summary>
internal sealed record SweepValue(string Text, double? Number);

/// <summary>Realisations are added until every median's confidence interval is within <paramref name="Tolerance"/> of it, or up to the cap.</summary>
internal sealed record PrecisionTarget(double Tolerance, int MostRealizations);

/// <summary>One rock motion with all that is analysed under it. <paramref name="Group"/> is the first of the cases that share it.</summary>
internal readonly record struct WorkUnit(int Group, MotionId Motion);

/// <summary>What a study file asks for: one case, or the cases of a sweep.</summary>
internal sealed record StudyPlan
{
    public required string Title { get; init; }

    /// <summary>What the study is to answer, in the author's words; empty if the author does not say.</summary>
    public string Question { get; init; } = "";

    /// <summary>What the author assumed, in the author's words.</summary>
    public required IReadOnlyList<string> Assumptions { get; init; }

    public required IReadOnlyList<SweepParameter> Parameters { get; init; }

    public required IReadOnlyList<StudyCase> Cases { get; init; }

    public required PrecisionTarget? Precision { get; init; }

    /// <summary>Whether any case leaves its scaling levels for <see cref="AutoLevels"/> to find.</summary>
    public bool FindsLevels => Cases.Any(entry => entry.Scaling is { MostFactor: not null });

    /// <summary>An estimate, where a search decides how many analyses it needs.</summary>
    public long PlannedAnalyses => Cases.Sum(entry => entry.Motions.Count * entry.AnalysesPerMotion);

    /// <summary>The positions of the cases that share each set of motions.</summary>
    public ILookup<int, int> Groups()
    {
        Dictionary<MotionSet, int> first = [];
        return Enumerable.Range(0, Cases.Count).ToLookup(index => first.TryAdd(Cases[index].Motions, index) ? index : first[Cases[index].Motions]);
    }

    /// <summary>Each case's position, in order, with its group.</summary>
    public IEnumerable<(int Case, int Group)> CasesWithGroups() => Groups().SelectMany(shared => shared.Select(index => (index, shared.Key))).Order();

    /// <summary>The distinct values of a parameter: rising if they are numbers, and otherwise as written.</summary>
    public IReadOnlyList<SweepValue> ValuesOf(int parameter) => [.. Cases.Select(entry => entry.Values[parameter]).Distinct().OrderBy(value => value.Number)];

    public WorkUnit[] Units() => [.. Groups().SelectMany(group => Cases[group.Key].Motions.Ids.Select(motion => new WorkUnit(group.Key, motion)))];

    /// <summary>Shards take the units in turn, so that each gets a like share of the long motions. They count from 1.</summary>
    public WorkUnit[] UnitsOfShard(int shard, int shards) => [.. Units().Where((_, position) => position % shards == shard - 1)];

    /// <summary>With one list for each case. Only the cases that left their levels open take theirs.</summary>
    public StudyPlan WithLevels(IReadOnlyList<IReadOnlyList<double>> levels) => this with
    {
        Cases = [.. Cases.Zip(levels, (entry, found) =>
            entry.Scaling is { MostFactor: not null } scaling ? entry with { Scaling = scaling with { Levels = found } } : entry)],
    };

    public StudyPlan WithRealizations(int realizations) =>
        this with { Cases = [.. Cases.Select(entry => entry with { Motions = entry.Motions with { Realizations = realizations } })] };
}
