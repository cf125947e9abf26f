namespace SdofSuite.Fragility;

/// <summary>
/// The algebra of symmetric matrices with a few rows. Math.NET's generic matrices take longer to compile and
/// allocate than a whole fit takes to run.
/// </summary>
internal static class SmallMatrix
{
    /// <summary>For a positive definite matrix. A singular one gives values that are not finite.</summary>
    public static double[,] Inverse(double[,] matrix) => Eliminate(matrix).Inverse;

    public static bool IsPositiveDefinite(double[,] matrix) => Eliminate(matrix).PositivePivots;

    public static double[] Times(double[,] matrix, double[] vector)
    {
        double[] product = new double[vector.Length];
        for (int i = 0; i < vector.Length; i++)
        {
            for (int j = 0; j < vector.Length; j++)
            {
                product[i] += matrix[i, j] * vector[j];
            }
        }

        return product;
    }

    public static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    /// <summary>Adds <paramref name="factor"/> v vᵀ.</summary>
    public static void AddOuter(double[,] matrix, ReadOnlySpan<double> vector, double factor)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            for (int j = 0; j < vector.Length && vector[i] != 0; j++)
            {
                matrix[i, j] += factor * vector[i] * vector[j];
            }
        }
    }

    /// <summary>Adds <paramref name="factor"/> times a block, with its corner on the diagonal at <paramref name="offset"/>.</summary>
    public static void AddBlock(double[,] matrix, double[,] block, double factor, int offset = 0)
    {
        for (int i = 0; i < block.GetLength(0); i++)
        {
            for (int j = 0; j < block.GetLength(0); j++)
            {
                matrix[offset + i, offset + j] += factor * block[i, j];
            }
        }
    }

    /// <summary>A copy of the rows and columns from <paramref name="first"/> on.</summary>
    public static double[,] Corner(double[,] matrix, int first) => Of(matrix.GetLength(0) - first, (i, j) => matrix[first + i, first + j]);

    /// <summary>For a difference of estimates: no variance is left below zero, and no correlation beyond one.</summary>
    public static double[,] WithinCovarianceBounds(double[,] matrix) => Of(matrix.GetLength(0), (i, j) =>
    {
        double bound = Math.Sqrt(Math.Max(0, matrix[i, i]) * Math.Max(0, matrix[j, j]));
        return Math.Clamp(matrix[i, j], -bound, bound);
    });

    public static double[,] Of(int size, Func<int, int, double> entry)
    {
        double[,] matrix = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                matrix[i, j] = entry(i, j);
            }
        }

        return matrix;
    }

    /// <summary>The product bread · meat · bread.</summary>
    public static double[,] Sandwich(double[,] bread, double[,] meat) => Product(Product(bread, meat), bread);

    private static double[,] Product(double[,] first, double[,] second)
    {
        int size = first.GetLength(0);
        double[,] product = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                for (int k = 0; k < size; k++)
                {
                    product[i, j] += first[i, k] * second[k, j];
                }
            }
        }

        return product;
    }

    /// <summary>Gauss-Jordan elimination in place. A positive definite matrix needs no row exchanges, and is one whose pivots are all positive.</summary>
    private static (double[,] Inverse, bool PositivePivots) Eliminate(double[,] matrix)
    {
        int size = matrix.GetLength(0);
        double[,] work = (double[,])matrix.Clone();
        bool positive = true;
        for (int k = 0; k < size; k++)
        {
            double pivot = work[k, k];
            positive &= pivot > 0;
            work[k, k] = 1;
            for (int j = 0; j < size; j++)
            {
                work[k, j] /= pivot;
            }

            for (int i = 0; i < size; i++)
            {
                if (i != k)
                {
                    double factor = work[i, k];
                    work[i, k] = 0;
                    for (int j = 0; j < size; j++)
                    {
                        work[i, j] -= factor * work[k, j];
                    }
                }
            }
        }

        return (work, positive);
    }
}
