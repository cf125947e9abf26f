using SdofSuite.Calibration.Search;
using SdofSuite.Hysteresis;
using SdofSuite.Numerics;

namespace SdofSuite.Calibration;

/// <summary>Fits hysteresis rules to quasi-static tests, with no starting values.</summary>
public static class Calibrator
{
    private const int FewestCyclesToSplit = 4;

    /// <summary>Only models whose score is within this factor of the best are worth refining on the finer path.</summary>
    private const double Contention = 1.15;

    /// <summary>A force error within this factor of the estimated noise is all noise.</summary>
    private const double NoiseMargin = 1.15;

    /// <summary>The force error, beside the noise, that the penalty on overstrength alone might cause.</summary>
    private const double CloseFit = 0.04;

    /// <summary>One model for all the tests, which count equally. They should be of specimens that are nominally the same.</summary>
    public static CalibrationResult Calibrate(IReadOnlyList<CyclicTest> tests, CalibrationOptions? options = null, CancellationToken cancellation = default) =>
        Calibrate([.. tests.Select(test => new TestDescription(test))], options ?? new CalibrationOptions(), SearchProgress.Silent, cancellation);

    internal static CalibrationResult Calibrate(
        IReadOnlyList<TestDescription> tests, CalibrationOptions options, SearchProgress progress, CancellationToken cancellation)
    {
        Require.That(tests.Count > 0, $"A calibration needs at least one test.");
        Require.That(
            !tests.Any(test => test.Test.ForceOpposesDisplacement),
            $"The force opposes the displacement, so the specimen would create energy. Change the sign of one of them.");
        progress.Planned = ModelSearch.WorkOf(new SearchPlan(options));
        var search = new ModelSearch(tests, options, progress, cancellation);
        Candidate[] ranking = Rank(search, tests, options);

        // A single rule that leaves nothing but the noise has shown its backbone, however high, and is not bent to the limit.
        double noise = Math.Sqrt(tests.Average(test => Math.Pow(Reversals.Noise(test.Test.Forces) / test.Test.LargestForce, 2)));
        if (HeldBack(ranking, search.Space, noise) is [_, ..] rules)
        {
            CalibrationOptions unguarded = options with { Rules = rules, GuardsStrength = false };
            var second = new ModelSearch(tests, unguarded, progress.Extend(ModelSearch.WorkOf(new SearchPlan(unguarded))), cancellation);
            Candidate best = Rank(second, tests, unguarded)[0];
            if (best.Sound && best.Score < ranking[0].Score && best.ForceError <= Math.Max(NoiseMargin * noise, GlobalSearch.ErrorFloor))
            {
                (search, options, ranking) = (second, unguarded, [best, .. ranking.Where(candidate => candidate.Name != best.Name)]);
            }
        }

        progress.Start("the early cycles alone");
        return new CalibrationResult
        {
            Space = search.Space,
            Ranking = ranking,
            Parameters = ParameterEstimate.Of(search.Space, search.Fine, ranking[0].Springs),
            Prediction = Predict(ranking[0], tests, options, progress, cancellation),
        };
    }

    /// <summary>Best first.</summary>
    private static Candidate[] Rank(ModelSearch search, IReadOnlyList<TestDescription> tests, CalibrationOptions options)
    {
        List<Fit> fits = search.Run(new SearchPlan(options));
        Require.That(
            fits.Count > 0,
            $"No model satisfies the fixed and bounded values. Loosen them: corners must be in order and in the tested range, with falling secants.");

        var ranking = new Candidate[fits.Count];
        Parallel.For(0, fits.Count, search.Threads, i => ranking[i] = Judge(fits[i], tests, search));
        double contending = Contention * ranking.Min(candidate => candidate.Score);
        Parallel.For(0, fits.Count, search.Threads, i =>
        {
            Candidate? polished = ranking[i].Score <= contending ? Judge(search.Polish(fits[i], iterations: 25), tests, search) : null;
            ranking[i] = polished is { Sound: true } ? polished : ranking[i];
        });

        return [.. ranking.OrderByDescending(candidate => candidate.Sound).ThenBy(candidate => candidate.Score)];
    }

    /// <summary>The best two single rules that fit closely and press against the penalty on overstrength.</summary>
    private static string[] HeldBack(Candidate[] ranking, SearchSpace space, double noise) => [.. ranking
        .Where(candidate => candidate.Springs.Length == 1 && candidate.ForceError <= double.Hypot(noise, CloseFit)).Take(2)
        .Where(candidate => space.Supported.Push(candidate.Rule).Any(point => point.Excess > 0.9 * Objective.FreeExcess))
        .Select(candidate => candidate.Name)];

    /// <summary>Rounds a fit as the model file will, and measures it on every reading.</summary>
    private static Candidate Judge(Fit fit, IReadOnlyList<TestDescription> tests, ModelSearch search)
    {
        SpringModel[] springs = [.. fit.Springs.Select(spring => spring.Rounded())];
        HysteresisRule rule = SpringModel.RuleOf(springs);
        FitErrors[] errors = [.. tests.Select(test => test.Test.Compare(rule))];
        bool sound = EnergyCheck.LeastWork(rule.CreateSpring, search.Space.Reach) >= -1e-9 * search.Space.Strength * search.Space.Reach;
        return new Candidate(springs, errors, search.Space.Free(springs).Count(), search.Score(springs), sound);
    }

    /// <summary>Fits the chosen form to the first two thirds of each test's cycles, and runs it through the rest.</summary>
    private static Prediction? Predict(
        Candidate best, IReadOnlyList<TestDescription> tests, CalibrationOptions options, SearchProgress progress, CancellationToken cancellation)
    {
        if (tests.Any(test => test.Cycles.Count < FewestCyclesToSplit))
        {
            return null;
        }

        int[] cycles = [.. tests.Select(test => 2 * test.Cycles.Count / 3)];
        int[] splits = [.. tests.Select((test, i) => test.Cycles[cycles[i] - 1].EndRow)];
        if (tests.Where((test, i) => splits[i] < CyclicTest.FewestRows || test.Test.Forces.Take(splits[i]).Distinct().Count() == 1).Any())
        {
            return null;
        }

        TestDescription[] early = [.. tests.Zip(splits, (test, last) =>
            new TestDescription(new CyclicTest(test.Test.Displacements.Take(last + 1), test.Test.Forces.Take(last + 1))))];
        var search = new ModelSearch(early, options, progress, cancellation);
        if (search.Refit(best.Springs) is not { } fit)
        {
            return null;
        }

        FitErrors[] Later(HysteresisRule rule) => [.. tests.Select((test, i) => test.Test.Compare(rule.Follow(test.Test.Displacements), splits[i]))];
        HysteresisRule predicting = SpringModel.RuleOf(fit.Springs);
        return new Prediction(predicting, cycles, search.Space.Reach, Later(predicting), Later(best.Rule));
    }
}
