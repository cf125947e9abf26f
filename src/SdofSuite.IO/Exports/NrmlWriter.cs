using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using SdofSuite.Fragility;
using SdofSuite.IO.Curves;
using SdofSuite.Loss;

namespace SdofSuite.IO.Exports;

/// <summary>Writes a fragility model in OpenQuake's NRML 0.5, in the engine's units, and the parts that a vulnerability model shares.</summary>
internal static partial class NrmlWriter
{
    private static readonly XNamespace Nrml = NrmlReader.Namespace;

    /// <summary>Version 3.25 refuses a job whose fragility is on any other measure of shaking.</summary>
    private static readonly string[] MeasuresOfRiskJobs = ["pga", "pgv", "sa"];

    /// <summary>Every limit state must have a curve. With <paramref name="discrete"/>, each is written as a fine table.</summary>
    public static string Write(IReadOnlyList<FragilitySet> sets, GivenAxis givenAxis, bool discrete, List<string> warnings)
    {
        (string Imt, double Size)[] scales = [.. sets.Select(set => ScaleOf(set, givenAxis))];
        string[] limitNames = [.. sets[0].Limits.Select(limit => limit.Name)];
        if (sets.FirstOrDefault(set => !set.Limits.Select(limit => limit.Name).SequenceEqual(limitNames)) is { } odd)
        {
            throw new InputException(odd.Source, "an NRML model has one list of limit states, "
                + $"but {sets[0].Name} has {string.Join(", ", limitNames)} and {odd.Name} has "
                + $"{string.Join(", ", odd.Limits.Select(limit => limit.Name))}. Export them apart, or keep the common ones with --limit-states.");
        }

        string[] states = ExportNames.Legal(limitNames, LimitStateName, warnings);
        string[] ids = FunctionNames(sets, warnings);
        warnings.AddRange(SetWarnings.Gather(sets.Zip(scales), pair => pair.First.Name, pair => Caveats(pair.First, pair.Second.Imt, discrete)));
        return Document(new XElement(
            Nrml + "fragilityModel",
            new XAttribute("id", Kept(sets, "id", "fragility")),
            new XAttribute("assetCategory", Kept(sets, "assetCategory", "buildings")),
            new XAttribute("lossCategory", Kept(sets, "lossCategory", "structural")),
            Description(Kept(sets, "description", $"Fragility curves from {SourcesOf(sets)}"), sets, ids),
            new XElement(Nrml + "limitStates", string.Join(' ', states)),
            sets.Select((set, i) => Function(discrete ? FineLevels.Tabulate(set, scales[i].Size) : set, ids[i], states, scales[i].Imt, scales[i].Size))));
    }

