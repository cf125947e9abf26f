namespace SdofSuite.Fragility.Capacities;

/// <summary>Whether the specimens define a surface.</summary>
internal enum SurfaceStatus
{
    Fitted,
    TooFew,

    /// <summary>The covariate has one value, or the capacities have no scatter.</summary>
    NoVariation,

    /// <summary>Least squares cannot use censored specimens.</summary>
    Censored,

    /// <summary>The median has its line, but beta has none.</summary>
    TooFewWindows,

    /// <summary>A line for beta falls to zero before this value of the covariate.</summary>
    BetaNotPositive,

    NotConverged,
}

/// <summary>A lognormal curve for each value of a covariate, such as the strength of the mortar.</summary>
internal interface IFragilitySurface
{
    /// <summary>"regression" or "likelihood".</summary>
    string Method { get; }

    SurfaceStatus Status { get; }

    /// <summary>Null where there is none.</summary>
    FragilityCurve? At(double covariate);
}

/// <summary>Both surfaces of one set of specimens, and the values of the covariate at which curves are wanted.</summary>
internal sealed record FragilitySurface(SpecimenSet Set, RegressionSurface Regression, LikelihoodSurface Likelihood, IReadOnlyList<double> Sections)
{
    /// <summary>A dispersion that the specimens do not hold. The methods' own lines are without it.</summary>
    public double AddedUncertainty { get; init; }

    public IEnumerable<IFragilitySurface> Methods => [Regression, Likelihood];

    public (double Lowest, double Highest) Range => RangeOf(Set.Specimens);

    /// <summary>
    /// A surface for each set. Unless told, a window is a quarter of the set's range of the covariate and moves by half its width,
    /// and the sections are at the ends and the middle of the range of all the sets.
    /// </summary>
    public static FragilitySurface[] Of(IReadOnlyList<SpecimenSet> sets, double? window, double? step, IReadOnlyList<double>? sections)
    {
        (double lowest, double highest) = RangeOf([.. sets.SelectMany(set => set.Specimens)]);
        sections ??= [.. new[] { lowest, (lowest + highest) / 2, highest }.Distinct()];
        return [.. sets.Select(set =>
        {
            (double from, double to) = RangeOf(set.Specimens);
            double width = window ?? (to - from) / 4;
            return new FragilitySurface(set, new RegressionSurface(set.Specimens, width, step ?? width / 2), new LikelihoodSurface(set.Specimens), sections);
        })];
    }

    /// <summary>The curve to use, with the added uncertainty; null where there is none.</summary>
    public FragilityCurve? CurveAt(IFragilitySurface method, double covariate) => method.At(covariate)?.Widened(AddedUncertainty);

    public bool Extrapolates(double covariate) => covariate < Range.Lowest || covariate > Range.Highest;

    public static (double Lowest, double Highest) RangeOf(IReadOnlyList<Specimen> specimens) =>
        specimens.Count == 0 ? (0, 0) : (specimens.Min(row => row.Covariate), specimens.Max(row => row.Covariate));

    /// <summary>Null where a line has run out of the range of numbers, or beta is not above zero.</summary>
    public static FragilityCurve? Curve(double lnMedian, double beta) =>
        Math.Abs(lnMedian) < 600 && beta is > 0 and < 1e100 ? new FragilityCurve(Math.Exp(lnMedian), beta) : null;

    public static SurfaceStatus StatusAt(IFragilitySurface surface, double covariate) =>
        surface.Status == SurfaceStatus.Fitted && surface.At(covariate) is null ? SurfaceStatus.BetaNotPositive : surface.Status;
}
