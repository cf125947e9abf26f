using SdofSuite.IO.Curves;
using SdofSuite.IO.Exports;
using SdofSuite.IO.Hazard;
using SdofSuite.Loss;
using static SdofSuite.Workflows.Flag;
using Costs = SdofSuite.Workflows.CostRatios;

namespace SdofSuite.Workflows;

/// <summary>Damage probability matrices and mean cost ratios, and with a hazard curve, annual rates and the expected annual loss.</summary>
/// <param name="Sources">Result folders, tables of curves, damage matrices, NRML, pelicun's CSV, or names from the catalogue.</param>
public sealed record LossJob(params IReadOnlyList<Source> Sources) : Job<LossResult>
{
    /// <summary>Result folders, tables of curves, damage matrices, NRML, pelicun's CSV, or names from the catalogue.</summary>
    public IReadOnlyList<Source> Sources { get; init => field = Snapshot.Of(value); } = Snapshot.Of(Sources);

    /// <summary>Which of their curves to use; all the main ones by default.</summary>
    public CurveSelection Curves { get; init; } = new();

    /// <summary>The intensities of the matrix's rows: a list, or "0.05g:2g:30" for 30 that are evenly spaced in the logarithm.</summary>
    public Amount? At { get; init; }

    /// <summary>Repair over replacement cost for each state: a list, "minor=2%,..." or "bakhshi2008".</summary>
    public Amount? CostRatios { get; init; }

    /// <summary>Turns ratios into losses, in any currency.</summary>
    public Amount? ReplacementCost { get; init; }

    /// <summary>Curves on drift, to combine with the drifts in the result folder of one study.</summary>
    public Source? Components { get; init; }

    /// <summary>Without it there are no annual rates.</summary>
    public HazardInput? Hazard { get; init; }

    private protected override LossResult Execute(JobContext context)
    {
        (string Name, FragilitySet[] Sets)[] structures = Components is null
            ? [("", WithCosts(context, Curves.Read(context, Sources)))]
            : ReadComponents(context, Components);
        FragilitySet[] sets = [.. structures.SelectMany(structure => structure.Sets)];
        SiteHazard? hazard = Hazard?.Read(context, sets);
        var studyRates = new StudyRates(context.Inputs, Curves.ToChoice(), name => Sources.FirstOrDefault(source => source.Name == name)?.Run);
        Action<long> advance = context.StartSteps("Sets of curves", sets.Length);
        List<LossAssessment> results = [];
        List<ComponentTotal> totals = [];
        List<(string Name, string?[] Warnings)> doubts = [];
        foreach ((string name, FragilitySet[] parts) in structures)
        {
            foreach (FragilitySet part in parts)
            {
                results.Add(Assess(context, hazard is null || Components is not null ? part : studyRates.Attach(part), hazard));
                doubts.Add((part.Name, [.. Doubts(results[^1], hazard)]));
                advance(1);
            }

            if (name != "" && parts.All(part => part is { CostRatios: not null, ReplacementCost: not null }))
            {
                totals.Add(new ComponentTotal(name, results[^parts.Length..]));
            }
        }

        context.Warn(SetWarnings.Gather(doubts, doubt => doubt.Name, doubt => doubt.Warnings));
        context.Warn(SetWarnings.Misfits(sets));
        return new LossResult([.. results], [.. totals], hazard, isMatrixAskedFor: At is not null);
    }

    private static IEnumerable<string?> Doubts(LossAssessment result, SiteHazard? hazard) =>
    [
        result.Set.IsComplete
            ? null
            : $"there is no curve for {SetWarnings.Missing(result.Set)}, so that damage is not counted and any cost is a lower bound.",
        .. SetWarnings.Doubts(result.Set),
        .. PelicunWriter.Doubts(result.Set),
        .. hazard is null ? [] : HazardMatch.Assumptions(result.Set.Axis, hazard.Axis),
        .. LossSummary.Warnings(result),
    ];

    private LossAssessment Assess(JobContext context, FragilitySet set, SiteHazard? hazard)
    {
        if (hazard is not null)
        {
            HazardMatch.Require(set, hazard, Curves.Axis);
        }

        double[]? intensities = At is null ? null : IntensityFlags.ReadList(context, "--at", At.Text, set.Axis);
        return LossAssessment.Of(set, intensities, hazard);
    }

    private FragilitySet[] WithCosts(JobContext context, FragilitySet[] read)
    {
        FragilitySet[] sets = [.. read.Select(WithCosts)];
        if (CostRatios?.Text is string ratios)
        {
            context.Warn(Costs.Doubts(sets, ratios, new StateOrder(context.Inputs)));
            context.Inputs.Notes.AddRange(read.Where(set => set.CostRatios is not null)
                .Select(set => $"{set.Source}: its own cost ratios are not used, since {Costs.Flag} gives others.").Distinct());
        }

        return sets;
    }

    private FragilitySet WithCosts(FragilitySet read)
    {
        if (read.ReplacementCost is not null && CostRatios is not null)
        {
            throw new InputException(read.Source, $"the table gives its own costs. Drop {Costs.Flag}.");
        }

        FragilitySet set = Costs.Apply(read, CostRatios?.Text);
        if (Given(ReplacementCost).As(Quantity.Number(1e-6, 1e15)) is not double cost)
        {
            return set;
        }

        // Costs in money stay as they are, so their ratios change with what they are measured against.
        double scale = (set.ReplacementCost ?? cost) / cost;
        return set.CostRatios is null
            ? throw new InputException("--replacement-cost", $"{set.Name} has no cost ratios to apply it to. Give them with {Costs.Flag}.")
            : set with { ReplacementCost = cost, Limits = [.. set.Limits.Select(limit => limit with { CostRatio = limit.CostRatio * scale })] };
    }

    /// <summary>--name, --limit-states, --intensity and --unit are for the components, and the other picks for the study.</summary>
    private (string Name, FragilitySet[] Sets)[] ReadComponents(JobContext context, Source components)
    {
        CurveChoice choice = Curves.ToChoice();
        if (choice is not { Weighting: null, Method: null })
        {
            throw new InputException("--components", "components use a study's drifts and weights, not its fitted curves. Drop --weighting and --method.");
        }

        Dictionary<string, string> ofComponents = choice.Picks.Where(pick => pick.Key == "name").ToDictionary();
        Dictionary<string, string> ofStudy = choice.Picks.Except(ofComponents).ToDictionary();
        FragilitySet[] parts = WithCosts(context, CurveSelection.Read(context, [components], choice with { Picks = ofComponents }));
        StudyDemands[] demands = Sources is [Source folder]
            ? StudyDemands.Read(context.Inputs, folder.Name, new CurveChoice { Picks = ofStudy })
            : throw new InputException("--components", "components are combined with one study. Name one result folder.");
        return [.. demands.Select(demand => (demand.Name, Array.ConvertAll(parts, part => Curves.WithThreshold(context, demand.Carry(part)))))];
    }
}
