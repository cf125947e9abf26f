namespace SdofSuite.IO.Records;

/// <summary>Checks that printed times are evenly spaced, as far as their printing shows.</summary>
internal static class EvenTimes
{
    /// <summary>How far a printed time may lie from the even grid, as a share of the step.</summary>
    private const double TimeRounding = 0.02;

    /// <summary>
    /// The step of at least two <paramref name="times"/> in s, whose last printed place is worth <paramref name="lastPlace"/>.
    /// If they are uneven, <paramref name="fault"/> gets the index of the worst and the words for it.
    /// </summary>
    public static double StepOf(double[] times, double lastPlace, Func<int, string, InputException> fault)
    {
        // Times printed with few decimals, such as 1/256 s with three, lie up to half a last place from the grid at each of its ends.
        double step = (times[^1] - times[0]) / (times.Length - 1);
        bool stepFitsThePrint = Math.Abs(Math.IEEERemainder(step, lastPlace)) * (times.Length - 1) < 5 * lastPlace;
        double allowed = Math.Max(TimeRounding * step, lastPlace < 0.3 * step && !stepFitsThePrint ? lastPlace : 0);
        if (times.Where((time, i) => Math.Abs(time - times[0] - i * step) > allowed).Any())
        {
            int worst = Enumerable.Range(1, times.Length - 1).MaxBy(i => Math.Abs(times[i] - times[i - 1] - step));
            throw fault(worst, $"the time step is {Numbers.Brief(times[worst] - times[worst - 1])} s here, but {Numbers.Brief(step)} s on average.");
        }

        return Numbers.Tidy(step, 12);
    }
}
