using MathNet.Numerics.Statistics;
using SdofSuite.Dynamics;
using SdofSuite.Signals;
using static System.FormattableString;

namespace SdofSuite.Studies;

/// <summary>
/// Some of a case's analyses done again at half the time step. Rocking and collapse can be so sensitive that no step settles
/// a single peak, and this shows whether the sample as a whole has settled.
/// </summary>
/// <param name="Analyses">How many were repeated.</param>
/// <param name="Moved">How many of their peaks changed by more than 5%.</param>
/// <param name="MeanShift">The geometric mean of the new peaks over the old, less one.</param>
internal sealed record StepCheck(int Analyses, int Moved, double MeanShift)
{
    private const double Noticeable = 0.05;

    /// <summary>Null unless a tenth of the peaks moved, or their mean moved by 2%.</summary>
    public string? Warning => Moved > Analyses / 10.0 || Math.Abs(MeanShift) > 0.02
        ? $"The response is sensitive to the time step. {Summary} Single rows are less certain than the curves; raise analysis.substeps to check those."
        : null;

    /// <summary>Of the mean of the logarithmic changes.</summary>
    public double ShiftError { get; private init; }

    /// <summary>Whether the mean moved by 2%, and by more than the chaos of single peaks explains. Only that can move an annual rate.</summary>
    public bool IsBiased => Math.Abs(MeanShift) > Math.Max(0.02, 2 * ShiftError);

    public string Summary => Invariant(
        $"At half the time step, {Moved} of {Analyses} sampled peaks changed by more than 5%, and their mean by {100 * MeanShift:+0.0;-0.0;0.0}%.");

    public static StepCheck Of(NewmarkOptions options, IEnumerable<(Oscillator Oscillator, Accelerogram Motion)> analyses)
    {
        double[] shifts = [..
            from alike in analyses.GroupBy(analysis => options.SubstepsFor(analysis.Oscillator, analysis.Motion.TimeStep))
            let finer = options with { Substeps = Math.Min(2 * alike.Key, NewmarkOptions.MostSubsteps) }
            from pair in Newmark.AnalyzeAll([.. alike], options, threads: 1).Zip(Newmark.AnalyzeAll([.. alike], finer, threads: 1))
            where pair.First.Status != ResponseStatus.Diverged && pair.Second.Status != ResponseStatus.Diverged && pair.First.PeakDisplacement > 0
            select Math.Log(pair.Second.PeakDisplacement / pair.First.PeakDisplacement)];
        int moved = shifts.Count(shift => Math.Abs(shift) > Math.Log(1 + Noticeable));
        return new StepCheck(shifts.Length, moved, Math.Exp(shifts.DefaultIfEmpty(0).Average()) - 1)
        {
            ShiftError = shifts.Length > 1 ? shifts.StandardDeviation() / Math.Sqrt(shifts.Length) : 0,
        };
    }
}
