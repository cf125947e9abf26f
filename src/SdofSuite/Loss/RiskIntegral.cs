using SdofSuite.Numerics;

namespace SdofSuite.Loss;

/// <summary>A probability, or a cost, as a function of intensity.</summary>
/// <param name="At">Its value at an intensity.</param>
/// <param name="Corners">The intensities at which it jumps or turns.</param>
internal sealed record Consequence(Func<double, double> At, IReadOnlyList<double> Corners)
{
    /// <summary>Fine enough to smooth a curve of steps, and wide enough for the steepest hazard.</summary>
    private static readonly (double Score, double Weight)[] Nodes = StandardNormal.Nodes(step: 0.2, reach: 6);

    /// <summary>The intensities that it rests on; null if the source does not say.</summary>
    public (double Lowest, double Highest)? Supported { get; init; }

    /// <summary>The lower tail of a hazard is not followed below this, where a table says nothing of how fast the damage dies away.</summary>
    public double Lowest { get; init; }

    /// <summary>The curve of a capacity that is multiplied by an independent lognormal factor, with a median of 1.</summary>
    public Consequence WithAdded(double beta)
    {
        (double Factor, double Weight)[] nodes = [.. Nodes.Select(node => (Math.Exp(beta * node.Score), node.Weight))];
        return beta == 0 ? this : this with { At = intensity => nodes.Sum(node => node.Weight * At(intensity * node.Factor)), Corners = [] };
    }

    /// <summary>The same curve, with its scatter in ln(intensity) about <paramref name="median"/> multiplied by a factor.</summary>
    public Consequence Stretched(double median, double factor) => new(
        intensity => At(median * Math.Pow(intensity / median, 1 / factor)),
        [.. Corners.Select(corner => median * Math.Pow(corner / median, factor))]);
}

/// <summary>∫ consequence |dλ| over a hazard curve with its tails, and the parts of it that rest on assumptions. All are per year.</summary>
/// <param name="Total">The whole.</param>
/// <param name="LowerTail">The part from below the hazard's first point.</param>
/// <param name="UpperTail">The part from above its last point.</param>
/// <param name="Below">The part from below the intensities that the consequence rests on.</param>
/// <param name="Above">What its rise above them adds.</param>
internal readonly record struct RiskIntegral(double Total, double LowerTail, double UpperTail, double Below, double Above)
{
    public double TailShare => ShareOf(LowerTail + UpperTail);

    public double ExtrapolatedShare => ShareOf(Below + Above);

    public static RiskIntegral Of(Consequence consequence, ExtendedHazard hazard)
    {
        (double lowest, double highest) = consequence.Supported ?? (0, double.PositiveInfinity);
        double atHighest = consequence.Supported is null ? 0 : consequence.At(highest);
        double total = 0, lowerTail = 0, upperTail = 0, below = 0, above = 0;
        foreach ((double intensity, double rate) in hazard.Curve(consequence.Lowest).Occurrences([.. consequence.Corners.Union([lowest, highest])]))
        {
            double part = rate * consequence.At(intensity);
            total += part;
            lowerTail += intensity < hazard.Levels[0] ? part : 0;
            upperTail += intensity > hazard.Levels[^1] ? part : 0;
            below += intensity < lowest ? part : 0;
            above += intensity > highest ? Math.Max(0, part - rate * atHighest) : 0;
        }

        return new RiskIntegral(total, lowerTail, upperTail, below, above);
    }

    public double ShareOf(double part) => Total > 0 ? Math.Min(1, part / Total) : 0;
}
