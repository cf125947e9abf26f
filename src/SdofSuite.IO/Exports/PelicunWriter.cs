using System.Text.RegularExpressions;
using SdofSuite.IO.Curves;
using SdofSuite.Loss;

namespace SdofSuite.IO.Exports;

/// <summary>Writes pelicun's table of fragility parameters.</summary>
internal static partial class PelicunWriter
{
    /// <summary>The columns that follow the ID.</summary>
    public static string[] RowFields { get; } = ["Incomplete", "Demand-Type", "Demand-Unit", "Demand-Offset", "Demand-Directional"];

    /// <summary>The columns of each limit state, after its LS1- or the like.</summary>
    public static string[] LimitFields { get; } = ["Family", "Theta_0", "Theta_1", "DamageStateWeights"];

    public static bool IsMarkedIncomplete(IReadOnlyDictionary<string, string> cells) => cells.GetValueOrDefault("Incomplete") is "1" or "1.0";

    /// <summary>What a row says that only pelicun can act on, for when its curves are used elsewhere.</summary>
    public static IEnumerable<string?> Doubts(FragilitySet set) =>
    [
        set.IsComplete && IsMarkedIncomplete(set.Attributes) ? "the row is marked Incomplete, so pelicun would skip it, but its curves are used." : null,
        set.Attributes.ContainsKey("Demand-Expression") ? "the row's Demand-Expression is not applied: the curves are taken to be on its Demand-Type." : null,
    ];

    /// <summary>
    /// A set with a limit state that has no curve is marked Incomplete, which keeps pelicun from using it. A row that was read from such a
    /// table keeps all its cells, whatever its families.
    /// </summary>
    public static string Write(IReadOnlyList<FragilitySet> sets, GivenAxis givenAxis, List<string> warnings)
    {
        ExportText.RequireLognormal([.. sets.Where(set => !IsFromPelicun(set) || set.Levels.Length == 0)], warnings);
        string[] ids = ExportNames.Legal([.. ExportNames.Shortest(sets).Select(name => name.Replace('/', '.'))], (name, _) => Identifier(name), warnings);
        warnings.AddRange(SetWarnings.Gather(sets, set => set.Name, set =>
        [
            set.IsComplete || IsFromPelicun(set)
                ? null
                : $"there is no curve for {SetWarnings.Missing(set)}, so the row is marked Incomplete and pelicun will skip it. See --limit-states.",
            set is { Levels.Length: > 0, NoDamageBelow: > 0 } ? "this format has no place for a no-damage limit, so the curves go on past it." : null,
            .. ExportText.Caveats(set),
        ]));

        FragilitySet[] kept = [.. sets.Where(IsFromPelicun)];
        string[] limitFields = [.. LimitFields.Union(kept.SelectMany(set => set.Limits).SelectMany(limit => limit.Attributes.Keys))];
        string[] headings =
        [
            "ID",
            .. RowFields,
            .. from number in Enumerable.Range(1, sets.Max(set => set.Limits.Count)) from field in limitFields select $"LS{number}-{field}",
            .. kept.SelectMany(set => set.Attributes.Keys).Except(RowFields),
        ];
        IEnumerable<object?[]> rows = sets.Select((set, i) => CellsOf(set, ids[i], givenAxis))
            .Select(cells => Array.ConvertAll(headings, heading => cells.GetValueOrDefault(heading)));
        using var text = new StringWriter();
        CsvOutput.Write(text, string.Join(',', headings.Select(heading => heading.Replace(',', ' '))), rows);
        return text.ToString();
    }

    public static bool IsFromPelicun(FragilitySet set) => set.Attributes.ContainsKey("Demand-Type");

    /// <summary>pelicun's reader would make a number, a truth value or a missing value of some IDs, which then match no component.</summary>
    private static string Identifier(string name)
    {
        string legal = NotInIdentifier().Replace(name, "_");
        return NotText().IsMatch(legal) ? $"id_{legal}" : legal;
    }

    /// <summary>By heading.</summary>
    private static Dictionary<string, object?> CellsOf(FragilitySet set, string id, GivenAxis givenAxis)
    {
        bool isKept = IsFromPelicun(set);
        if (isKept && !set.Attributes.ContainsKey("Demand-Unit") && set.Limits.Any(limit => limit.Lognormal is null && limit.Attributes.ContainsKey("Theta_0")))
        {
            throw new InputException(set.Source, $"{set.Name} has no Demand-Unit, and only a lognormal curve can be converted. Give the row its unit.");
        }

        (string type, string unit) = set.Attributes.TryGetValue("Demand-Unit", out string? own)
            ? (set.Attributes["Demand-Type"], own)
            : DemandOf(set, givenAxis);
        double size = MeasureKind.Find(set.Axis.Measure)?.SizeOf(unit) ?? 1;

        // Our curves are for shaking along one axis, which pelicun calls directional.
        Dictionary<string, object?> cells = new() { ["Incomplete"] = set.IsComplete || isKept ? 0 : 1, ["Demand-Offset"] = 0, ["Demand-Directional"] = 1 };
        foreach ((string heading, string cell) in set.Attributes.Where(_ => isKept))
        {
            cells[heading] = Typed(cell);
        }

        (cells["ID"], cells["Demand-Type"], cells["Demand-Unit"]) = (id, type, unit);
        foreach ((int index, LimitCurve limit) in set.Limits.Index())
        {
            string prefix = $"LS{index + 1}-";
            foreach ((string field, string cell) in limit.Attributes)
            {
                cells[prefix + field] = Typed(cell);
            }

            if (!isKept || limit.Lognormal is not null)
            {
                cells[prefix + "Family"] = "lognormal";
                cells[prefix + "Theta_0"] = limit.Lognormal is null ? null : ExportText.Round(limit.Lognormal.Median / size);
                cells[prefix + "Theta_1"] = limit.Lognormal is null ? null : ExportText.Round(limit.Lognormal.Beta);
            }

            cells[prefix + "DamageStateWeights"] = string.Join(" | ", limit.StateWeights.Select(Numbers.Exact));
        }

        return cells;
    }

    /// <summary>A number is written with a decimal point, however it was read.</summary>
    private static object Typed(string cell) => Numbers.TryParse(cell.Replace(',', '.'), out double number) ? number : cell;

    private static (string Type, string Unit) DemandOf(FragilitySet set, GivenAxis givenAxis)
    {
        CurveAxis axis = set.Axis;
        givenAxis.RequireDefinite(set.Source, axis);
        MeasureKind? kind = MeasureKind.Find((axis.Location, axis.Measure) switch
        {
            ("floor", "pga") => "pfa",
            ("floor", "pgv") => "pfv",
            ("floor", _) => "",
            _ => axis.Measure,
        });
        return kind?.Pelicun is var (type, unit)
            ? (kind.NeedsPeriod ? $"{type}|{ExportText.Period(axis.Period!.Value)}" : type, unit)
            : throw new InputException(
                set.Source, $"the curves of {set.Name} are on {axis.Name}, for which pelicun has no demand type. "
                    + (MeasureKind.Find(axis.Measure) is null ? "If it has another name, give that with --intensity." : "Use --format nrml or table."));
    }

    /// <summary>pelicun splits an ID at each hyphen.</summary>
    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}_.]+")]
    private static partial Regex NotInIdentifier();

    [GeneratedRegex(@"^(([0-9]+\.?[0-9]*|\.[0-9]+)(e[0-9]+)?|na|nan|null|none|true|false|inf|infinity)$", RegexOptions.IgnoreCase)]
    private static partial Regex NotText();
}
