using System.Runtime.InteropServices;
using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>All the analyses that reached one state at one intensity.</summary>
internal struct SampleCell
{
    public double Intensity;
    public int State;

    /// <summary>The ln intensity less <see cref="Sample.Centre"/>.</summary>
    public double X;

    /// <summary>Its stripe, or bin of intensities, from 0 for the lowest.</summary>
    public int Group;

    public double Analyses;
    public double Weight;
    public double SquaredWeight;
}

/// <summary>Observations, gathered into cells so that the cost of a fit grows with the distinct outcomes and not with the analyses.</summary>
internal sealed class Sample
{
    private const int MostLevels = 40;
    private const int MostFullLevels = 100;
    private const int Bins = 10;

    /// <summary>The lowest and highest intensity of each stripe or bin.</summary>
    private readonly (double Lowest, double Highest)[] groups;

    /// <summary>Reads the observations once and keeps none of them.</summary>
    public Sample(IEnumerable<Observation> observations, ModelDraws? models = null)
    {
        List<SampleCell> cells = [];
        Design = new SamplingDesign(Gather(observations, cells), models);
        Require.That(cells.Count > 0, $"There is nothing to fit: no row has both a count and a weight above zero.");
        Cells = [.. cells];
        double[] levels = Levels();
        Centre = (Math.Log(levels[0]) + Math.Log(levels[^1])) / 2;

        // The levels of a stripe design, or else bins with about equal numbers of levels.
        groups = new (double, double)[AreStripes(levels.Length) ? levels.Length : Bins];
        for (int group = 0; group < groups.Length; group++)
        {
            long First(int index) => ((long)index * levels.Length + groups.Length - 1) / groups.Length;
            groups[group] = (levels[First(group)], levels[First(group + 1) - 1]);
        }

        foreach (ref SampleCell cell in Cells.AsSpan())
        {
            cell.X = Math.Log(cell.Intensity) - Centre;
            while (cell.Intensity > groups[cell.Group].Highest)
            {
                cell.Group++;
            }
        }
    }

    public SampleCell[] Cells { get; }

    public SamplingDesign Design { get; }

    /// <summary>Whether each analysis has a probability of having exceeded, and so is split between the two outcomes.</summary>
    public bool IsGraded { get; init; }

    /// <summary>The middle of the ln intensities, about which the models are written to keep them well conditioned.</summary>
    public double Centre { get; }

    /// <summary>
    /// Where outcomes do not overlap, one intensity at most is in doubt, so a motion that is scaled to several counts in full at each.
    /// Its weight would otherwise be spread over them, and a penalty would swamp the data.
    /// </summary>
    public ClassCell[] ForPenalty(ClassCell[] cells)
    {
        double intensities = Design.HasSharedMotions ? Design.DistinctPerDraw(cell => Cells[cell].Intensity) : 1;
        return Array.ConvertAll(cells, cell => cell with { Weight = intensities * cell.Weight });
    }

    /// <summary>The cells with their states turned into classes, and their weights scaled to the information that they hold.</summary>
    public ClassCell[] Classify(Func<int, int> classOf)
    {
        var classified = new ClassCell[Cells.Length];
        for (int i = 0; i < Cells.Length; i++)
        {
            classified[i] = new ClassCell(Cells[i].X, classOf(Cells[i].State), Design.WeightScale * Cells[i].Weight);
        }

        return classified;
    }

    /// <summary>What can be said of a limit without fitting it.</summary>
    public FragilityFit Describe(int limit)
    {
        double analyses = 0, exceedances = 0;
        bool all = true;
        double[] counts = new double[groups.Length], weights = new double[groups.Length];
        double[] exceeding = new double[groups.Length], sums = new double[groups.Length];
        foreach (SampleCell cell in Cells)
        {
            bool exceeded = cell.State >= limit;
            (analyses, exceedances, all) = (analyses + cell.Analyses, exceedances + (exceeded ? cell.Analyses : 0), all && exceeded);
            counts[cell.Group] += cell.Analyses;
            weights[cell.Group] += cell.Weight;
            exceeding[cell.Group] += exceeded ? cell.Weight : 0;
            sums[cell.Group] += cell.Analyses * cell.X;
        }

        var observed = new ObservedFraction[groups.Length];
        for (int i = 0; i < groups.Length; i++)
        {
            double intensity = groups[i].Lowest == groups[i].Highest ? groups[i].Lowest : Math.Exp(Centre + sums[i] / counts[i]);
            observed[i] = new ObservedFraction(intensity, exceeding[i] / weights[i], counts[i]);
        }

        bool none = exceedances == 0;
        return new FragilityFit
        {
            Status = none ? FitStatus.NoExceedances : all ? FitStatus.AllExceeded : groups.Length == 1 ? FitStatus.SingleIntensity : FitStatus.Fitted,
            Analyses = analyses,
            Exceedances = exceedances,
            Range = (groups[0].Lowest, groups[^1].Highest),
            UpperBound = none && Design.SizeIsKnown ? (groups[^1].Lowest, UnseenProbability(groups.Length - 1, weights[^1])) : null,
            LowerBound = all && Design.SizeIsKnown ? (groups[0].Highest, 1 - UnseenProbability(0, weights[0])) : null,
            Observed = observed,
        };
    }

    private static IEnumerable<DesignRow> Gather(IEnumerable<Observation> observations, List<SampleCell> cells)
    {
        Dictionary<(double, int), int> numbers = [];
        int number = 0;
        foreach (Observation row in observations)
        {
            if (row.Count == 0 || row.Weight == 0)
            {
                continue;
            }

            bool repeats = cells.Count > 0 && cells[number].Intensity == row.Intensity && cells[number].State == row.State;
            if (!repeats && !numbers.TryGetValue((row.Intensity, row.State), out number))
            {
                numbers.Add((row.Intensity, row.State), number = cells.Count);
                cells.Add(new SampleCell { Intensity = row.Intensity, State = row.State });
            }

            ref SampleCell cell = ref CollectionsMarshal.AsSpan(cells)[number];
            cell.Analyses += row.Count;
            cell.Weight += row.Count * row.Weight;
            cell.SquaredWeight += row.Count * row.Weight * row.Weight;
            yield return new DesignRow(number, row.Intensity, row.Count, row.Weight, row.Motion, row.Scenario, row.Model);
        }
    }

    /// <summary>A few levels need two motions each to count as stripes, and many levels ten.</summary>
    private bool AreStripes(int levels)
    {
        if (levels is <= Bins or > MostFullLevels)
        {
            return levels <= Bins;
        }

        double motionsPerLevel = Design.Draws * Design.DistinctPerDraw(cell => Cells[cell].Intensity) / levels;
        return levels <= MostLevels ? !Design.SizeIsKnown || motionsPerLevel >= 2 : motionsPerLevel >= 10;
    }

    /// <summary>The distinct intensities, rising.</summary>
    private double[] Levels()
    {
        double[] levels = Array.ConvertAll(Cells, cell => cell.Intensity);
        Array.Sort(levels);
        int count = 1;
        foreach (double level in levels)
        {
            if (level != levels[count - 1])
            {
                levels[count++] = level;
            }
        }

        return levels[..count];
    }

    /// <summary>
    /// The largest probability, at 95% confidence, of an outcome that never happened in a group. With unequal weights
    /// the worst case hides it among the heaviest motions, so the sample counts as Σw / max w.
    /// </summary>
    private double UnseenProbability(int group, double weight) =>
        1 - Math.Pow(0.05, Design.SumsByDraw(Array.ConvertAll(Cells, cell => cell.Group == group ? 1.0 : 0)).Largest / weight);
}
