namespace SdofSuite.Calibration.Search;

/// <summary>Shares a fixed number of descents among the models of a plan, for one set of tests.</summary>
internal sealed class ModelSearch
{
    private const int SearchRows = 900;
    private const int PolishRows = 5000;

    /// <summary>A reversal takes about as long to follow as this many rows.</summary>
    private const int RowsPerTurn = 30;

    /// <summary>The counts of rounds below are for a path this long, in rows, with the fixed work of a descent.</summary>
    private const double UsualLength = 4000;
    private const double FixedLength = 1500;

    private const int StartsPerRound = 8;
    private const int RefitRoundsPerSpring = 5;

    /// <summary>A pool soon settles in one valley, so several that know nothing of each other do better than a long one.</summary>
    private static readonly (int Springs, int Pools, int Rounds)[] ParallelStages = [(2, 4, 18), (3, 2, 24)];

    private readonly GlobalSearch search;
    private readonly SearchProgress progress;
    private readonly double effort;

    public ModelSearch(IReadOnlyList<TestDescription> tests, CalibrationOptions options, SearchProgress progress, CancellationToken cancellation)
    {
        this.progress = progress;
        CyclicTest[] readings = [.. tests.Select(test => test.Test)];
        Space = new SearchSpace(tests, options);
        var coarse = new Objective(readings, Space, SearchRows, options);
        Fine = new Objective(readings, Space, PolishRows, options);
        Threads = new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation };
        search = new GlobalSearch(Space, coarse, options.Seed, Threads);
        effort = options.Effort * Math.Min(1, UsualLength / (FixedLength + coarse.Length + RowsPerTurn * coarse.Turns));
    }

    public SearchSpace Space { get; }

    /// <summary>On enough rows to stand for the whole of the tests.</summary>
    public Objective Fine { get; }

    public ParallelOptions Threads { get; }

    /// <summary>The most work that a plan and the refit of its best model can take.</summary>
    public static double WorkOf(SearchPlan plan)
    {
        int mostSprings = plan.Models.Select(model => model.Length).Append(plan.GrowsSprings ? ParallelStages[^1].Springs : 1).Max();
        double named = plan.Models.Sum(model => 1.5 * NamedRounds(plan, model) * model.Length);
        double grown = plan.GrowsSprings ? ParallelStages.Sum(stage => stage.Springs * stage.Pools * stage.Rounds) : 0;
        return named + grown + RefitRoundsPerSpring * mostSprings * mostSprings;
    }

    /// <summary>On the finer path. Lower is better.</summary>
    public double Score(SpringModel[] springs) => search.Score(new Fit(springs, Fine.Cost(springs)));

    /// <summary>The best and simplest fit of each model. Reports each as it is started.</summary>
    public List<Fit> Run(SearchPlan plan)
    {
        // Bouc-Wen is too slow to be tried in every place, and an elastic spring would not be flat beyond the test.
        var anySpring = new SpringChoice([.. plan.Families.Except([SpringFamily.Elastic, SpringFamily.BoucWen])], Feature.Usual & ~Feature.Residual);
        List<Fit> fits = [], singles = [];
        foreach (SpringFamily[] model in plan.Models)
        {
            progress.Start(string.Join('+', model.Select(family => family.Name)));
            (Fit? whole, Fit? simple) = FitNamed(model, NamedRounds(plan, model));
            fits.AddRange(simple is null ? [] : [simple]);
            singles.AddRange(whole?.Springs is [{ Family: var family }] && anySpring.Families.Contains(family) ? [whole] : []);
        }

        Fit[] parents = [.. singles.OrderBy(fit => fit.Cost).Take(4)];
        foreach ((int count, int poolCount, int rounds) in plan.GrowsSprings ? ParallelStages : [])
        {
            progress.Start($"{count} springs in parallel");
            SpringChoice[] choices = [.. Enumerable.Repeat(anySpring, count)];
            Fit[][] pools = [.. Enumerable.Range(0, poolCount).Select(_ => Explore(choices, parents, rounds, StartsPerRound))];
            parents = [.. pools.SelectMany(pool => pool.Take(1)).OrderBy(fit => fit.Cost)];
            fits.AddRange(parents.Take(1).Select(search.Simplify));
            if (parents.Length == 0 || fits.MinBy(search.Score) != fits[^1])
            {
                break;
            }
        }

        return fits;
    }

    /// <summary>Fits the same rules with the same features from new random starts, so that nothing of the first fit carries over.</summary>
    public Fit? Refit(SpringModel[] springs)
    {
        SpringChoice[] choices = [.. springs.Select(spring => new SpringChoice([spring.Family], spring.Features))];
        return Explore(choices, [], RefitRoundsPerSpring * springs.Length, Starts(springs.Select(spring => spring.Family))).FirstOrDefault();
    }

    public Fit Polish(Fit fit, int iterations) => LocalFit.Refine(Space, Fine, fit.Springs, iterations) ?? fit;

    private static int Starts(IEnumerable<SpringFamily> model) => model.Contains(SpringFamily.BoucWen) ? 2 : StartsPerRound;

    /// <summary>A rule that is asked for by name gets the time that the others would have had.</summary>
    private static int NamedRounds(SearchPlan plan, SpringFamily[] model)
    {
        int rounds = model.Length > 1 ? 40 : plan.Models.Count > 3 ? 8 : 20;
        return model.Contains(SpringFamily.BoucWen) ? rounds / 6 : rounds;
    }

    private Fit[] Explore(SpringChoice[] choices, Fit[] parents, int usualRounds, int starts)
    {
        int rounds = Math.Max(1, (int)Math.Round(usualRounds * effort));
        return search.Explore(choices, parents, rounds, starts, () => progress.Advance((double)usualRounds * choices.Length / rounds));
    }

    /// <summary>First the plain rule, then every feature on top of it; then the features that do not pay are dropped.</summary>
    private (Fit? Whole, Fit? Simple) FitNamed(SpringFamily[] model, int rounds)
    {
        SpringChoice[] Choices(Feature features) => [.. model.Select(family => new SpringChoice([family], features))];
        Fit[] plain = Explore(Choices(Feature.Plain), [], rounds / 2, Starts(model));
        Fit[] whole = Explore(Choices(Feature.Usual), plain, rounds, Starts(model));
        return (whole.FirstOrDefault(), plain.Take(1).Concat(whole.Take(1)).Select(search.Simplify).MinBy(search.Score));
    }
}
