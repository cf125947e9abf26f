using SdofSuite.Numerics;

namespace SdofSuite.Studies;

/// <summary>Round intensities, twenty to a decade. Rung 0 is 1 in the unit that people read, whose size in SI is <paramref name="UnitSize"/>.</summary>
internal readonly record struct Ladder(double UnitSize)
{
    private static readonly double[] Decade = [1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9];

    public static int RungsPerDecade => Decade.Length;

    public double LevelOf(int rung)
    {
        int decade = (int)Math.Floor((double)rung / RungsPerDecade);
        return Rounding.ToDigits(Decade[rung - decade * RungsPerDecade] * Math.Pow(10, decade) * UnitSize, 12);
    }

    /// <summary>The highest multiple of <paramref name="stride"/> whose level is not above an intensity.</summary>
    public int RungUnder(double intensity, int stride)
    {
        int rung = stride * (int)Math.Ceiling(RungsPerDecade * Math.Log10(intensity / UnitSize) / stride + 1);
        while (LevelOf(rung) > intensity)
        {
            rung -= stride;
        }

        return rung;
    }
}

/// <summary>The search of one case for its levels. It is told what share of a pilot reached each limit on the rungs that it asks for.</summary>
internal sealed class LevelSearch
{
    /// <summary>The pilot takes five rungs to a decade, and the study ten. A curve that rises within one step of the pilot gets all twenty.</summary>
    private const int PilotStride = 4;
    private const int StudyStride = 2;

    /// <summary>A curve has risen once this share has reached its limit, which even a small pilot seldom shows before the median.</summary>
    private const double Risen = 0.75;

    /// <summary>A curve has not begun below this share. Only a limit with an uncertain capacity has shares between this and zero.</summary>
    private const double Unbegun = 0.01;

    /// <summary>A limit that any shaking reaches is not followed further down than this from the start.</summary>
    private const int MostDecadesDown = 3;

    private readonly SortedDictionary<int, double[]> shares = [];
    private readonly int start;
    private readonly int cap;

    /// <summary><paramref name="start"/> is zero where a measure with a threshold finds nothing in the unscaled motions.</summary>
    public LevelSearch(Ladder ladder, double start, double cap)
    {
        Require.That(cap > 0, $"the motions have none of this intensity, even at the cap on scaling. Choose another measure, or give the levels.");
        Ladder = ladder;
        this.cap = ladder.RungUnder(cap, StudyStride);
        this.start = ladder.RungUnder(start > 0 ? Math.Min(start, cap) : cap, PilotStride);
    }

    public Ladder Ladder { get; }

    /// <summary>The rising rungs to try next; none when the search is over.</summary>
    public int[] Next()
    {
        if (shares.Count == 0)
        {
            return [start];
        }

        (int lowest, int highest) = (shares.Keys.First(), shares.Keys.Last());
        bool goesDown = shares[lowest].Any(share => share >= Unbegun) && lowest > start - MostDecadesDown * Ladder.RungsPerDecade;
        bool goesUp = highest < cap && Curves.Any(curve => TopOf(curve) is null);
        return [.. goesDown ? [lowest - PilotStride] : Array.Empty<int>(), .. goesUp ? [Math.Min(cap, highest + PilotStride)] : Array.Empty<int>()];
    }

    /// <summary><paramref name="reached"/> has a share for each curve, always in the same order.</summary>
    public void Add(int rung, double[] reached) => shares[rung] = reached;

    /// <summary>Those that any curve needs, with the pilot's spacing in the gaps between curves.</summary>
    public double[] Levels()
    {
        int[] needed = [.. Curves.SelectMany(RungsFor)];
        return [.. needed.Union(Multiples(PilotStride, needed.Min(), needed.Max())).Order().Select(Ladder.LevelOf)];
    }

    private IEnumerable<int> Curves => Enumerable.Range(0, shares.Values.First().Length);

    private static IEnumerable<int> Multiples(int stride, int from, int to) => Enumerable.Range(from, to - from + 1).Where(rung => rung % stride == 0);

    private int? TopOf(int curve) => shares.Where(level => level.Value[curve] >= Risen).Select(level => (int?)level.Key).FirstOrDefault();

    /// <summary>
    /// The weakest of the pilot's motions lies about two betas below the median, and risk comes from as far as four. So the levels go on
    /// below the pilot's last safe one, by a third of the curve's rise.
    /// </summary>
    private IEnumerable<int> RungsFor(int curve)
    {
        int top = TopOf(curve) ?? cap;
        int begun = shares.Where(level => level.Value[curve] >= Unbegun).Select(level => level.Key).FirstOrDefault(cap);
        int safe = begun - PilotStride;
        int rise = top - safe;
        int bottom = safe - StudyStride * (int)Math.Ceiling(rise / 3.0 / StudyStride);
        bool isSteep = rise <= PilotStride && TopOf(curve) is not null;
        return Multiples(isSteep ? 1 : StudyStride, bottom, top);
    }
}
