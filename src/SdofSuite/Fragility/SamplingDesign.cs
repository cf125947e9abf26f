using System.Runtime.InteropServices;
using SdofSuite.Numerics;

namespace SdofSuite.Fragility;

/// <summary>Analyses that a model cannot tell apart share a cell, whose score is then found once.</summary>
internal readonly record struct DesignRow(int Cell, double Intensity, double Count, double Weight, int? Motion, int? Scenario, int Model = 0);

/// <summary>Adds <paramref name="amount"/> times the gradient of one unweighted analysis's log-likelihood to <paramref name="sum"/>.</summary>
internal delegate void ScoreAdder(int cell, double amount, double[] sum);

/// <summary>
/// Which analyses are independent, and how much information they hold. A unit is an independent draw: a motion with all
/// its rows, or a row that stands for several copies.
/// </summary>
internal sealed class SamplingDesign
{
    private const int None = -1;

    private readonly List<Unit> units = [];
    private readonly List<Entry> entries = [];

    /// <summary>The number of draws in each scenario; null unless every unit has one scenario, and every scenario two draws.</summary>
    private readonly double[]? strata;

    public SamplingDesign(IEnumerable<DesignRow> rows, ModelDraws? models = null)
    {
        Models = models;
        Dictionary<int, int> unitOfMotion = [], stratumOfScenario = [];
        bool stratified = true, equalWeights = true;
        DesignRow previous = default;
        int unit = None, stratum = None;
        double squaredRowWeights = 0;
        foreach (DesignRow row in rows)
        {
            // Rows mostly come in runs of one motion and one scenario, which saves the look-ups.
            stratum = row.Scenario is not int scenario ? None
                : scenario == previous.Scenario ? stratum
                : Numbered(stratumOfScenario, scenario, stratumOfScenario.Count);
            unit = row.Motion is not int motion ? units.Count : motion == previous.Motion ? unit : Numbered(unitOfMotion, motion, units.Count);
            equalWeights &= entries.Count == 0 || row.Weight == previous.Weight;
            if (unit == units.Count)
            {
                units.Add(new Unit { Copies = row.Motion is null ? row.Count : 1, Intensity = row.Intensity, Stratum = stratum, Last = None });
            }

            ref Unit current = ref CollectionsMarshal.AsSpan(units)[unit];
            Add(ref current, row);
            stratified &= stratum != None && stratum == current.Stratum;
            HasSharedMotions |= current.Analyses > current.Copies;
            MotionsSpanIntensities |= row.Intensity != current.Intensity;
            SizeIsKnown &= double.IsInteger(row.Count);
            squaredRowWeights += row.Count * row.Weight * row.Weight;
            previous = row;
        }

        IsSimpleRandom = equalWeights && !HasSharedMotions;
        double sum = 0, squares = 0;
        double[] sizes = new double[stratumOfScenario.Count];
        foreach (Unit each in CollectionsMarshal.AsSpan(units))
        {
            (Draws, sum, squares) = (Draws + each.Copies, sum + each.Weight, squares + each.Weight * each.Weight / each.Copies);
            if (stratified)
            {
                sizes[each.Stratum] += each.Copies;
            }
        }

        WeightScale = sum / squares;
        IndependentShare = squaredRowWeights / squares;
        strata = stratified && Array.TrueForAll(sizes, size => size >= 2) ? sizes : null;
    }

    /// <summary>The number of independent draws.</summary>
    public double Draws { get; }

    public bool SizeIsKnown { get; } = true;

    public bool HasSharedMotions { get; }

    /// <summary>Independent analyses of equal weight.</summary>
    public bool IsSimpleRandom { get; }

    /// <summary>Scales the weights to add up to Kish's effective number of independent motions, (Σw)² / Σw².</summary>
    public double WeightScale { get; }

    /// <summary>The variance that the scores would have if all analyses were independent, over their information; 1 if no motion is shared.</summary>
    public double IndependentShare { get; }

    /// <summary>Whether each of a set of scenarios has a fixed number of motions, two or more.</summary>
    public bool IsStratified => strata is not null;

    /// <summary>Whether some motion appears at several intensities.</summary>
    public bool MotionsSpanIntensities { get; }

    /// <summary>The degrees of freedom of the scatter between the draws.</summary>
    public double Freedom => Draws - (strata?.Length ?? 1);

    /// <summary>Null unless every motion met the same sample of structural models.</summary>
    public ModelDraws? Models { get; }

    /// <summary>
    /// The covariance of the weighted sums of values given by cell, from their scatter between the draws: B = Σ s sᵀ, and with
    /// scenarios Σ n / (n - 1) Σ (s - s̄)(s - s̄)ᵀ within each. Without scenarios the values must add up to zero.
    /// </summary>
    public double[,] ScatterOfMotions(int size, ScoreAdder addScore)
    {
        ReadOnlySpan<Entry> all = CollectionsMarshal.AsSpan(entries);
        double[,] scatter = new double[size, size];
        double[] score = new double[size], totals = new double[size * (strata?.Length ?? 0)];
        foreach (Unit unit in CollectionsMarshal.AsSpan(units))
        {
            Array.Clear(score);
            for (int i = unit.Last; i != None; i = all[i].Previous)
            {
                addScore(all[i].Cell, all[i].Weight * WeightScale, score);
            }

            SmallMatrix.AddOuter(scatter, score, SmallSampleFactor(unit) / unit.Copies);
            for (int i = 0; i < size && strata is not null; i++)
            {
                totals[unit.Stratum * size + i] += score[i];
            }
        }

        for (int stratum = 0; stratum < strata?.Length; stratum++)
        {
            SmallMatrix.AddOuter(scatter, totals.AsSpan(stratum * size, size), -1 / (strata[stratum] - 1));
        }

        return scatter;
    }

