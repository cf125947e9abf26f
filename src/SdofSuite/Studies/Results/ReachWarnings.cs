using MathNet.Numerics.Statistics;
using SdofSuite.Intensity;
using static System.FormattableString;

namespace SdofSuite.Studies;

/// <summary>Names the limits whose medians a study could not reach within its cap on scaling, and says why.</summary>
internal static class ReachWarnings
{
    /// <summary>Soil saturates where the surface's PGA grows more slowly than this power of the rock's.</summary>
    private const double SaturatedPower = 0.5;

    public static IEnumerable<string> Of(FittedStudy result)
    {
        const int MostNamed = 3;
        var missed =
            from entry in result.Cases
            where entry.Case.Scaling is { MostFactor: not null }
            from placement in entry.Placements
            where placement.Floor is not null
            from limit in entry.LimitsOf(placement)
            let top = entry.Case.Scaling!.Levels[^1]
            let share = entry.Data.Outcomes(placement, limit).Where(outcome => outcome.Run.ScaledTo == top).Average(outcome => outcome.Reached)
            where share < 0.5
            group Invariant($"'{limit.Name}' of {NameOf(entry.Case, placement)} ({100 * share:F0}%)") by Reason(entry.Data, placement.Site);
        return missed.Select(alike =>
        {
            string[] names = [.. alike];
            string more = names.Length > MostNamed ? $" and {names.Length - MostNamed} more" : "";
            return $"Out of reach: {string.Join(", ", names.Take(MostNamed))}{more}. {alike.Key}";
        });
    }

    private static string NameOf(StudyCase entry, Placement placement) => entry.Structures[placement.Structure].Name
        + (entry.Sites.Count > 1 ? $" on {entry.SiteName(placement.Site)}" : "")
        + (entry.Floors.Count > 1 ? Invariant($" at floor {entry.Floors[placement.Floor!.Value]}") : "")
        + (entry.Name == "" ? "" : $" in {entry.Name}");

    private static string Reason(CaseData data, int site)
    {
        Scaling scaling = data.Case.Scaling!;
        IntensityMeasure measure = scaling.Axis.AnyMeasure;
        string top = Invariant($"{scaling.Levels[^1] / measure.DisplayUnit.Size:G4} {measure.DisplayUnit.Name}");
        string fact = Invariant($"Under half of the analyses get there at {top}, the highest level within a scale factor of {scaling.MostFactor}.");
        return GrowthOfSurface(data, site) is < SaturatedPower and double power
            ? $"{fact} The soil of {data.Case.Sites[site].Name} saturates, so stronger motions will add little: twice the rock motion "
                + Invariant($"changes the PGA at the surface by only {100 * (Math.Pow(2, power) - 1):+0;-0}%.")
            : $"{fact} Use stronger motions, or raise motions.scaling.max_factor.";
    }

    /// <summary>The power of the rock's PGA that the surface's follows over the top factor of two; null if no soil sees the scaling.</summary>
    private static double? GrowthOfSurface(CaseData data, int site)
    {
        Scaling scaling = data.Case.Scaling!;
        if (scaling.Axis.Location != IntensityLocation.Rock || data.Case.Sites[site].Column is null)
        {
            return null;
        }

        double top = scaling.Levels[^1];
        double half = scaling.Levels.LastOrDefault(level => level <= top / 2, scaling.Levels[0]);
        IEnumerable<double> powers =
            from series in Enumerable.Range(0, data.Case.Structures.Count).SelectMany(structure => data.SeriesOf(new Placement(structure, site, 0)))
            from strong in series.Analyses.Where(analysis => analysis.ScaledTo == top)
            from weak in series.Analyses.Where(analysis => analysis.ScaledTo == half)
            select Math.Log(strong.SurfacePga / weak.SurfacePga) / Math.Log(strong.RockPga / weak.RockPga);
        return powers.Where(double.IsFinite).ToArray() is [_, ..] found ? found.Median() : null;
    }
}
