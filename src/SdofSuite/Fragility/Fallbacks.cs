namespace SdofSuite.Fragility;

/// <summary>The words for a covariance's fallback, shared by the warnings of studies and of tables.</summary>
internal static class Fallbacks
{
    public const string Consequence = "A fallback band counts all the analyses of a motion as one, so it may be too wide.";

    /// <summary>Follows "because".</summary>
    public static string Cause(this CovarianceFallback fallback) => fallback switch
    {
        CovarianceFallback.FewMotions => "there are too few independent motions to measure their scatter",
        CovarianceFallback.UniformOutcomes => "too few of the outcomes are mixed to measure the scatter between motions",
        _ => "survivals and exceedances do not overlap",
    };
}
