using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>
/// The averages of Sa differ in the periods that they span, and their symbols say which: ours and OpenQuake's Sa_avg3 run from 0.2T to 3T,
/// Sa_avg2 runs to 2T, and AvgSA spans whatever a job sets.
/// </summary>
internal static class AverageSa
{
    public const string Key = "avg_sa";
    public const string ToThreePeriods = "Sa_avg3";
    public const string ToTwoPeriods = "Sa_avg2";
    public const string OfAnyBand = "AvgSA";

    private const string EngineDefault = $"OpenQuake's {OfAnyBand}(T) spans 0.2T to 1.5T by default, and can be twice as large.";

    /// <summary>OpenQuake's name, if that is how the measure was spelt.</summary>
    public static string? SymbolOf(string spelling) =>
        Array.Find([ToThreePeriods, ToTwoPeriods, OfAnyBand], symbol => Names.Same(symbol, spelling));

    /// <summary>Whether two axes are known to span different periods.</summary>
    public static bool Differ(CurveAxis a, CurveAxis b) =>
        a.Measure == Key && a.Symbol != OfAnyBand && b.Symbol != OfAnyBand && (a.Symbol == ToTwoPeriods) != (b.Symbol == ToTwoPeriods);

    /// <summary>Null if the hazard states its band and its period, and the curves do too.</summary>
    public static string? MatchDoubt(CurveAxis curves, CurveAxis hazard)
    {
        bool bandsAreKnown = curves.Symbol != OfAnyBand && hazard.Symbol is ToThreePeriods or ToTwoPeriods;
        if (curves.Measure != Key || (bandsAreKnown && curves.Period is not null && hazard.Period is not null))
        {
            return null;
        }

        return "the files do not both say which periods Sa is averaged over. Check that the curves and the hazard use the same ones: "
            + $"a study's span 0.2T to 3T. {EngineDefault}";
    }

    /// <summary>The name in NRML, without the period.</summary>
    public static string ImtOf(CurveAxis axis) => axis.Period is null ? OfAnyBand : axis.Symbol == ToTwoPeriods ? ToTwoPeriods : ToThreePeriods;

    /// <summary>What <see cref="ImtOf"/> takes for granted; null if the source states the band.</summary>
    public static string? ExportDoubt(CurveAxis axis) => axis switch
    {
        { Measure: not Key } => null,
        { Period: null } => $"the average Sa has no period, so it is written as {OfAnyBand}, whose periods the job must set to the curves' own. "
            + $"For an average from 0.2T to 3T, give T as in --intensity \"{ToThreePeriods}(1.0)\".",
        { Symbol: ToThreePeriods or ToTwoPeriods } => null,
        _ => $"the average Sa is taken to span 0.2T to 3T, as a study's does, and is written as {ToThreePeriods}(T). {EngineDefault}",
    };
}
