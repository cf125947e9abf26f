using System.Text;
using System.Text.RegularExpressions;
using SdofSuite.IO.Hazard;
using SdofSuite.IO.Keys;
using SdofSuite.IO.Models;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Records;
using SdofSuite.IO.Sites;
using SdofSuite.IO.Structures;
using SdofSuite.IO.Studies;
using SdofSuite.IO.Targets;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;

namespace SdofSuite.Tests.Support;

/// <summary>Writes docs/keys.md from the declarations of the keys.</summary>
internal static class KeyReference
{
    private const string Opening = """
        # Keys of studies and models

        <!-- Made from the declarations in src/SdofSuite.IO. To make it again: SDOF_UPDATE=1 dotnet test --filter KeyTests -->

        [Study files](study-file.md) explains how these fit together. A value may be given in any unit of its kind, as in `"110 mm"` or `"5%"`,
        and a bare number is SI. The ranges are wide, since their job is to catch a wrong unit.

        """;

    private const KeyTags OfWallForms = KeyTags.WallStrength | KeyTags.TwoWay | KeyTags.WallCurve;

    public static IEnumerable<(string Heading, string Where, IEnumerable<Key> Keys)> Sections =>
    [
        ("Study", "The top of the file. It needs at least one wall, masonry building or oscillator.", StudyKeys.Table.Keys),
        ("Motions", "`[motions]`", Without(MotionKeys.Table, KeyTags.Simulated | KeyTags.Recorded)),
        ("Simulated motions", "`[motions]`, when it has no `records`", With(MotionKeys.Table, KeyTags.Simulated)),
        ("Recorded motions", "`[motions]`, when it has `records`", With(MotionKeys.Table, KeyTags.Recorded)),
        ("Scenario", "An entry of `motions.scenarios`", ScenarioKeys.Table.Keys),
        ("Disaggregation", "In place of `motions.scenarios` or `motions.weights`",
            DisaggregationKeys.OfScenarios.Keys.Union(DisaggregationKeys.OfWeights.Keys)),
        ("Record", "An entry of `motions.records` or `motions.record_details`. Its keys come before those of `[motions]`.", RecordEntryKeys.Table.Keys),
        ("Processing", "`[motions.processing]`, as the [flags](records.md#processing)", ProcessingKeys.Table.Keys),
        ("Scaling", "`[motions.scaling]`", ScalingKeys.Table.Keys),
        ("Target", "`[motions.target]`, or one `[[motions.target]]` for each intensity level", TargetKeys.Table.Keys),
        ("Spectrum", "An entry of `motions.target.table`", SpectrumKeys.Table.Keys),
        ("Selection", "`[motions.selection]`", SelectionKeys.Table.Keys),
        ("Regional model", "`motions.model`, or a file", RegionKeys.Table.Keys),
        ("Site", "`[[site]]`", SiteKeys.Table.Keys),
        ("Soil column", "`site.column`, or a file", ColumnKeys.Table.Keys),
        ("Soil layer", "`[[layer]]` of a column", LayerKeys.Table.Keys),
        ("Bedrock", "`[bedrock]` of a column", BedrockKeys.Table.Keys),
        ("Building", "`[building]`, in one of [three forms](input-files.md#building)", BuildingKeys.Table.Keys),
        ("Mode", "`[[building.mode]]`", ModeKeys.Table.Keys),
        ("Wall", "`[[wall]]`", Without(WallKeys.Table, OfWallForms)),
        ("Wall from mechanics", "`[[wall]]` with a `support`", With(WallKeys.Table, KeyTags.WallStrength).Except(With(WallKeys.Table, KeyTags.TwoWay))),
        ("Two-way wall", "`[[wall]]` with `support = \"two-way\"`", With(WallKeys.Table, KeyTags.TwoWay)),
        ("Opening", "`wall.opening`", OpeningKeys.Table.Keys),
        ("Diaphragm", "`wall.diaphragm`", DiaphragmKeys.Table.Keys),
        ("Wall from a period and a strength", "`[[wall]]` whose hysteresis has no backbone", With(WallKeys.Table, KeyTags.WallCurve)),
        ("Masonry building", "`[[masonry]]`", Without(MasonryKeys.Table, KeyTags.Plan | KeyTags.OwnCurve)),
        ("Masonry building from a plan", "`[[masonry]]` with no `pushover`", With(MasonryKeys.Table, KeyTags.Plan)),
        ("Ties", "`masonry.ties`", TieKeys.Table.Keys),
        ("Reinforcement", "`masonry.reinforcement`", ReinforcementKeys.Table.Keys),
        ("Masonry building from your own curve", "`[[masonry]]` with a `pushover`", With(MasonryKeys.Table, KeyTags.OwnCurve)),
        ("Oscillator of a study", "`[[oscillator]]`. It also takes the keys of a model's [oscillator](#oscillator-of-a-model).",
            OscillatorEntryKeys.Table.Keys.Except(OscillatorKeys.Table.Keys)),
        ("Limit state", "An entry of `[limits]`. It has one demand; a plain value is a `displacement`.", LimitKeys.Table.Keys),
        ("Damage index", "`[damage]`", DamageKeys.Table.Keys),
        ("Analysis", "`[analysis]`", AnalysisKeys.Table.Keys),
        ("Fragility", "`[fragility]`", FragilityKeys.Table.Keys),
        ("Hazard", "`[hazard]`", Without(HazardKeys.Table, KeyTags.HazardFile)),
        ("Hazard point", "An entry of `hazard.points`", HazardPointKeys.Table.Keys),
        ("Hazard file", "`[hazard]`, for what the file of its `curve` leaves unsaid", With(HazardKeys.Table, KeyTags.HazardFile)),
        ("Hazard curve written out", "`hazard.curve`, as a result folder saves it", HazardCurveKeys.Table.Keys),
        ("Uncertainty", "`[uncertainty]`", UncertaintyKeys.Table.Keys),
        ("Distribution", "In place of a number, or an entry of `[variables]`", DistributionKeys.Table.Keys),
        ("Variable", "In place of a number", VariableKeys.Table.Keys),
        ("Range", "In place of a list", RangeKeys.Table.Keys),
        ("Model", "The top of a model file", ModelKeys.Table.Keys),
        ("Oscillator of a model", "`[oscillator]`", OscillatorKeys.Table.Keys),
        ("Calibration", "`[calibration]`", CalibrationKeys.Table.Keys),
        ("Member of an ensemble", "`[[member]]` of a model file", MemberKeys.Table.Keys),
        .. RuleRegistry.All.Select(rule =>
            ($"Rule {rule.Name}", $"`[hysteresis]` with `rule = \"{rule.Name}\"`. {rule.Description}", rule.Keys.AsEnumerable())),
    ];

