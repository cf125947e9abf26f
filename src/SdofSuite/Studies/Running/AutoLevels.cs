using MathNet.Numerics.Statistics;
using SdofSuite.Damage;
using SdofSuite.Intensity;
using SdofSuite.Signals;

namespace SdofSuite.Studies;

/// <summary>
/// Finds the levels of the cases that leave them to the study. A pilot of a few motions climbs up and down a fixed ladder until it has
/// seen each curve rise. The result depends on the study alone, so every shard and every resumed run finds the same.
/// </summary>
internal static class AutoLevels
{
    private const int PilotMotions = 24;

    /// <summary>The levels of each case, in the study's order. A case that gives its own keeps them.</summary>
    public static IReadOnlyList<double>[] Find(StudyPlan study, RunTools tools)
    {
        Dictionary<int, LevelSearch> searches = study.Cases.Index().Where(entry => entry.Item.Scaling is { MostFactor: not null })
            .ToDictionary(entry => entry.Index, entry => Start(entry.Item, tools));
        while (searches.Where(search => search.Value.Next().Length > 0).ToArray() is [_, ..] open)
        {
            int[][] rungs = [.. open.Select(search => search.Value.Next())];
            StudyPlan pilot = study with { Cases = [.. open.Select((search, i) => AtRungs(study.Cases[search.Key], search.Value.Ladder, rungs[i]))] };
            ILookup<int, Analysis> analyses = Run(pilot, tools);
            foreach ((int index, StudyCase entry) in pilot.Cases.Index())
            {
                foreach ((int rung, double level) in rungs[index].Zip(entry.Scaling!.Levels))
                {
                    open[index].Value.Add(rung, Shares(entry, analyses[index].Where(analysis => analysis.ScaledTo == level)));
                }
            }
        }

        return [.. study.Cases.Select((entry, index) => searches.GetValueOrDefault(index)?.Levels() ?? entry.Scaling?.Levels ?? [])];
    }

    /// <summary>Motions with no weight say nothing of the curves.</summary>
    private static MotionId[] PilotOf(MotionSet motions)
    {
        double[] weights = motions.Weights(Weighting.Scenario);
        int[] sources = [.. Enumerable.Range(0, motions.Sources).Where(source => weights[source] > 0)];
        int count = Math.Min(sources.Length, PilotMotions);
        int realizations = Math.Min(motions.Realizations, (PilotMotions + count - 1) / count);
        return [..
            from position in Enumerable.Range(0, count)
            from realization in Enumerable.Range(1, realizations)
            select new MotionId(sources[position * sources.Length / count], realization)];
    }

    /// <summary>The search starts where the motions are as they came. Of several places to be scaled at, the weakest sets the cap.</summary>
    private static LevelSearch Start(StudyCase entry, RunTools tools)
    {
        Scaling scaling = entry.Scaling!;
        IntensityAxis axis = scaling.Axis;
        StudyCase unscaled = entry with { Scaling = null };
        PlacedModel[] places = [.. Enumerable.Range(0, entry.PlacedModelCount).Select(entry.PlacedModelAt).Where(placed => placed.Sample == 0)
            .DistinctBy(placed => (
                axis.Location == IntensityLocation.Rock ? 0 : placed.Site,
                axis.Location == IntensityLocation.Floor ? placed.Floor : 0,
                axis.PeriodFor(entry.PeriodOf(placed.Structure))))];
        List<(PlacedModel Place, double AsItCame, double AtCap)> intensities = [];
        foreach (MotionId motion in PilotOf(entry.Motions))
        {
            tools.Cancellation.ThrowIfCancellationRequested();
            var chain = new MotionChain(tools.Clock);
            foreach (PlacedModel place in places)
            {
                IntensityMeasure measure = axis.MeasureAt(entry.PeriodOf(place.Structure));
                Accelerogram shaking = chain.At(axis.Location, unscaled, motion, place, 0).Motion;
                intensities.Add((place, measure.Measure(shaking), measure.Measure(shaking.Scale(scaling.MostFactor!.Value))));
            }
        }

        var byPlace = intensities.GroupBy(found => found.Place).ToArray();
        double cap = byPlace.Min(place => place.Select(found => found.AtCap).Median());
        double start = byPlace.Min(place => place.Select(found => found.AsItCame).Median());
        return new LevelSearch(new Ladder(axis.AnyMeasure.DisplayUnit.Size), start, cap);
    }

    private static StudyCase AtRungs(StudyCase entry, Ladder ladder, int[] rungs)
    {
        const int MostSamples = 8;
        return entry with
        {
            Scaling = entry.Scaling! with { Levels = [.. rungs.Select(ladder.LevelOf)] },
            Axis = entry.Scaling.Axis,
            Design = StudyDesign.Counts,
            Samples = [.. entry.Samples.Take(MostSamples)],
        };
    }

    /// <summary>The pilot's analyses by case.</summary>
    private static ILookup<int, Analysis> Run(StudyPlan pilot, RunTools tools)
    {
        WorkUnit[] units = [.. pilot.Groups().SelectMany(group => PilotOf(pilot.Cases[group.Key].Motions).Select(motion => new WorkUnit(group.Key, motion)))];
        AnalysisStore store = tools.Run(pilot, units);
        return units.SelectMany(store.Of).ToLookup(analysis => analysis.Case);
    }

    /// <summary>For each site, floor, structure and limit, the share of one level's analyses that reached it.</summary>
    private static double[] Shares(StudyCase entry, IEnumerable<Analysis> analyses)
    {
        double Reached(Analysis analysis, LimitState limit) =>
            limit.ProbabilityAt(analysis.DemandOn(entry.ModelOf(entry.PlacedModelAt(analysis.PlacedIndex)).Gauge, limit.Demand));
        return [..
            from analysis in analyses
            group analysis by entry.PlacedModelAt(analysis.PlacedIndex) with { Sample = 0 } into place
            from limit in entry.Structures[place.Key.Structure].Limits
            select place.Average(analysis => Reached(analysis, limit))];
    }
}
