using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.Intensity;

namespace SdofSuite.Studies;

/// <summary>The scatter of ln demand that is left after a power law in one measure, and the share of the variance that the law explains.</summary>
internal sealed record RankedMeasure(string Key, string Label, double Sigma, double RSquared);

/// <summary>The intensity measures by how well they explain one placement's demand, the best first, and by how well they tell each limit.</summary>
internal sealed record IntensityRanking(
    Placement Placement, Demand Demand, int Excitations, IReadOnlyList<RankedMeasure> Measures, IReadOnlyList<LimitRanking> Limits)
{
    // A run keeps no motions, so a third are made again, within these bounds. They give a scatter within 11% and 5%.
    private const int FewestExcitations = 40;
    private const int MostExcitations = 200;

    /// <summary>A scaled motion has one capacity however many its levels, so the limits need more motions. These give a beta within 9%.</summary>
    private const int ScaledMotions = 60;

    /// <summary>For each structure and site, at the highest level. The measures are taken where the case's own axis is.</summary>
    public static IntensityRanking[] Of(CaseData data, int threads)
    {
        StudyCase entry = data.Case;
        Placement[] placements = [.. CaseResult.PlacementsOf(entry).Where(placement => placement.Floor == entry.Floors.Count - 1)];
        int levels = entry.Scaling?.Levels.Count ?? 1, excitations = (int)Math.Clamp(entry.Motions.Count * levels / 3, FewestExcitations, MostExcitations);
        MotionId[] forDemand = entry.Motions.Spread(Math.Max(12, (entry.Motions.IsRecorded ? MostExcitations : excitations) / levels));
        bool levelsAreFree = entry.Sites.Index().All(site => MeasuredSeries.IsProportional(entry, site.Index));
        MotionId[] motions = [.. forDemand.Union(levelsAreFree ? entry.Motions.Spread(ScaledMotions) : []).Take(Math.Max(forDemand.Length, ScaledMotions))];
        IntensityMeasure[][] measures = [.. placements.Select(placement =>
            IntensityMeasure.Keys.Select(key => IntensityMeasure.Of(key, entry.PeriodOf(placement.Structure))).ToArray())];

        var measured = new MeasuredSeries[motions.Length][];
        Parallel.For(0, motions.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, i =>
        {
            var chain = new MotionChain(new StageClock());
            measured[i] = [.. placements.Zip(measures, (placement, all) => new MeasuredSeries(
                data, chain, motions[i], new PlacedModel(placement.Site, placement.Floor!.Value, placement.Structure, i % entry.Samples.Count),
                i < forDemand.Length ? all : all.Where(LimitRanking.CanRank)))];
        });
        return [.. placements.Select((placement, i) => Rank(entry, placement, [.. measured.Select(motion => motion[i])], forDemand.Length, measures[i]))];
    }

    /// <summary>
    /// Only completed analyses with some demand have a logarithm. A measure that is zero for any of them is left out, so that all are judged on the same.
    /// </summary>
    private static IntensityRanking Rank(StudyCase entry, Placement placement, MeasuredSeries[] sample, int forDemand, IntensityMeasure[] measures)
    {
        Demand kind = entry.Structures[placement.Structure].Limits[0].Demand;
        (MeasuredSeries Series, int Run, double Demand)[] runs = [..
            from series in sample.Take(forDemand)
            from run in series.Analyses.Index()
            let demand = run.Item.DemandOn(entry.ModelOf(series.Placed).Gauge, kind) ?? 0
            where demand > 0 && MeasuredSeries.IsAtLevel(entry, run.Item)
            select (series, run.Index, demand)];
        IEnumerable<RankedMeasure> ranked =
            from measure in measures
            let values = runs.Select(run => run.Series[measure][run.Run]).ToArray()
            where values.Length >= 5 && values.Min() > 0 && values.Max() > (1 + 1e-6) * values.Min()
            let cloud = CloudModel.Fit([.. values.Zip(runs, (value, run) => new CloudPoint(value, run.Demand))])
            where cloud.Sigma is not null
            orderby cloud.Sigma
            select new RankedMeasure(measure.Key, measure.Label, cloud.Sigma!.Value, cloud.RSquared!.Value);
        return new IntensityRanking(placement, kind, runs.Length, [.. ranked], LimitRanking.Of(entry, sample, measures));
    }
}
