using SdofSuite.Workflows;

namespace SdofSuite.Cli.Commands;

/// <summary>The commands under <c>sdof fit</c>, one for each kind of table.</summary>
internal static class FitCommands
{
    public const string Help = "Fit fragility curves to your own table.\nExample: sdof fit outcomes examples/outcomes.csv";

    private const string ResultsHelp = "Table of results. Optional columns: group; weight; motion, for rows that share a ground motion; scenario.";

    /// <summary>Adds the flags of one kind to a job. Those that name a column go into its <see cref="FitJob.Columns"/> by themselves.</summary>
    private delegate FitJob OwnFlags(Flags flags, ColumnFlags columns, FitJob job);

    public static IEnumerable<SdofCommand> All =>
    [
        Command(
            FitKind.Outcomes,
            "Fit a curve to the columns im and exceeded (0 or 1), or im, trials and exceedances. The median keeps the unit of im.",
            "fit outcomes examples/outcomes.csv",
            ResultsHelp,
            Outcomes),
        Command(
            FitKind.States,
            "Fit curves with a common beta to the columns im and state (the highest reached, 0 for none).",
            "fit states examples/states.csv",
            ResultsHelp,
            States),
        Command(
            FitKind.Cloud,
            "Regress ln demand on ln im, with a logistic probability of collapse, and give a curve for each limit of the demand.",
            "fit cloud examples/cloud.csv --limits minor=5,major=20",
            ResultsHelp,
            Cloud),
        Command(
            FitKind.Ida,
            "Fit curves to incremental dynamic analyses, from the intensity at which each record reaches a limit of the demand, or collapses.",
            "fit ida examples/ida.csv --limits minor=1,major=2.5",
            "Table with a column of intensities and one of demands for each record, or a pair of columns for each, or the columns motion, im and demand.",
            Ida),
        Command(
            FitKind.Capacities,
            "Fit lognormal, gamma, Weibull and beta distributions to the column capacity, test them, and compare groups.",
            "fit capacities examples/capacities.csv --capacity-column drift --repairs gulec --method 2",
            "Table of the demands at which specimens reached damage. Optional columns: group, state, specimen, censored.",
            Capacities),
        Command(
            FitKind.Summaries,
            "Give intervals and t-tests between groups from published statistics alone: the columns n, beta, and median or ln_median.",
            "fit summaries examples/summaries.csv",
            "Table with a row for each curve. Optional columns: group, state.",
            Summaries),
        Command(
            FitKind.Surface,
            "Fit curves whose median and beta change with a covariate, such as mortar strength: by regression with a moving window, and by likelihood.",
            "fit surface examples/infills.csv --capacity-column cracking --covariate-column mortar --window 4 --step 2",
            "Table with the columns capacity and covariate. Optional columns: group, state, specimen, censored.",
            Surface),
    ];

    private static SdofCommand Command(FitKind kind, string description, string example, string tableHelp, OwnFlags own)
    {
        Call Read(Flags flags, CommonFlags common)
        {
            var columns = new ColumnFlags(flags);
            columns.Add("group", "Fit each label in this column by itself; several columns are separated by commas.", "--by");
            var job = new FitJob(kind, flags.SourceArgument("file", tableHelp))
            {
                Ranges = flags.Text("--ranges", "edges", "Split the group column's numbers at these edges, as in 5,12. An edge belongs to the range below it."),
                Confidence = flags.Text("--confidence", "fraction", "Of intervals and bands; 0.9 by default."),
                AddedUncertainty = flags.Text(
                    "--added-uncertainty", "beta", "A dispersion that the table does not hold, added to beta as a root sum of squares; none by default."),
            };
            job = own(flags, columns, job);
            return common.Run(job with { Columns = columns.Given });
        }

        const string Written = "Write fragility.csv, the other tables, figures and report.html there.";
        return new SdofCommand(kind.ToString().ToLowerInvariant(), description, example, Written, Read)
        {
            JsonHelp = "Print one JSON object, in the units of the table.",
        };
    }

    private static FitJob Outcomes(Flags flags, ColumnFlags columns, FitJob job)
    {
        job = WithWeights(flags, WithDesign(flags, columns, job));
        columns.AddPlain("trials");
        foreach (string column in (string[])["exceeded", "exceedances", "probability"])
        {
            columns.Add(column, $"If the column '{column}' has another name. Several, separated by commas, give a curve each.");
        }

        return job;
    }

    private static FitJob States(Flags flags, ColumnFlags columns, FitJob job)
    {
        job = WithWeights(flags, WithDesign(flags, columns, job));
        columns.AddPlain("state");
        return job with
        {
            Names = flags.Text("--names", "list", "Of the states from 1, as in slight,moderate,severe. The column may then hold these names, and 'none'."),
            Separate = flags.Switch("--separate", "Give each state its own beta. The curves may then cross."),
        };
    }

