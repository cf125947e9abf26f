using SdofSuite.Damage;
using SdofSuite.Fragility;
using SdofSuite.Intensity;

namespace SdofSuite.Studies;

/// <summary>The scatter of ln demand that is left after a power law in one measure, and the share of the variance that the law explains.</summary>
internal sealed record RankedMeasure(string Key, string Label, double Sigma, double RSquared);

/// <summary>The intensity measures by how well they explain one placement's demand, the best first.</summary>
internal sealed record IntensityRanking(Placement Placement, Demand Demand, int Excitations, IReadOnlyList<RankedMeasure> Measures)
{
    // A run keeps no motions, so a third are made again, within these bounds. They give a scatter within 11% and 5%.
    private const int FewestExcitations = 40;
    private const int MostExcitations = 200;

    /// <summary>For each structure and site, at the highest level. The measures are taken where the case's own axis is.</summary>
    public static IntensityRanking[] Of(CaseData data, int threads)
    {
        StudyCase entry = data.Case;
        Placement[] placements = [.. CaseResult.PlacementsOf(entry).Where(placement => placement.Floor == entry.Floors.Count - 1)];
        int levels = entry.Scaling?.Levels.Count ?? 1, excitations = (int)Math.Clamp(entry.Motions.Count * levels / 3, FewestExcitations, MostExcitations);
        MotionId[] motions = entry.Motions.Spread(entry.Motions.IsRecorded ? Math.Max(12, MostExcitations / levels) : Math.Max(12, excitations / levels));
        var points = new Point[motions.Length][][];
        Parallel.For(0, motions.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, i =>
        {
            var chain = new MotionChain(new StageClock());
            points[i] = [.. placements.Select(placement => Measure(data, chain, motions[i], placement, i % entry.Samples.Count))];
        });
        return [.. placements.Select((placement, i) => Rank(entry, placement, [.. points.SelectMany(motion => motion[i])]))];
    }

    private static Point[] Measure(CaseData data, MotionChain chain, MotionId motion, Placement placement, int sample)
    {
        StudyCase entry = data.Case;
        var placed = new PlacedModel(placement.Site, placement.Floor!.Value, placement.Structure, sample);
        Demand demand = entry.Structures[placed.Structure].Limits[0].Demand;
        return [..
            from analysis in data.AnalysesUnder(motion)
            where analysis.PlacedIndex == entry.IndexOf(placed) && entry.Scaling?.Levels.Contains(analysis.ScaledTo) != false
            let shaking = chain.At(entry.Axis.Location, entry, motion, placed, analysis.ScaledTo)
            select new Point(
                analysis.DemandOn(entry.ModelOf(placed).Gauge, demand) ?? 0,
                [.. IntensityMeasure.Keys.Select(key => shaking.Measure(key, IntensityMeasure.NeedsPeriod(key) ? entry.PeriodOf(placed.Structure) : null))])];
    }

    /// <summary>
    /// Only completed analyses with some demand have a logarithm. A measure that is zero for any of them is left out, so that all are judged on the same.
    /// </summary>
    private static IntensityRanking Rank(StudyCase entry, Placement placement, Point[] all)
    {
        Point[] points = [.. all.Where(point => point.Demand > 0)];
        IEnumerable<RankedMeasure> measures =
            from key in IntensityMeasure.Keys.Index()
            where points.Length >= 5 && points.All(point => point.Measures[key.Index] > 0)
                && points.Max(point => point.Measures[key.Index]) > (1 + 1e-6) * points.Min(point => point.Measures[key.Index])
            let cloud = CloudModel.Fit([.. points.Select(point => new CloudPoint(point.Measures[key.Index], point.Demand))])
            where cloud.Sigma is not null
            orderby cloud.Sigma
            let label = IntensityMeasure.Of(key.Item, entry.PeriodOf(placement.Structure)).Label
            select new RankedMeasure(key.Item, label, cloud.Sigma!.Value, cloud.RSquared!.Value);
        return new IntensityRanking(placement, entry.Structures[placement.Structure].Limits[0].Demand, points.Length, [.. measures]);
    }

    private sealed record Point(double Demand, double[] Measures);
}
