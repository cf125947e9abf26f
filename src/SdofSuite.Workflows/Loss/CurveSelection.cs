using SdofSuite.IO.Curves;
using SdofSuite.Loss;
using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>
/// Which curves to take from their sources, and what the sources leave unsaid. A pick may name several, with commas between,
/// and * stands for any text.
/// </summary>
public sealed record CurveSelection
{
    /// <summary>Picks curves by their ID or group.</summary>
    public string? Name { get; init; }

    /// <summary>Picks the walls or buildings of a study or a matrix.</summary>
    public string? Wall { get; init; }

    /// <summary>Picks their sites.</summary>
    public string? Site { get; init; }

    /// <summary>Picks a study's floors: "0" is the ground, and "all" the pool of every floor.</summary>
    public string? Level { get; init; }

    /// <summary>Picks cases of a sweep.</summary>
    public string? Case { get; init; }

    /// <summary>The limit states to keep, mildest first.</summary>
    public string? LimitStates { get; init; }

    /// <summary>Takes a study's curves with another weighting, such as "equal".</summary>
    public string? Weighting { get; init; }

    /// <summary>Takes a study's curves from another method, such as "common_beta".</summary>
    public string? Method { get; init; }

    /// <summary>Whether to use poorly determined curves, which otherwise count as missing.</summary>
    public bool KeepPoor { get; init; }

    /// <summary>Of curves that do not state it: "PGA", "Sa(0.3)", "drift" and so on.</summary>
    public string? Intensity { get; init; }

    /// <summary>Of curves that do not state it.</summary>
    public string? Unit { get; init; }

    /// <summary>The intensity below which every probability is zero.</summary>
    public Amount? NoDamageBelow { get; init; }

    /// <summary>What a damage matrix holds, if it does not show it: "state" or "exceedance".</summary>
    public string? Probabilities { get; init; }

    internal GivenAxis Axis => new("--", Intensity, Unit);

    internal Flag[] Flags =>
    [
        .. Picks, Given(LimitStates), Given(Weighting), Given(Method), Given(Intensity), Given(Unit), Given(NoDamageBelow), Given(Probabilities),
        Given(KeepPoor),
    ];

    private Flag[] Picks => [Given(Name), Given(Wall), Given(Site), Given(Level), Given(Case)];

    /// <summary>The chosen sets of all the sources, each with a name of its own.</summary>
    internal static FragilitySet[] Read(JobContext context, IEnumerable<Source> sources, CurveChoice choice)
    {
        FragilitySet[][] all = [.. sources.Select(source => CurveSources.ReadAll(context.Inputs, context.PathOf(source), choice))];
        FragilitySet[] picked = choice.Pick(all, set => set.Labels);
        FragilitySet[] sets = [.. picked.Select(set => WithChosenLimits(set, choice))];
        context.Warn(IdleFlags(choice, sets));
        context.Warn(SetWarnings.Gather(sets.Zip(picked), pair => pair.First.Name, pair =>
        [
            UsualRange.Doubt(pair.First),
            choice.LimitStates is null ? StateOrder.DoubtOfNames(pair.First) : StateOrder.DoubtOfChoice(pair.First, pair.Second),
        ]));

        // Two runs of one study have the same names.
        HashSet<string> repeated = [.. sets.GroupBy(set => set.Name).Where(same => same.Count() > 1).Select(same => same.Key)];
        return [.. sets.Select(set => repeated.Contains(set.Name) ? set with { Name = $"{set.Name} ({set.Source})" } : set)];
    }

    internal FragilitySet[] Read(JobContext context, IReadOnlyList<Source> sources) => sources.Count == 0
        ? throw new InputException("there are no curves. Give at least one source.")
        : [.. Read(context, sources, ToChoice()).Select(set => WithThreshold(context, set))];

    internal FragilitySet WithThreshold(JobContext context, FragilitySet set) => NoDamageBelow is null
        ? set
        : set with { NoDamageBelow = IntensityFlags.Read(context, "--no-damage-below", NoDamageBelow.Text, set.Axis) };

    internal CurveChoice ToChoice()
    {
        string[]? states = LimitStates is null ? null : Names.Items(Accents.Compose(LimitStates));
        if (states is not null && states.DistinctBy(Names.Fold).Count() < states.Length)
        {
            throw new InputException("--limit-states", "a limit state is named twice. Name each once.");
        }

        return new CurveChoice
        {
            Axis = Axis,
            Picks = Picks.Where(pick => pick.IsGiven).ToDictionary(pick => pick.Name.TrimStart('-'), pick => Accents.Compose(pick.Text!)),
            LimitStates = states,
            Weighting = Weighting,
            Method = Method,
            KeepPoor = KeepPoor,
            Probabilities = Given(Probabilities).Choice<ProbabilityKind>(),
        };
    }

    /// <summary>A poorly determined limit state loses its curve, unless that is wanted, but never its place.</summary>
    private static FragilitySet WithChosenLimits(FragilitySet set, CurveChoice choice)
    {
        LimitCurve Named(string name) => set.Limits.FirstOrDefault(limit => Names.Same(limit.Name, name)) ?? throw new InputException(
            "--limit-states", $"{set.Name} has no limit state {Names.Quote(name)}. {Names.Suggest(name, set.Limits.Select(limit => limit.Name))}");
        LimitCurve Trusted(LimitCurve limit) => limit.PoorlyDetermined && !choice.KeepPoor ? limit with { Lognormal = null } : limit;

        IEnumerable<LimitCurve> limits = choice.LimitStates?.Select(Named) ?? set.Limits;
        return set with { Limits = [.. limits.Select(Trusted)] };
    }

    /// <summary>A warning for each flag that none of the sources had a use for.</summary>
    private static IEnumerable<string> IdleFlags(CurveChoice choice, IReadOnlyList<FragilitySet> chosen)
    {
        bool anyPoor = chosen.Any(set => set.Limits.Any(limit => limit is { PoorlyDetermined: true, HasCurve: true }));
        (string Flag, bool IsGiven, string Reason)[] flags =
        [
            ("--intensity", choice.Axis.Intensity is not null, "the catalogue's curves are on drift"),
            ("--unit", choice.Axis.Unit is not null, "the catalogue states its own unit"),
            ("--weighting", choice.Weighting is not null, "only the curves of a study or a fit have weightings"),
            ("--method", choice.Method is not null, "only the curves of a study or a fit have methods"),
            (MatrixKind.Flag, choice.Probabilities is not null, "no source is a damage matrix that leaves its kind open"),
            ("--keep-poor", choice.KeepPoor && !anyPoor, "none of the curves is poorly determined"),
        ];
        return flags.Where(flag => flag.IsGiven && !choice.FlagsUsed.Contains(flag.Flag)).Select(flag => $"{flag.Flag} changes nothing: {flag.Reason}.");
    }
}
