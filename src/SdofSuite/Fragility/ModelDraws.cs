using SdofSuite.Uncertainty;

namespace SdofSuite.Fragility;

/// <summary>An input of a Latin hypercube, with its value in each draw.</summary>
internal sealed record StratifiedInput(Distribution Distribution, double[] Values);

/// <summary>
/// A sample of structural models, and the variance that it leaves in a sum over them. A Latin hypercube all but removes the part that is
/// a sum of functions of one input each (Stein's theorem). That part is found by regression on the first powers of the inputs.
/// </summary>
internal sealed class ModelDraws
{
    private const int Powers = 3;

    /// <summary>A model's pull on a curve levels off, so beyond this many deviations from an input's median its powers go on as straight lines.</summary>
    private const double Bend = 1.5;

    /// <summary>The values of each power of each input, less their mean.</summary>
    private readonly double[][] terms;

    /// <summary>For each input, the covariance of its powers within a stratum, as a mean over the strata.</summary>
    private readonly double[][,] withinStrata;

    private readonly double unstratifiedShare;

    /// <summary>With no <paramref name="inputs"/> the sample is a plain random one, as the <paramref name="redrawn"/> of its draws always are.</summary>
    public ModelDraws(int count, IReadOnlyList<StratifiedInput> inputs, int redrawn = 0)
    {
        Count = count;
        unstratifiedShare = (double)redrawn / count;
        StratifiedInput[] varying = [.. inputs.Where(input => input.Distribution.Quantile(0.84) > input.Distribution.Quantile(0.16))];
        terms = [.. varying.SelectMany(TermsOf)];
        withinStrata = [.. varying.Select(input => WithinStrata(input.Distribution, count))];
    }

    public int Count { get; }

    /// <summary>
    /// <paramref name="shares"/> holds each draw's share of some sums. Terms are taken in turn, the most telling first, for as long as one
    /// explains more of a sum than the best of so many would by chance. Half the degrees of freedom are kept for what is left.
    /// </summary>
    public ModelVariance VarianceFor(double[][] shares)
    {
        double[][] residuals = [.. shares[0].Select((_, sum) => Centred([.. shares.Select(draw => draw[sum])]))];
        List<Direction> candidates = [.. terms.Select((values, term) => new Direction([.. values], [.. terms.Select((_, i) => i == term ? 1.0 : 0)]))];
        double threshold = 2 * Math.Log(Math.Max(2, terms.Length * residuals.Length));
        List<Direction> chosen = [];
        while (candidates.Count > 0 && 2 * (chosen.Count + 1) <= Count)
        {
            Direction best = candidates.MaxBy(candidate => LargestShareExplained(candidate.Values, residuals))!;
            double explained = LargestShareExplained(best.Values, residuals);
            if (explained * (Count - 2 - chosen.Count) <= threshold * Math.Max(0, 1 - explained))
            {
                break;
            }

            candidates.Remove(best);
            Direction unit = best.Normalized();
            chosen.Add(unit);
            Array.ForEach(residuals, residual => Subtract(residual, unit.Values, SmallMatrix.Dot(residual, unit.Values)));
            candidates.ForEach(candidate => candidate.Remove(unit));
        }

        double[,] jitter = SmallMatrix.Of(chosen.Count, (i, j) => CovarianceWithinStrata(chosen[i].Coefficients, chosen[j].Coefficients));
        return new ModelVariance([.. chosen.Select(direction => direction.Values)], jitter, unstratifiedShare);
    }

    private static IEnumerable<double[]> TermsOf(StratifiedInput input)
    {
        double[] standardized = Array.ConvertAll(input.Values, Standardizer(input.Distribution).Invoke);
        return Enumerable.Range(1, Powers).Select(power => Centred(Array.ConvertAll(standardized, value => Term(value, power))));
    }

    private static double Term(double standardized, int power)
    {
        double inner = Math.Clamp(standardized, -Bend, Bend);
        return Math.Pow(inner, power) + power * Math.Pow(inner, power - 1) * (standardized - inner);
    }

    /// <summary>A response is nearest to linear in the logarithm of a lognormal input, and in any other input itself.</summary>
    private static Func<double, double> Standardizer(Distribution distribution)
    {
        double Scaled(double value) => distribution.Family == DistributionFamily.Lognormal ? Math.Log(value) : value;
        double middle = Scaled(distribution.Quantile(0.5)), spread = (Scaled(distribution.Quantile(0.84)) - Scaled(distribution.Quantile(0.16))) / 2;
        return value => (Scaled(value) - middle) / spread;
    }

    private static double[,] WithinStrata(Distribution distribution, int strata)
    {
        int points = Math.Clamp(4096 / strata, 4, 64);
        Func<double, double> standardize = Standardizer(distribution);
        double[,] covariance = new double[Powers, Powers];
        for (int stratum = 0; stratum < strata; stratum++)
        {
            double[] values = [.. Enumerable.Range(0, points).Select(i => standardize(distribution.Quantile((stratum + (i + 0.5) / points) / strata)))];
            double[][] powers = [.. Enumerable.Range(1, Powers).Select(power => Centred(Array.ConvertAll(values, value => Term(value, power))))];
            SmallMatrix.AddBlock(covariance, SmallMatrix.Of(Powers, (i, j) => SmallMatrix.Dot(powers[i], powers[j])), 1.0 / points / strata);
        }

        return covariance;
    }

    private static double[] Centred(double[] values)
    {
        double mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static void Subtract(double[] values, double[] other, double factor)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] -= factor * other[i];
        }
    }

    /// <summary>A term that the chosen ones already span is left as rounding error, and explains nothing.</summary>
    private static double LargestShareExplained(double[] term, double[][] residuals)
    {
        double size = SmallMatrix.Dot(term, term);
        return size < 1e-9 ? 0 : residuals.Max(residual =>
            SmallMatrix.Dot(residual, residual) is > 0 and double squares ? Math.Pow(SmallMatrix.Dot(residual, term), 2) / (size * squares) : 0);
    }

    private double CovarianceWithinStrata(double[] first, double[] second) => withinStrata.Select((covariance, input) =>
    {
        Range own = (Powers * input)..(Powers * (input + 1));
        return SmallMatrix.Dot(first[own], SmallMatrix.Times(covariance, second[own]));
    }).Sum();

    /// <summary>A combination of the terms: its value in each draw, and its coefficient on each term.</summary>
    private sealed record Direction(double[] Values, double[] Coefficients)
    {
        public Direction Normalized()
        {
            double length = Math.Sqrt(SmallMatrix.Dot(Values, Values));
            return new Direction(Array.ConvertAll(Values, value => value / length), Array.ConvertAll(Coefficients, value => value / length));
        }

        /// <summary>Makes this orthogonal to a direction of unit length.</summary>
        public void Remove(Direction unit)
        {
            double overlap = SmallMatrix.Dot(Values, unit.Values);
            Subtract(Values, unit.Values, overlap);
            Subtract(Coefficients, unit.Coefficients, overlap);
        }
    }
}
