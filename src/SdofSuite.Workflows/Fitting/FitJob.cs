using static SdofSuite.Workflows.Flag;

namespace SdofSuite.Workflows;

/// <summary>What a table holds, which decides how it is fitted. Each is a command under <c>sdof fit</c>.</summary>
public enum FitKind
{
    /// <summary>The columns im and exceeded, or im, trials and exceedances.</summary>
    Outcomes,

    /// <summary>The columns im and state, the highest that was reached.</summary>
    States,

    /// <summary>The columns im and demand, with collapses.</summary>
    Cloud,

    /// <summary>Incremental dynamic analyses.</summary>
    Ida,

    /// <summary>The demands at which specimens reached damage.</summary>
    Capacities,

    /// <summary>Published statistics: the columns n, beta, and median or ln_median.</summary>
    Summaries,

    /// <summary>Capacities with a covariate, such as the strength of the mortar.</summary>
    Surface,
}

/// <summary>Fits fragility curves to a table of your own. Its numbers keep their units. A property that the kind does not take is refused.</summary>
/// <param name="Kind">What the table holds.</param>
/// <param name="Table">CSV, other delimited text or .xlsx.</param>
public sealed record FitJob(FitKind Kind, Source Table) : Job<FitResult>
{
    /// <summary>Your names or numbers for the standard columns: <c>["im"] = "PGA"</c> is <c>--im-column PGA</c>. "group" splits the rows.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init => field = value.ToDictionary(); } = new Dictionary<string, string>();

    /// <summary>Edges at which the numbers of the group column are split.</summary>
    public Amount? Ranges { get; init; }

    /// <summary>Of intervals and bands; 0.9 by default.</summary>
    public Amount? Confidence { get; init; }

    /// <summary>For outcomes, states and clouds: the number of resamples for bootstrap intervals.</summary>
    public Amount? Bootstrap { get; init; }

    /// <summary>Of the bootstrap; 1 by default.</summary>
    public Amount? Seed { get; init; }

    /// <summary>For outcomes and states: whether the weights are "counts" of analyses or "shares" of the hazard.</summary>
    public string? Weights { get; init; }

    /// <summary>For states: their names from state 1, as in "slight,moderate,severe".</summary>
    public string? Names { get; init; }

    /// <summary>For states: whether each has its own beta.</summary>
    public bool Separate { get; init; }

    /// <summary>For clouds and incremental analyses: the limits of the demand, as in "minor=5,major=20".</summary>
    public Amount? Limits { get; init; }

    /// <summary>For clouds, the intensities at which to give probabilities. For surfaces, the values of the covariate at which to give curves.</summary>
    public Amount? At { get; init; }

    /// <summary>For incremental analyses with two columns to a record: "im-first" or "demand-first".</summary>
    public string? Pairs { get; init; }

    /// <summary>For incremental analyses: whether a record whose demands end early "collapsed" or "survived".</summary>
    public string? EarlyEnd { get; init; }

    /// <summary>For capacities and summaries: of the tests; 0.05 by default.</summary>
    public Amount? Significance { get; init; }

    /// <summary>A dispersion that the table does not hold, such as that of the modelling. It is added to beta as a root sum of squares.</summary>
    public Amount? AddedUncertainty { get; init; }

    /// <summary>For capacities and surfaces: "gulec", or a table that maps damage states to repair methods.</summary>
    public Source? Repairs { get; init; }

    /// <summary>For capacities and surfaces: 1 uses every observation, and 2 only each specimen's smallest.</summary>
    public Amount? Method { get; init; }

    /// <summary>For capacities: the top of the beta distribution's range.</summary>
    public Amount? Upper { get; init; }

    /// <summary>For surfaces: the width of the moving window, in the unit of the covariate.</summary>
    public Amount? Window { get; init; }

    /// <summary>For surfaces: by how much the window moves.</summary>
    public Amount? Step { get; init; }

    /// <summary>The flags that only some kinds take, each with those kinds.</summary>
    private (Flag Flag, FitKind[] Kinds)[] SpecialFlags =>
    [
        (Given(Bootstrap), [FitKind.Outcomes, FitKind.States, FitKind.Cloud]),
        (Given(Seed), [FitKind.Outcomes, FitKind.States, FitKind.Cloud]),
        (Given(Weights), [FitKind.Outcomes, FitKind.States]),
        (Given(Names), [FitKind.States]),
        (Given(Separate), [FitKind.States]),
        (Given(Limits), [FitKind.Cloud, FitKind.Ida]),
        (Given(At), [FitKind.Cloud, FitKind.Surface]),
        (Given(Pairs), [FitKind.Ida]),
        (Given(EarlyEnd), [FitKind.Ida]),
        (Given(Significance), [FitKind.Capacities, FitKind.Summaries]),
        (new Flag("--repairs", Repairs?.Name), [FitKind.Capacities, FitKind.Surface]),
        (Given(Method), [FitKind.Capacities, FitKind.Surface]),
        (Given(Upper), [FitKind.Capacities]),
        (Given(Window), [FitKind.Surface]),
        (Given(Step), [FitKind.Surface]),
    ];

    private protected override FitResult Execute(JobContext context)
    {
        foreach ((Flag flag, FitKind[] kinds) in SpecialFlags)
        {
            if (flag.IsGiven && !kinds.Contains(Kind))
            {
                throw new InputException(flag.Name, $"this is for a fit to {string.Join(" or ", kinds)}, not to {Kind}. Leave it out.");
            }
        }

        return new TableFit(this, context).Run();
    }
}