    public static string Write()
    {
        var page = new StringBuilder(Opening);
        foreach ((string heading, string where, IEnumerable<Key> keys) in Sections)
        {
            page.Append("\n## ").Append(heading).Append("\n\n").Append(where).Append("\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
            page.AppendJoin("", keys.Select(Row));
        }

        return page.ToString();
    }

    private static IEnumerable<Key> With(KeyTable table, KeyTags tags) => table.Keys.Where(key => (key.Tags & tags) != 0);

    private static IEnumerable<Key> Without(KeyTable table, KeyTags tags) => table.Keys.Except(With(table, tags));

    /// <summary>Each end in the largest of the usual units that leaves it at least 1.</summary>
    private static string Readable(Quantity range)
    {
        string si = range.Dimension.SiSymbol;
        string[] units = si switch
        {
            "m" => ["km", "m", "mm"],
            "Pa" => ["GPa", "MPa", "kPa", "Pa"],
            "N/m3" => ["kN/m3"],
            _ => [si],
        };
        (string Number, string Unit) End(double value)
        {
            double SizeOf(string unit) => unit == "" ? 1 : range.Dimension.RequireSize(unit);
            string unit = units.FirstOrDefault(each => Math.Abs(value) >= SizeOf(each), units[^1]);
            return (Regex.Replace(Numbers.Brief(value / SizeOf(unit)), @"E\+?(-?)0?", "e$1"), unit);
        }

        (string lowest, string lowUnit) = End(range.Lowest);
        (string highest, string highUnit) = End(range.Highest);
        return $"{lowest}{(lowUnit == highUnit || range.Lowest == 0 ? "" : $" {lowUnit}")} to {highest} {highUnit}".TrimEnd();
    }

    private static string Row(Key key)
    {
        string value = key switch
        {
            NumberKey { AllowsZero: true } number => $"0, or {Readable(number.Range)}",
            NumberKey number => key.Form.Words().Replace(number.Range.InWords, Readable(number.Range), StringComparison.Ordinal),
            NumberListKey list => $"a list, each {Readable(list.Range)}",
            _ => key.Form.Words(),
        };
        string usual = key.DefaultValue switch
        {
            null => key.Otherwise ?? "",
            "" or string[] => "none",
            string word when char.IsLetter(word[0]) => $"`{word}`",
            _ => key.DefaultText,
        };

        // The default has a column of its own.
        string meaning = key.Meaning ?? (key.Hint.Contains(Key.DefaultMark, StringComparison.Ordinal) ? $"{key.Hint.Split(';')[0]}." : key.Hint);
        return $"| `{key.Name}` | {value} | {usual} | {meaning} |\n";
    }
}
