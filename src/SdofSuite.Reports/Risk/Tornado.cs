using SdofSuite.Loss;
using SdofSuite.Reports.Figures;
using SdofSuite.Studies;
using static SdofSuite.Reports.Risk.RiskWords;

namespace SdofSuite.Reports.Risk;

/// <summary>How far each assumed input moves the rate of the limit that decides each option: as sentences, a table and a figure.</summary>
/// <param name="options">Those whose assumptions were tried, each with its swings.</param>
/// <param name="confidence">Of the sampling band.</param>
internal sealed class Tornado(IReadOnlyList<(OptionRisk Option, Swing[] Swings)> options, double confidence)
{
    public bool IsEmpty => options.Count == 0;

    /// <summary>The three inputs that move some option's rate the most, with whether that could change a verdict.</summary>
    public IEnumerable<string> WhatMattersMost()
    {
        IEnumerable<(OptionRisk Option, Swing Swing)[]> byInput = options
            .SelectMany(entry => entry.Swings.Select(swing => (entry.Option, Swing: swing)))
            .GroupBy(entry => entry.Swing.Input)
            .Select(alike => alike.OrderByDescending(entry => entry.Swing.Ratio).ToArray());
        return byInput.OrderByDescending(alike => alike[0].Swing.Ratio).Take(3).Select(Describe);
    }

    /// <summary>A sentence to follow the verdicts, where a plausible input could turn one; otherwise null.</summary>
    public string? Caveat()
    {
        string[] inputs = [..
            (from entry in options
             from swing in entry.Swings
             where Crosses(entry.Option, swing)
             orderby swing.Ratio descending
             select swing.Input.Name.ToLowerInvariant()).Distinct()];
        return inputs.Length == 0 ? null : $"That depends on the assumed {string.Join(", and on the ", inputs)}.";
    }

    public TextTable Table() => new(
        ["Option", "Assumed input", "Low end", "Rate there", "High end", "Rate there", "Highest over lowest"],
        from entry in options
        from swing in entry.Swings.OrderByDescending(swing => swing.Ratio)
        select (IReadOnlyList<string>)[
            entry.Option.Name, swing.Input.Name, End(swing.Input, swing.Input.Low), RateAt(swing.AtLow),
            End(swing.Input, swing.Input.High), RateAt(swing.AtHigh), swing.Ratio < 10 ? Format.Fixed(swing.Ratio, 1) : Format.Number(swing.Ratio, 2)]);

    public IEnumerable<Func<Figure>> Figures() => options.Select(entry => (Func<Figure>)(() => Draw(entry.Option, entry.Swings)));

    private static string RateAt(double? rate) => rate is double known ? Rate(known) : "none found";

    private static string End(AssumedInput input, double factor) => factor switch
    {
        _ when input == AssumedInput.HazardTails => factor < 1 ? "lighter" : "heavier",
        0.5 => "half",
        2 => "double",
        _ => $"{Format.Percent(Math.Abs(factor - 1))} {(factor < 1 ? "less" : "more")}",
    };

    private static string Ends(AssumedInput input) => $"{End(input, input.Low)} to {End(input, input.High)}";

    private static bool IsWithinBand(OptionRisk option, Swing swing) =>
        new[] { swing.AtLow, swing.AtHigh }.All(end => end >= option.Deciding.Estimate.Lower && end <= option.Deciding.Estimate.Upper);

    /// <summary>Whether an end puts the rate on the other side of its target.</summary>
    private static bool Crosses(OptionRisk option, Swing swing) => option.Deciding.Target is double target
        && new[] { swing.AtLow, swing.AtHigh }.OfType<double>().Any(end => end > target != swing.Rate > target);

    private string Describe((OptionRisk Option, Swing Swing)[] alike)
    {
        (OptionRisk option, Swing swing) = alike[0];
        string[] crossing = [.. alike.Where(entry => Crosses(entry.Option, entry.Swing)).Select(entry => entry.Option.Name)];
        string consequence = crossing switch
        {
            [] when alike.All(entry => IsWithinBand(entry.Option, entry.Swing)) => " That is within the uncertainty of the sampling.",
            [] when option.Deciding.Target is null => "",
            [] => options.Count == 1 ? " That does not take it across the target." : " That takes no option across the target.",
            { Length: <= 3 } => $" That can take {List(crossing)} across the target.",
            _ => $" That can take {crossing.Length} options across the target.",
        };
        static string OnceAt(double? rate) => rate is double known ? Once(known) : "no rate that could be found";
        string subject = options.Count == 1 ? "it takes the rate" : $"it moves {option.Name} the most,";
        return $"{swing.Input.Name}, from {Ends(swing.Input)}: {subject} from {OnceAt(swing.AtLow)} to {OnceAt(swing.AtHigh)}.{consequence}";
    }

    private Figure Draw(OptionRisk option, Swing[] swings)
    {
        Swing[] rows = [.. swings.OrderByDescending(swing => swing.Ratio)];
        RiskEstimate estimate = option.Deciding.Estimate;
        double rate = estimate.Rate!.Value;
        using var chart = new Chart(option.Name, RiskFigures.RateLabel(option.Deciding.Limit), "", logX: true);
        List<double> ends = [rate];
        if (estimate is { Lower: > 0 and double lower, Upper: double upper })
        {
            chart.Box((lower, upper), (-1, rows.Length), Chart.Background, $"{Format.Percent(confidence, 4)} sampling band", opacity: 0.4);
            ends.AddRange(lower, upper);
        }

        foreach ((int index, Swing swing) in rows.Index())
        {
            // The two ends have half a row each, since both may move the rate the same way.
            double row = rows.Length - 1 - index;
            (double? Rate, double Bottom, string Label)[] bars = [(swing.AtLow, row, "low end"), (swing.AtHigh, row - 0.3, "high end")];
            foreach ((int series, (double? end, double bottom, string label)) in bars.Index().Where(bar => bar.Item.Rate > 0))
            {
                chart.Box((rate, end!.Value), (bottom, bottom + 0.3), series, label);
                ends.Add(end.Value);
            }
        }

        chart.Line([(rate, -1), (rate, rows.Length)], Chart.Black, width: 1);
        if (option.Deciding.Target is double target && target > ends.Min() / 3 && target < 3 * ends.Max())
        {
            RiskFigures.AddTarget(chart, target, rows.Length);
            ends.Add(target);
        }

        RiskFigures.LayOutRows(chart, [.. rows.Select(swing => $"{swing.Input.Name}\n{Ends(swing.Input)}")], ends.Min() / 1.15, 1.15 * ends.Max());
        return chart.Draw(
            $"tornado {option.Name}", $"{option.Name}: the rate with each assumed input at its plausible ends. A bar within the band may be mere chance.");
    }
}