    public static string Document(XElement model) =>
        $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement(Nrml + "nrml", model).ToString().ReplaceLineEndings("\n")}\n";

    public static string[] FunctionNames(IReadOnlyList<FragilitySet> sets, List<string> warnings) =>
        ExportNames.Legal(ExportNames.Shortest(sets), (name, index) => FunctionName(sets[index], name), warnings);

    /// <summary>A model that was read from NRML keeps what it said of itself.</summary>
    public static string Kept(IReadOnlyList<FragilitySet> sets, string attribute, string fallback) =>
        sets.Select(set => set.Attributes.GetValueOrDefault(attribute)).Distinct().ToArray() is [{ Length: > 0 } only] ? only : fallback;

    public static string SourcesOf(IReadOnlyList<FragilitySet> sets) => string.Join("; ", sets.Select(set => Path.GetFileName(set.Source)).Distinct());

    /// <summary>After the <paramref name="opening"/> comes what the format has no other place for.</summary>
    public static XElement Description(string opening, IReadOnlyList<FragilitySet> sets, string[] ids)
    {
        string[] poor = [.. sets.SelectMany((set, i) => set.Limits.Where(limit => limit.PoorlyDetermined).Select(limit => $"{ids[i]} {limit.Name}"))];
        string description = opening + (poor.Length > 0 ? $". Poorly determined: {string.Join(", ", poor)}" : "");
        IEnumerable<string> averages =
            from function in sets.Zip(ids)
            let periods = AverageSa.PeriodsForJob(function.First.Axis)
            where periods is not null && AverageSa.InDescription(description, function.Second) is null
            select AverageSa.Sentence(function.Second, periods);
        return new XElement(Nrml + "description", string.Concat(string.Join(". ", [description, .. averages]).Where(XmlConvert.IsXmlChar)));
    }

    public static string? MeasureCaveat(FragilitySet set, string imt, string refusal) =>
        MeasureKind.Find(set.Axis.Measure) is null || MeasuresOfRiskJobs.Contains(set.Axis.Measure)
            ? null
            : $"OpenQuake 3.25 {refusal} on {imt.Split('(')[0]}: of the measures of shaking it takes only PGA, PGV, SA and MMI. "
                + "Fit the curves on one of those, as with 'sdof report <folder> --set fragility.intensity=pga', or find the risk with 'sdof loss --hazard'.";

    /// <summary>Those that hold for any model that is made from the curves.</summary>
    public static IEnumerable<string?> CurveCaveats(FragilitySet set, bool isOrdered) =>
        [IsFromNrml(set) ? null : AverageSa.ExportDoubt(set.Axis), ExportText.LostWeights(set), .. ExportText.Caveats(set, isOrdered)];

    private static IEnumerable<string?> Caveats(FragilitySet set, string imt, bool discrete)
    {
        if (MeasureCaveat(set, imt, "refuses a job with fragility") is string refused)
        {
            yield return refused;
        }

        const string Setting = "with steps_per_interval above 1, OpenQuake's classical_damage";
        const string Remedy = "Keep that setting at 1, or export with --discrete, which is right at any setting.";
        if (!discrete && set.Levels.Length == 0)
        {
            yield return $"{Setting} samples a continuous function at only 20 even points, and annual damage can be many times too high. {Remedy}";
        }

        if (!discrete && set.Levels.Length > 0 && !IsFromNrml(set))
        {
            yield return $"{Setting} leaves out all shaking above the function's last level. {Remedy}";
        }

        foreach (string? caveat in CurveCaveats(set, isOrdered: discrete))
        {
            yield return caveat;
        }
    }

    private static bool IsFromNrml(FragilitySet set) => set.Attributes.ContainsKey("imt");

    /// <summary>A model that was read from NRML may have spaces, since a taxonomy mapping can refer to them.</summary>
    private static string FunctionName(FragilitySet set, string name) => (IsFromNrml(set) ? NotInRiskId() : NotInTaxonomy()).Replace(name, "_");

    /// <summary>The engine takes only ASCII here, so a state that is named in another script goes by its number.</summary>
    private static string LimitStateName(string name, int index)
    {
        const int Longest = 70;
        string legal = NotInLimitState().Replace(Accents.Strip(name), "_");
        return legal.Any(char.IsAsciiLetterOrDigit) ? legal[..Math.Min(legal.Length, Longest)] : $"LS{index + 1}";
    }

    public static (string Imt, double Size) ScaleOf(FragilitySet set, GivenAxis givenAxis)
    {
        CurveAxis axis = set.Axis;
        givenAxis.RequireDefinite(set.Source, axis);
        MeasureKind? kind = MeasureKind.Find(axis.Measure);
        if (kind?.OpenQuake is var (name, unit) && axis.Location != "floor")
        {
            double? period = axis.Measure == "sa" ? axis.Period : null;
            if (axis.Measure == AverageSa.Key)
            {
                (name, period) = IsFromNrml(set) && AverageSa.SymbolOf(axis.Symbol) is string own ? (own, axis.Period) : AverageSa.ImtOf(axis);
            }

            return (period is double seconds ? $"{name}({ExportText.Period(seconds)})" : name, kind.SizeOf(unit));
        }

        return kind is null && set.Attributes.TryGetValue("imt", out string? foreign)
            ? (foreign, 1)
            : throw new InputException(set.Source, $"the curves of {set.Name} are on {axis.Name}, but OpenQuake needs a measure of ground motion. "
                + (kind is null ? "If it is one, name it with --intensity." : "Export them with --format pelicun, or pick others with --name."));
    }

    private static XElement Function(FragilitySet set, string id, string[] states, string imt, double size)
    {
        string Intensity(double value) => Text(value / size);
        var imls = new XElement(Nrml + "imls", new XAttribute("imt", imt));
        var function = new XElement(
            Nrml + "fragilityFunction", new XAttribute("id", id), new XAttribute("format", set.Levels.Length > 0 ? "discrete" : "continuous"), imls);
        double noDamageBelow = set.NoDamageBelow;
        if (set.Reach(5, 4) is var (from, to))
        {
            // The engine holds a curve's value outside minIML and maxIML, so they lie where it is within 3e-7 of 0 and 3e-5 of 1.
            (double lowest, double highest) = set.Held ?? (Numbers.Tidy(from / size, 3) * size, Numbers.Tidy(to / size, 3) * size);
            noDamageBelow = set.Held is null ? Math.Max(noDamageBelow, lowest) : noDamageBelow;
            imls.Add(new XAttribute("minIML", Intensity(lowest)), new XAttribute("maxIML", Intensity(highest)));
            function.Add(new XAttribute("shape", "logncdf"), set.Limits.Zip(states, (limit, state) => Parameters(state, limit.Lognormal!, size)));
        }
        else
        {
            imls.Add(string.Join(' ', set.Levels.Select(Intensity)));
            function.Add(set.Limits.Zip(states, (limit, state) =>
                new XElement(Nrml + "poes", new XAttribute("ls", state), string.Join(' ', limit.Tabulated!.Select(value => Text(Math.Min(1, value)))))));
        }

        imls.SetAttributeValue("noDamageLimit", noDamageBelow > 0 ? Intensity(noDamageBelow) : null);
        return function;
    }

    private static XElement Parameters(string state, FragilityCurve curve, double size)
    {
        double variance = curve.Beta * curve.Beta;
        double mean = curve.Median / size * Math.Exp(variance / 2), deviation = mean * Math.Sqrt(Math.Exp(variance) - 1);
        return double.IsFinite(deviation * deviation)
            ? new XElement(Nrml + "params", new XAttribute("ls", state), new XAttribute("mean", Text(mean)), new XAttribute("stddev", Text(deviation)))
            : throw new InputException(
                state, $"a beta of {Numbers.Brief(curve.Beta)} is too large for NRML's mean and stddev. Leave the curve out with --limit-states.");
    }

    private static string Text(double value) => Numbers.Exact(ExportText.Round(value));

    /// <summary>An exposure model refers to a function by a taxonomy, which has no space, quote or #.</summary>
    [GeneratedRegex("""[\s\p{Cc}\uFFFE\uFFFF#'"]+""")]
    private static partial Regex NotInTaxonomy();

    [GeneratedRegex("""[#'"]+""")]
    private static partial Regex NotInRiskId();

    [GeneratedRegex("[^A-Za-z0-9_:-]+")]
    private static partial Regex NotInLimitState();
}