    private static FitJob Cloud(Flags flags, ColumnFlags columns, FitJob job)
    {
        job = WithDesign(flags, columns, job);
        columns.AddPlain("demand");
        columns.Add("collapsed", "If the optional column 'collapsed', of 0 and 1, has another name.");
        return job with
        {
            Limits = flags.Text("--limits", "list", "Of the demand, in its unit: 5,20 or minor=5,major=20. Collapse exceeds them all, and gets a curve too."),
            At = flags.Text("--at", "list", "Intensities at which to give the model's own probabilities."),
        };
    }

    private static FitJob Ida(Flags flags, ColumnFlags columns, FitJob job)
    {
        columns.Add("im", "The column of intensities that the records share, if its heading does not say so.");
        columns.Add("demand", "The column of demands, in a table with a row for each run, or with each record's intensities at shared demands.");
        columns.Add("motion", "The column that names the records, in a table with a row for each run or for each record.");
        columns.Add("collapsed", "If the optional column 'collapsed', which marks the runs that did, has another name.");
        return job with
        {
            Limits = flags.Text("--limits", "list", "Of the demand, in its unit: 1,2.5 or minor=1,major=2.5. Collapse exceeds them all, and gets a curve too."),
            Pairs = flags.Text("--pairs", "im-first|demand-first", "Each record has two columns, in this order. By default the headings tell."),
            EarlyEnd = flags.Text(
                "--early-end", "collapsed|survived", "What became of a record whose demands end early; collapsed, unless others are marked so."),
        };
    }

    private static FitJob Capacities(Flags flags, ColumnFlags columns, FitJob job) => WithSpecimens(flags, columns, WithTests(flags, job)) with
    {
        Upper = flags.Text("--upper", "value", "The top of the beta distribution's range, in the unit of the capacities; twice the largest by default."),
    };

    private static FitJob Summaries(Flags flags, ColumnFlags columns, FitJob job)
    {
        job = WithTests(flags, job);
        columns.AddPlain("n", "median", "ln-median", "beta", "state");
        return job;
    }

    private static FitJob Surface(Flags flags, ColumnFlags columns, FitJob job)
    {
        job = WithSpecimens(flags, columns, job);
        columns.AddPlain("covariate");
        return job with
        {
            Window = flags.Text("--window", "width", "Of the moving window, in the unit of the covariate; a quarter of its range by default."),
            Step = flags.Text("--step", "width", "By which the window moves; half its width by default."),
            At = flags.Text("--at", "list", "Values of the covariate at which to give curves; its lowest, middle and highest by default."),
        };
    }

    private static FitJob WithDesign(Flags flags, ColumnFlags columns, FitJob job)
    {
        job = job with
        {
            Bootstrap = flags.Text("--bootstrap", "N", "Add intervals from N resamples of the motions or rows; 1000 is usual."),
            Seed = flags.Text("--seed", "N", "Of the bootstrap; 1 by default."),
        };
        columns.AddPlain("im", "weight", "motion", "scenario");
        return job;
    }

    private static FitJob WithWeights(Flags flags, FitJob job) => job with
    {
        Weights = flags.Text(
            "--weights", "counts|shares", "What the weights mean. By default whole numbers are counts of analyses, and others are shares of the hazard."),
    };

    private static FitJob WithTests(Flags flags, FitJob job) => job with
    {
        Significance = flags.Text("--significance", "fraction", "Of the tests; 0.05 by default."),
    };

    private static FitJob WithSpecimens(Flags flags, ColumnFlags columns, FitJob job)
    {
        columns.Add("capacity", "If the column 'capacity' has another name. Several, separated by commas, are one damage state each.");
        columns.Add("censored", "If the optional column 'censored' (1 where the specimen survived the value) has another name.");
        columns.Add("state", "If the optional column 'state' or 'repair' has another name. Each of its labels gets a curve.");
        columns.AddPlain("specimen");
        return job with
        {
            Repairs = flags.SourceFlag(
                "--repairs", "gulec|file", "Map damage states to repair methods: Gulec's for squat concrete walls, or a table of state and repair."),
            Method = flags.Text("--method", "1|2", "1 uses every observation (the default); 2 only each specimen's smallest for each state or repair method."),
        };
    }

    /// <summary>The flags such as --im-column, which give the user's name for a standard column.</summary>
    private sealed class ColumnFlags(Flags flags)
    {
        public Dictionary<string, string> Given { get; } = [];

        public void Add(string column, string description, params string[] aliases)
        {
            if (flags.Text($"--{column}-column", "name", description, aliases) is string name)
            {
                Given[column] = name;
            }
        }

        public void AddPlain(params string[] columns) =>
            Array.ForEach(columns, column => Add(column, $"Your name for the column '{column.Replace('-', '_')}', or its number from 1."));
    }
}
