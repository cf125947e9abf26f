using SdofSuite.Damage;
using SdofSuite.Motions;
using SdofSuite.Sites;
using SdofSuite.Studies;
using SdofSuite.Uncertainty;

namespace SdofSuite.Reports.Studies;

/// <summary>What the method itself assumes, for the stages that a case uses.</summary>
internal static class MethodAssumptions
{
    public static IEnumerable<string> Of(StudyCase entry) => new[]
    {
        entry.Motions is { IsRecorded: true, IsFromSimulatedPool: false }
            ? $"Each channel of a record is taken as {KindOfInput(entry)}, and acts alone. "
                + "The channels of one file count as one independent record."
            : "Rock motions are synthetic: one horizontal component from a stochastic point source. "
                + ScatterOf(entry.Motions.Variability),
        entry.Motions.Suites.Count > 0
            ? "The motions were chosen and scaled for their elastic spectra alone, with no regard to magnitude, distance or duration."
                + (entry.Motions.TargetSpectra.Any(target => target.HasScatter)
                    ? ""
                    : " The target has no scatter, so they are more alike than a random set of records, and the betas are smaller.")
            : null,
        entry.Motions.Processing.Count > 0 ? $"The records were processed: {string.Join("; ", entry.Motions.Processing)}." : null,
        entry.Scaling is not { Axis: var axis } ? null : $"Motions are scaled in amplitude to levels of {axis.ShownName}."
            + (axis.Location != IntensityLocation.Rock && entry.Sites.Any(site => site.Column is not null)
                ? " The soil sees the unscaled motion, as it has for a record made on soil, so it does not soften further at the higher levels."
                : ""),
        entry.Sites.Any(site => site.Column is not null) ? "Soil is horizontally layered and carries vertical shear waves." : null,
        entry.Nominal.Building is null
            ? null
            : "The building is linear, and what it carries does not affect it. Curves for all levels give each level the same weight.",
        entry.Scaling is { MostFactor: double cap, Levels: var levels }
            ? $"A pilot found the {levels.Count} levels, from {entry.Scaling.Axis.Value(levels[0])} to {entry.Scaling.Axis.Value(levels[^1])}, "
                + $"with the median motion scaled by no more than {Format.Number(cap)}. Weaker motions are scaled by more."
            : null,
        entry.Hazard is null ? null : "Earthquakes come independently, and all damage is repaired before the next."
            + string.Concat(entry.Hazard.Assumptions.Select(assumption => $" {char.ToUpperInvariant(assumption[0])}{assumption[1..]}")),
        "An analysis that collapses exceeds every limit.",
        entry.Design switch
        {
            StudyDesign.StripeLognormal => "At each level the demand is lognormal, with point masses for no damage and for collapse. "
                + "A lognormal curve is then fitted to those probabilities.",
            StudyDesign.Cloud => "Demand is a power law of intensity with lognormal scatter, and collapse is logistic. "
                + "Each curve is the lognormal with the same median and 16 to 84% spread.",
            StudyDesign.Ida => $"A capacity is the lowest intensity found to reach the limit, to within {Format.Percent(entry.SearchTolerance)}. "
                + "A record that survives the highest level is censored there.",
            _ => "Curves are lognormal, fitted by maximum likelihood to which analyses reached each limit.",
        },
        entry.Structures.Any(structure => structure.Limits.Any(limit => limit.Beta > 0))
            ? "A limit with a dispersion is a lognormal capacity, independent of the demand."
            : null,
        entry.AddedUncertainty > 0
            ? $"Every beta holds an added uncertainty of {Format.Number(entry.AddedUncertainty)}, as a root sum of squares, and so do the damage matrices. "
                + "The tests of fit and the shares of the analyses do not."
            : null,
        entry.Sampling is not { } sampling
            ? "Confidence bands cover sampling error only, allowing for the weights and for analyses that share a motion. "
                + "They cover neither error in the models nor a curve's misfit to its data."
            : $"{entry.Samples.Count} models were drawn by {Name(sampling.Method)}, and each met every motion. An unphysical draw is drawn again. "
                + "Confidence bands cover the sampling of both motions and models, but neither error in the distributions nor a curve's misfit.",
    }.OfType<string>()
        .Concat(entry.Structures.Where(structure => structure.Limits.Any(limit => limit.Demand == Demand.DamageIndex))
            .Select(structure => Index(structure.Damage)))
        .Concat(entry.Nominal.Structures.SelectMany(structure => structure.System.Assumptions)).Distinct();

    private static string ScatterOf(MotionVariability variability) => variability == MotionVariability.None
        ? "They differ only in their random phase, so they scatter less than real records do."
        : "Their Fourier amplitudes and durations scatter as those of shallow crustal records do, "
            + (variability == MotionVariability.Total ? "between and within earthquakes." : "within one earthquake.");

    private static string Name(SamplingMethod method) => method switch
    {
        SamplingMethod.MonteCarlo => "Monte Carlo sampling",
        SamplingMethod.LatinHypercube => "Latin hypercube sampling",
        _ => "crossing two Latin hypercubes",
    };

    private static string Index(ParkAng damage)
    {
        string displacementTerm = damage.Form == ParkAngForm.ParkAng ? "um / uu" : "(um - uy) / (uu - uy), floored at zero,";
        return $"The damage index (DI) is {displacementTerm} + {Format.Number(damage.Beta)} E / (Fy uu).";
    }

    private static string KindOfInput(StudyCase entry) =>
        entry.Motions.Input == WaveField.Within ? "a motion within the ground, at the sensor of a borehole"
        : entry.IsAsRecorded() ? "the motion of the ground at the site, with whatever soil it was recorded on"
        : "a rock outcrop motion";
}
