namespace SdofSuite.Fragility;

/// <summary>The covariance of sums over a sample of models, from each draw's share of them.</summary>
/// <param name="trends">Orthonormal functions of single inputs, by draw, which the sample's strata balance. None for a plain random sample.</param>
/// <param name="jitter">Their covariance within a stratum, which is all that is left of them.</param>
/// <param name="unstratifiedShare">Of the draws, those that lie in no stratum of their own.</param>
internal sealed class ModelVariance(double[][] trends, double[,] jitter, double unstratifiedShare)
{
    /// <summary>Adds <paramref name="factor"/> times the covariance. <paramref name="shares"/> are by draw, and then by sum.</summary>
    public void AddTo(double[,] covariance, double[][] shares, double factor)
    {
        int draws = shares.Length, sums = shares[0].Length;
        double[] totals = new double[sums];
        double[][] slopes = [.. totals.Select(_ => new double[trends.Length])];
        double[,] squares = new double[sums, sums];
        for (int draw = 0; draw < draws; draw++)
        {
            SmallMatrix.AddOuter(squares, shares[draw], 1);
            for (int sum = 0; sum < sums; sum++)
            {
                totals[sum] += shares[draw][sum];
                for (int trend = 0; trend < trends.Length; trend++)
                {
                    slopes[sum][trend] += trends[trend][draw] * shares[draw][sum];
                }
            }
        }

        SmallMatrix.AddOuter(squares, totals, -1.0 / draws);
        double[][] jittered = Array.ConvertAll(slopes, slope => SmallMatrix.Times(jitter, slope));
        double OfOneDraw(int i, int j)
        {
            double random = squares[i, j] / (draws - 1);
            double residual = (squares[i, j] - SmallMatrix.Dot(slopes[i], slopes[j])) / (draws - 1 - trends.Length);
            return double.Lerp(residual + SmallMatrix.Dot(slopes[i], jittered[j]), random, unstratifiedShare);
        }

        SmallMatrix.AddBlock(covariance, SmallMatrix.Of(sums, OfOneDraw), factor * draws);
    }
}
