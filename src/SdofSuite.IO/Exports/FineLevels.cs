using SdofSuite.Fragility;
using SdofSuite.Loss;

namespace SdofSuite.IO.Exports;

/// <summary>
/// Tabulates curves for OpenQuake. With steps_per_interval above 1 it integrates over a function's own levels and drops all shaking above
/// the last, so they lie close where a curve rises, and run on far past it. Steps are in the logarithm of the intensity.
/// </summary>
internal static class FineLevels
{
    private const double StepsPerBeta = 10;
    private const double FineStep = 0.05;
    private const double CoarseStep = 0.25;

    /// <summary>A lognormal curve is within 3e-7 of its ends outside this many betas.</summary>
    private const double Betas = 5;

    /// <summary>How far the levels run on, as a factor. Even a hazard that falls only as the intensity to the power 1.5 has a thousandth left.</summary>
    private const double Beyond = 100;

    /// <summary><paramref name="unitSize"/> is that of the unit in which the levels are to be round numbers.</summary>
    public static FragilitySet Tabulate(FragilitySet set, double unitSize)
    {
        double[] corners = [.. set.Levels.Concat(set.Held is var (lowest, highest) ? [lowest, highest] : []).Where(level => level > 0).DefaultIfEmpty()];
        (double from, double to) = set.Reach(Betas, Betas) ?? (corners[0] / Beyond, corners[^1]);
        double last = Beyond * Math.Max(set.NoDamageBelow, set.Reach(0, 0)?.Highest ?? to);

        // Below minIML a curve keeps its value, and at a no-damage limit it jumps.
        double first = set.Held is null ? from : Math.Min(from, corners[0] / Beyond);
        first = set.NoDamageBelow > 0 && (set.NoDamageBelow > first || set.Held is not null) ? set.NoDamageBelow * (1 + 1e-3) : first;
        if (first <= 0 || !double.IsFinite(to))
        {
            throw new InputException(set.Source, $"the curves of {set.Name} have no range of intensities that a table could hold. Drop --discrete.");
        }

        List<double> walk = [first];
        while (walk[^1] < Math.Max(last, to))
        {
            walk.Add(walk[^1] * Math.Exp(StepAt(set, walk[^1])));
        }

        double[] levels = [.. walk.Concat(corners.Where(corner => corner > first))
            .Select(level => Numbers.Tidy(level / unitSize, 6) * unitSize).Distinct().Order()];
        double[][] exceedances = [.. levels.Select(set.Exceedances)];
        IEnumerable<LimitCurve> limits = set.Limits.Select((limit, index) =>
            limit with { Lognormal = null, Tabulated = [.. exceedances.Select(row => Numbers.Tidy(Math.Round(row[index], 12), 6))] });
        return set with { Limits = [.. limits], Levels = levels, Held = null };
    }

    private static double StepAt(FragilitySet set, double level)
    {
        if (set.Levels.Length > 0)
        {
            return level < set.Levels[^1] ? FineStep : CoarseStep;
        }

        double StepFor(FragilityCurve curve)
        {
            double fine = Math.Clamp(curve.Beta / StepsPerBeta, 1e-5, FineStep);
            double untilRise = Math.Log(curve.Median / level) - Betas * curve.Beta;
            bool hasRisen = Math.Log(level / curve.Median) > Betas * curve.Beta;
            return hasRisen ? CoarseStep : Math.Clamp(untilRise, fine, CoarseStep);
        }

        return set.Limits.Min(limit => StepFor(limit.Lognormal!));
    }
}
