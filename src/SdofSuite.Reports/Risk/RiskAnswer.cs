using SdofSuite.Loss;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Html;
using static SdofSuite.Reports.Risk.RiskWords;

namespace SdofSuite.Reports.Risk;

/// <summary>Annual rates against their targets, in plain sentences and side by side. Studies and losses, the terminal and the report all share it.</summary>
/// <param name="options">At least one. The others are compared with the first.</param>
/// <param name="confidence">Of the intervals.</param>
/// <param name="years">The span for which chances are given.</param>
internal sealed class RiskAnswer(IReadOnlyList<OptionRisk> options, double confidence, double years = 50)
{
    /// <summary>More options than this get no sentence each, since the table says it better.</summary>
    private const int MostDescribed = 5;

    public IReadOnlyList<OptionRisk> Options => options;

    /// <summary>Whether each option gets a sentence, and the table is short.</summary>
    public bool HasFewOptions => options.Count <= MostDescribed;

    /// <summary>Null unless every option is judged by a limit state of one name.</summary>
    public string? CommonLimit => options.DistinctBy(option => option.Deciding.Limit).Count() == 1 ? options[0].Deciding.Limit : null;

    /// <summary>Null unless every option has this target for that limit.</summary>
    private double? CommonTarget => options.DistinctBy(option => option.Deciding.Target).Count() == 1 ? options[0].Deciding.Target : null;

    /// <summary>For a study that does not word its own.</summary>
    public string Question
    {
        get
        {
            string subject = options.Count == 1 ? options[0].Name : "each option";
            string limit = CommonLimit is null ? "its last limit state" : $"the limit state '{CommonLimit}'";
            bool hasTarget = options.Any(option => option.Deciding.Target is not null);
            return $"How often does {subject} reach {limit}{(hasTarget ? ", and is that rare enough" : "")}?";
        }
    }

    /// <summary>A sentence that qualifies the verdicts, if they need one.</summary>
    public string? Caveat { get; init; }

    /// <summary>The answer in one or two sentences; null without a target.</summary>
    private string? Verdicts
    {
        get
        {
            OptionRisk[] judged = [.. options.Where(option => option.Deciding.Target is not null)];
            if (judged.Length == 0)
            {
                return null;
            }

            string target = CommonTarget is double rate ? $"the target of {Once(rate)}" : "the target";
            OptionRisk[] With(Verdict verdict) => [.. judged.Where(option => option.Deciding.Verdict == verdict)];
            (OptionRisk[] meeting, OptionRisk[] undecided) = (With(Verdict.Meets), With(Verdict.Undecided));
            if (judged.Length == 1)
            {
                return judged[0].Deciding.Verdict switch
                {
                    Verdict.Meets => $"It meets {target}.",
                    Verdict.Exceeds => $"It does not meet {target}.",
                    _ => $"The analyses do not show whether it meets {target}.",
                };
            }

            if (undecided.Length == judged.Length)
            {
                return $"The analyses do not show whether any option meets {target}.";
            }

            string first = meeting.Length == judged.Length ? $"Every option meets {target}."
                : meeting.Length == 0 ? $"No option {(undecided.Length > 0 ? "clearly " : "")}meets {target}."
                : $"Only {Named(meeting)} {(meeting.Length == 1 ? "meets" : "meet")} {target}.";
            return undecided.Length == 0 ? first : $"{first} The analyses leave that open for {Named(undecided)}.";
        }
    }

    /// <summary>One for each of a few options, or else the best and the worst.</summary>
    private IEnumerable<string> Sentences
    {
        get
        {
            if (HasFewOptions)
            {
                return options.Select(option => Describe(option, isCompared: option != options[0]));
            }

            OptionRisk[] ranked = [.. options.Where(option => option.Deciding.Estimate.Rate is not null).OrderBy(option => option.Deciding.Estimate.Rate)];
            string lowest = ranked.Length == options.Count ? "The lowest" : "The lowest that could be found";
            return ranked.Length < 2
                ? []
                : [$"The highest rate is that of {Describe(ranked[^1], isCompared: false)}", $"{lowest} is that of {Describe(ranked[0], isCompared: false)}"];
        }
    }

    /// <summary>A row for each option, on the limit that decides it. Where all have the same limits, the others' rates stand beside it.</summary>
    public TextTable SideBySide()
    {
        bool haveSameLimits = options.All(option => option.DecidingIndex == options[0].DecidingIndex
            && option.Limits.Select(limit => limit.Limit).SequenceEqual(options[0].Limits.Select(limit => limit.Limit)));
        int[] others = haveSameLimits ? [.. Enumerable.Range(0, options[0].Limits.Count).Except([options[0].DecidingIndex])] : [];
        string OtherCell(LimitRisk limit) => Marked(limit.Estimate) + (limit.Verdict is null ? "" : $" ({Of(limit.Verdict)})");
        return new TextTable(
            ["Option", "Limit", .. Headings(CommonLimit is null ? "Annual rate" : $"Annual rate of {CommonLimit}"),
                .. others.Select(limit => $"Rate of {options[0].Limits[limit].Limit}")],
            options.Select(option => (IReadOnlyList<string>)[
                option.Name, CommonLimit is null ? option.Deciding.Limit : "", .. Cells(option.Deciding, showsTarget: CommonTarget is null),
                .. others.Select(limit => OtherCell(option.Limits[limit]))])).WithoutEmptyColumns();
    }

