namespace SdofSuite.Calibration.Search;

/// <summary>Tells how far a calibration has come. Work is counted in rounds of descents on one spring, at the usual effort.</summary>
/// <param name="starting">Hears the name of each stage.</param>
/// <param name="reached">Hears the share that is done, from 0 to 1, which never falls.</param>
internal sealed class SearchProgress(Action<string> starting, Action<double> reached)
{
    private double done;

    public static SearchProgress Silent => new(_ => { }, _ => { });

    /// <summary>The work that is expected. A search may end before it has done as much.</summary>
    public double Planned { get; set; } = 1;

    public void Start(string stage) => starting(stage);

    /// <summary>For work that was not planned, and whose stages are not named. It takes half of the share that is left.</summary>
    public SearchProgress Extend(double work)
    {
        double start = done, allowed = Math.Max(0, Planned - done) / 2;
        return new SearchProgress(_ => { }, share => Advance(start + share * allowed - done)) { Planned = work };
    }

    public void Advance(double work)
    {
        done += work;
        reached(Math.Min(1, done / Planned));
    }
}
