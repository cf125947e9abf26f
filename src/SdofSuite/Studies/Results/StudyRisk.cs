using SdofSuite.Loss;

namespace SdofSuite.Studies;

/// <summary>The risk of one structure at one place, for each of its limit states from the mildest.</summary>
internal sealed record PlacedRisk(CaseResult Case, Placement Placement, IReadOnlyList<LimitRisk> Limits)
{
    /// <inheritdoc cref="OptionRisk.DecidingAmong"/>
    public int DecidingIndex => OptionRisk.DecidingAmong(Limits);

    public LimitRisk Deciding => Limits[DecidingIndex];
}

/// <summary>The annual rates of every main curve of a study that has a hazard, and how far its assumed inputs move them.</summary>
internal sealed class StudyRisk
{
    private StudyRisk(IReadOnlyList<PlacedRisk> rows) => Rows = rows;

    /// <summary>In the order of the main curves.</summary>
    public IReadOnlyList<PlacedRisk> Rows { get; }

    /// <summary>The rows of single floors. A pool of floors is no place where a structure stands.</summary>
    public IEnumerable<PlacedRisk> Options => Rows.Where(row => row.Placement.Floor is not null);

    /// <summary>For the options of one case; empty if its assumptions were not tried.</summary>
    public IReadOnlyList<Swing> Swings { get; private set; } = [];

    /// <summary>Null without a hazard. The assumptions are tried on the <paramref name="detailed"/> case, which takes new analyses.</summary>
    public static StudyRisk? Of(FittedStudy result, CaseResult detailed, RunTools tools)
    {
        (CaseResult Case, Placement Placement)[] places =
            [.. result.Cases.Where(entry => entry.Case.Hazard is not null).SelectMany(entry => entry.Placements.Select(placement => (entry, placement)))];
        if (places.Length == 0)
        {
            return null;
        }

        var rows = new PlacedRisk[places.Length];
        Parallel.For(0, rows.Length, tools.Parallel, i => rows[i] = tools.Clock.Time(Stage.Fitting, () => Assess(places[i].Case, places[i].Placement)));
        var risk = new StudyRisk(rows);
        PlacedRisk[] withRates = [.. risk.Options.Where(row => row.Case == detailed && row.Deciding.Estimate.Rate > 0)];
        if (detailed.Case.Hazard is { TriesAssumptions: true } && withRates.Length > 0)
        {
            risk.Swings = new Sensitivity(result.Study, detailed, tools).Of(withRates);
        }

        return risk;
    }

    /// <summary>The rates that the analyses cannot vouch for. Those that only the hazard's tails leave in doubt show that in their own column.</summary>
    public IEnumerable<string> Warnings()
    {
        RiskEstimate[] rates = [.. Options.SelectMany(row => row.Limits).Select(limit => limit.Estimate)];
        int doubtful = rates.Count(rate => rate.Rate is null || rate.IsExtrapolated);
        if (doubtful > 0)
        {
            bool findsLevels = Rows.All(row => row.Case.Case.Scaling is { MostFactor: not null });
            yield return $"{doubtful} of {rates.Length} annual rates are only bounds, or take over a quarter of their value "
                + "from intensities that were not analysed." + (findsLevels ? "" : " Scale the motions with motions.scaling.levels = \"auto\".");
        }
    }

    private static PlacedRisk Assess(CaseResult entry, Placement placement)
    {
        StudyHazard hazard = entry.Case.Hazard!;
        LimitRisk Of(CaseCurve curve)
        {
            string name = entry.LimitsOf(placement)[curve.Key.Limit].Name;
            return new LimitRisk(name, CaseRisk.Of(entry.Data, curve.Key, curve.Fit, hazard.Curve), hazard.Targets.Of(name));
        }

        return new PlacedRisk(entry, placement, [.. entry.MainCurves.Where(curve => curve.Key.Placement == placement).Select(Of)]);
    }
}