    /// <summary>
    /// What the choice of <see cref="Models"/> adds to <see cref="ScatterOfMotions"/>. A model's sum also holds the chance of how it met
    /// these very motions. That is in the scatter of the motions already, so it is measured between them and taken off.
    /// </summary>
    public double[,] ScatterOfModels(int size, ScoreAdder addScore)
    {
        double[,] scatter = new double[size, size];
        if (Models is null)
        {
            return scatter;
        }

        double[][] totals = SumsByModel(units, size, addScore);
        ModelVariance variance = Models.VarianceFor(totals);
        variance.AddTo(scatter, totals, 1);
        foreach (IGrouping<int, Unit> scenario in Freedom > 0 ? units.GroupBy(unit => strata is null ? 0 : unit.Stratum) : [])
        {
            double motions = scenario.Count();
            foreach (Unit unit in scenario)
            {
                variance.AddTo(scatter, SumsByModel([unit], size, addScore), -motions / (motions - 1));
            }

            variance.AddTo(scatter, SumsByModel(scenario, size, addScore), 1 / (motions - 1));
        }

        return SmallMatrix.WithinCovarianceBounds(scatter);
    }

    /// <summary>For each draw, the weighted sum of a value given by cell: the sum of their squares, and the largest.</summary>
    public (double SumOfSquares, double Largest) SumsByDraw(double[] valueOfCell)
    {
        ReadOnlySpan<Entry> all = CollectionsMarshal.AsSpan(entries);
        double squares = 0, largest = 0;
        foreach (Unit unit in CollectionsMarshal.AsSpan(units))
        {
            double sum = 0;
            for (int i = unit.Last; i != None; i = all[i].Previous)
            {
                sum += all[i].Weight * valueOfCell[all[i].Cell];
            }

            (squares, largest) = (squares + sum * sum / unit.Copies, Math.Max(largest, sum / unit.Copies));
        }

        return (squares, largest);
    }

    /// <summary>The mean, over the draws, of how many different values their cells have.</summary>
    public double DistinctPerDraw(Func<int, double> valueOfCell)
    {
        HashSet<double> values = [];
        double total = 0;
        foreach (Unit unit in units)
        {
            values.Clear();
            for (int i = unit.Last; i != None; i = entries[i].Previous)
            {
                values.Add(valueOfCell(entries[i].Cell));
            }

            total += unit.Copies * values.Count;
        }

        return total / Draws;
    }

    /// <summary>
    /// The weight of each cell in a bootstrap resample. Of n draws, n - 1 are taken with replacement and scaled by n / (n - 1),
    /// which keeps the variance right in small scenarios.
    /// </summary>
    public double[] Resample(RandomStream random, int cells, bool stratify)
    {
        ReadOnlySpan<Entry> all = CollectionsMarshal.AsSpan(entries);
        double[] sizes = stratify && strata is not null ? strata : [Draws];
        double[] weights = new double[cells], unvisited = [.. sizes], toDraw = Array.ConvertAll(sizes, size => size - 1);
        foreach (Unit unit in CollectionsMarshal.AsSpan(units))
        {
            // A multinomial sample is a chain of binomial ones.
            int stratum = sizes.Length == 1 ? 0 : unit.Stratum;
            double drawn = BinomialDraw.Next(random, toDraw[stratum], unit.Copies / unvisited[stratum]);
            toDraw[stratum] -= drawn;
            unvisited[stratum] -= unit.Copies;
            for (int i = unit.Last; i != None && drawn > 0; i = all[i].Previous)
            {
                weights[all[i].Cell] += WeightScale * all[i].Weight * drawn / unit.Copies * sizes[stratum] / (sizes[stratum] - 1);
            }
        }

        return weights;
    }

    private static int Numbered(Dictionary<int, int> numbers, int key, int next) => numbers.TryAdd(key, next) ? next : numbers[key];

    private void Add(ref Unit unit, in DesignRow row)
    {
        double weight = row.Count * row.Weight;
        unit.Analyses += row.Count;
        unit.Weight += weight;
        if (unit.Last != None && entries[unit.Last].Cell == row.Cell && entries[unit.Last].Model == row.Model)
        {
            CollectionsMarshal.AsSpan(entries)[unit.Last].Weight += weight;
        }
        else
        {
            entries.Add(new Entry { Cell = row.Cell, Model = row.Model, Previous = unit.Last, Weight = weight });
            unit.Last = entries.Count - 1;
        }
    }

    /// <summary>n / (n - 1). Independent analyses are many, and keep the plain sandwich.</summary>
    private double SmallSampleFactor(in Unit unit)
    {
        double draws = strata?[unit.Stratum] ?? Draws;
        return draws > 1 && (strata is not null || HasSharedMotions) ? draws / (draws - 1) : 1;
    }

    private double[][] SumsByModel(IEnumerable<Unit> motions, int size, ScoreAdder addScore)
    {
        double[][] sums = [.. Enumerable.Range(0, Models!.Count).Select(_ => new double[size])];
        foreach (Unit unit in motions)
        {
            for (int i = unit.Last; i != None; i = entries[i].Previous)
            {
                addScore(entries[i].Cell, entries[i].Weight * WeightScale, sums[entries[i].Model]);
            }
        }

        return sums;
    }

    /// <summary>Its entries form a chain that starts at <see cref="Last"/>. Analyses and weight cover all its copies.</summary>
    private struct Unit
    {
        public double Copies;

        /// <summary>Of its first row.</summary>
        public double Intensity;

        public double Analyses;
        public double Weight;
        public int Stratum;
        public int Last;
    }

    /// <summary>A unit's weight in one cell, under one sampled model.</summary>
    private struct Entry
    {
        public int Cell;
        public int Model;
        public int Previous;
        public double Weight;
    }
}