    /// <summary>A row for each limit state of each option, with what its curve and its data give.</summary>
    public TextTable EveryLimit()
    {
        static string Known(double? rate) => rate is double known ? Rate(known) : "";
        return new TextTable(
            ["Option", "Limit", .. Headings("Annual rate"), "From the curve", "From the data"],
            from option in options
            from limit in option.Limits
            let hasBoth = limit.Estimate.RateFromData is not null
            select (IReadOnlyList<string>)[
                option.Name, limit.Limit, .. Cells(limit, showsTarget: true),
                hasBoth ? Known(limit.Estimate.RateFromCurve) : "", Known(limit.Estimate.RateFromData)]).WithoutEmptyColumns();
    }

    /// <summary>The verdicts, the sentences and the table.</summary>
    public void AddTo(TextPage page)
    {
        if (Verdicts is string verdicts)
        {
            page.Paragraph($"{verdicts} {Caveat}".TrimEnd());
        }

        page.List(Sentences);
        if (Verdicts is not null || Sentences.Any())
        {
            page.Line();
        }

        page.Table(SideBySide());
        page.Line();
    }

    /// <summary>The verdicts and the sentences under a heading, and then the figures.</summary>
    public void AddTo(Page page, IEnumerable<Figure> figures)
    {
        page.Heading("Answer");
        if (Verdicts is string verdicts)
        {
            page.Paragraph($"{verdicts} {Caveat}".TrimEnd(), "verdict");
        }

        page.List(Sentences);
        page.Figures(figures, "lead");
    }

    /// <summary>Only those that some rate needs.</summary>
    public IEnumerable<string> Footnotes()
    {
        (Func<RiskEstimate, bool> Applies, string Text)[] notes =
        [
            (estimate => estimate.Basis == RateBasis.Data, "(d) From the analyses themselves, because no lognormal curve fits them well enough."),
            (estimate => estimate.IsExtrapolated, "(x) Over a quarter of it comes from intensities outside those that its curve rests on."),
            (estimate => estimate.Basis == RateBasis.NeverReached, "\"Under\" is a bound for a limit that no analysis reached."),
            (estimate => estimate.Basis == RateBasis.AlwaysReached, "\"Over\" is a bound for a limit that most analyses reached at their lowest intensity."),
        ];
        return notes.Where(note => options.Any(option => option.Limits.Any(limit => note.Applies(limit.Estimate)))).Select(note => note.Text);
    }

    private static string Marked(RiskEstimate estimate) =>
        RateOrBound(estimate) + (estimate.Basis == RateBasis.Data ? " (d)" : "") + (estimate.IsExtrapolated ? " (x)" : "");

    private static string Against(LimitRisk limit) => (limit.Verdict, limit.Estimate.Rate / limit.Target) switch
    {
        (Verdict.Meets, _) => " That meets the target.",
        (Verdict.Exceeds, >= 1.1 and double ratio) => $" That is {Times(ratio)} the target rate.",
        (Verdict.Exceeds, _) => " That exceeds the target.",
        (Verdict.Undecided, null) => " That does not show whether it meets the target.",
        (Verdict.Undecided, _) => " The target lies within the uncertainty of that rate.",
        _ => "",
    };

    private string Named(OptionRisk[] some) =>
        some.Length <= 3 && HasFewOptions ? List([.. some.Select(option => option.Name)]) : $"{some.Length} of the {options.Count} options";

    private string[] Headings(string rate) =>
        [rate, $"{Format.Percent(confidence, 4)} interval", "Once in (years)", $"In {Format.Number(years, 6)} years", "From the tails", "Target", "Verdict"];

    private string[] Cells(LimitRisk limit, bool showsTarget)
    {
        string[] judged = [showsTarget && limit.Target is double target ? Rate(target) : "", Of(limit.Verdict)];
        return limit.Estimate.Integral is { Total: double rate } integral
            ? [Marked(limit.Estimate), Interval(limit.Estimate), Years(rate), Chance(rate, years), Share(integral.TailShare), .. judged]
            : [Marked(limit.Estimate), "", "", "", "", .. judged];
    }

    private string Describe(OptionRisk option, bool isCompared)
    {
        LimitRisk limit = option.Deciding;
        string howOften = limit.Estimate switch
        {
            { Rate: double rate } => $"is expected {Once(rate)}, a chance of {Chance(rate, years)} in {Format.Number(years, 6)} years.",
            { Upper: double upper } => $"came in no analysis, and is expected less than {Once(upper)}.",
            { Lower: double lower } => $"came in most analyses even at the lowest intensity, and is expected more than {Once(lower)}.",
            _ => "has no curve, and so no rate.",
        };
        string[] failing = [.. option.Limits.Where(other => other != limit && other.Verdict == Verdict.Exceeds).Select(other => other.Limit)];
        string butOthers = limit.Verdict == Verdict.Meets && failing.Length > 0 ? $" It exceeds the target for {List(failing)}." : "";
        return $"{option.Name}: {limit.Limit} {howOften}{Against(limit)}{butOthers}{(isCompared ? Compared(limit) : "")}";
    }

    private string Compared(LimitRisk limit) => (options[0].Deciding.Estimate.Rate / limit.Estimate.Rate) switch
    {
        null or 0 or double.NaN or double.PositiveInfinity => "",
        >= 1.1 and double ratio => $" It is {Times(ratio)} rarer than for {options[0].Name}.",
        <= 1 / 1.1 and double ratio => $" It is {Times(1 / ratio)} as frequent as for {options[0].Name}.",
        _ => $" It is about as frequent as for {options[0].Name}.",
    };
}
