using MathNet.Numerics.Distributions;
using SdofSuite.Fragility;
using SdofSuite.Numerics;

namespace SdofSuite.Loss;

/// <summary>One analysis, with its chance of having reached a limit. Its other fields are those of a <see cref="DesignRow"/>.</summary>
internal readonly record struct Outcome(double Intensity, double Reached, double Weight, int Motion, int? Scenario, int Model);

/// <summary>
/// The share of analyses that reached a limit at each intensity, as a fragility curve that assumes no shape. Each share holds for the
/// intensities that are nearer to its own than to any other, in the logarithm. Beyond the first and the last, a lognormal curve goes on from them.
/// </summary>
internal sealed class ObservedCurve
{
    /// <summary>Of the lognormal ends, where no curve could be fitted. It is at the high end of what records give.</summary>
    public const double AssumedBeta = 0.6;

    /// <summary>Analyses that do not lie on stripes are gathered into bins that are at least this wide, as a ratio, and hold this many.</summary>
    private const double BinRatio = 1.2;
    private const int FewestPerBin = 20;

    private readonly SamplingDesign design;
    private readonly double[] levels;
    private readonly double[] shares;
    private readonly double[] weights;

    /// <summary>Where each share gives way to the next.</summary>
    private readonly double[] edges;

    /// <summary>Takes at least one outcome, with intensities and weights above zero.</summary>
    public ObservedCurve(IReadOnlyList<Outcome> outcomes, bool onStripes, ModelDraws? models = null)
    {
        double[] tops = onStripes ? [.. outcomes.Select(outcome => outcome.Intensity).Distinct().Order()] : TopsOfBins(outcomes);
        int[] groups = [.. outcomes.Select(outcome => FirstNotBelow(tops, outcome.Intensity))];
        weights = new double[tops.Length];
        double[] reached = new double[tops.Length], logSums = new double[tops.Length];
        foreach ((Outcome outcome, int group) in outcomes.Zip(groups))
        {
            weights[group] += outcome.Weight;
            reached[group] += outcome.Weight * outcome.Reached;
            logSums[group] += outcome.Weight * Math.Log(outcome.Intensity);
        }

        shares = [.. reached.Zip(weights, (part, whole) => Math.Min(1, part / whole))];
        levels = onStripes ? tops : [.. logSums.Zip(weights, (sum, whole) => Math.Exp(sum / whole))];
        edges = [.. levels.Zip(levels.Skip(1), (lower, upper) => Math.Sqrt(lower * upper))];
        design = new SamplingDesign(outcomes.Zip(groups).SelectMany(pair => RowsOf(pair.First, pair.Second)), models);
    }

    public (double Lowest, double Highest) Range => (levels[0], levels[^1]);

    public double FirstShare => shares[0];

    public double LastShare => shares[^1];

    public bool IsNeverReached => Array.TrueForAll(shares, share => share == 0);

    /// <summary>At 95% confidence, the largest probability of an outcome that none of the analyses at the lowest intensity had.</summary>
    public double UnseenAtFirst => Unseen(0);

    /// <summary>The same at the highest intensity.</summary>
    public double UnseenAtLast => Unseen(levels.Length - 1);

    /// <summary>The lognormal curve with a given probability at one intensity.</summary>
    public static Func<double, double> Through(double level, double probability, double beta)
    {
        if (probability is 0 or 1)
        {
            return _ => probability;
        }

        double probit = Normal.InvCDF(0, 1, probability);
        return intensity => StandardNormal.Cdf(probit + Math.Log(intensity / level) / beta);
    }

    /// <summary><paramref name="beta"/> is that of the two ends.</summary>
    public Consequence WithEnds(double beta)
    {
        Func<double, double> below = Through(levels[0], Math.Min(FirstShare, 1 - UnseenAtFirst / 2), beta);
        Func<double, double> above = Through(levels[^1], LastShare, beta);
        double At(double intensity) => intensity < levels[0] ? below(intensity)
            : intensity > levels[^1] ? above(intensity)
            : shares[FirstNotBelow(edges, intensity)];
        return new Consequence(At, [levels[0], .. edges, levels[^1]]) { Supported = Range };
    }

    /// <summary>
    /// The variance of the annual rate, which is a weighted sum of the shares. It covers the choice of the motions and of any sampled models.
    /// </summary>
    /// <param name="rateAt">The annual rate at which an intensity is exceeded.</param>
    /// <param name="rateBelow">What the intensities below the first add, which grows with the first share.</param>
    public double VarianceOfRate(Func<double, double> rateAt, double rateBelow)
    {
        double[] exceeded = [rateAt(levels[0]), .. edges.Select(rateAt), 0];
        double[] occurring = [.. exceeded.Zip(exceeded.Skip(1), (from, to) => from - to)];
        occurring[0] += FirstShare > 0 ? rateBelow / FirstShare : 0;
        void AddInfluence(int cell, double amount, double[] sum)
        {
            (int group, int reached) = Math.DivRem(cell, 2);
            sum[0] += amount * occurring[group] * (reached - shares[group]) / (design.WeightScale * weights[group]);
        }

        double ofSampling = design.ScatterOfMotions(1, AddInfluence)[0, 0] + design.ScatterOfModels(1, AddInfluence)[0, 0];

        // Where every analysis survives one level and fails at the next, the capacity may lie anywhere between the two.
        double ofSpacing = Enumerable.Range(0, edges.Length).Where(i => shares[i] == 0 && shares[i + 1] == 1)
            .Sum(i => Math.Pow(rateAt(levels[i]) - rateAt(levels[i + 1]), 2) / 12);
        return Math.Max(0, ofSampling) + ofSpacing;
    }

    private static int FirstNotBelow(double[] rising, double value) => Array.BinarySearch(rising, value) is var index && index < 0 ? ~index : index;

    private static double[] TopsOfBins(IReadOnlyList<Outcome> outcomes)
    {
        double[] sorted = [.. outcomes.Select(outcome => outcome.Intensity).Order()];
        List<double> tops = [];
        int start = 0;
        for (int next = 1; next <= sorted.Length - FewestPerBin; next++)
        {
            if (next - start >= FewestPerBin && sorted[next] >= BinRatio * sorted[start] && sorted[next] > sorted[next - 1])
            {
                tops.Add(sorted[next - 1]);
                start = next;
            }
        }

        return [.. tops, sorted[^1]];
    }

    /// <summary>A group has two cells: that of the survivals, and then that of the exceedances.</summary>
    private static IEnumerable<DesignRow> RowsOf(Outcome outcome, int group)
    {
        DesignRow Row(int reached, double share) =>
            new(2 * group + reached, outcome.Intensity, 1, share * outcome.Weight, outcome.Motion, outcome.Scenario, outcome.Model);
        return new[] { Row(0, 1 - outcome.Reached), Row(1, outcome.Reached) }.Where(row => row.Weight > 0);
    }

    private double Unseen(int group)
    {
        double[] isInGroup = [.. Enumerable.Range(0, 2 * levels.Length).Select(cell => cell / 2 == group ? 1.0 : 0)];
        return 1 - Math.Pow(0.05, design.SumsByDraw(isInGroup).Largest / weights[group]);
    }
}
