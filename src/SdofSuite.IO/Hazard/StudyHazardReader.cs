using System.Text.RegularExpressions;
using SdofSuite.IO.Curves;
using SdofSuite.IO.Studies;
using SdofSuite.Loss;
using SdofSuite.Studies;

namespace SdofSuite.IO.Hazard;

/// <summary>The [hazard] table of a case that has been read apart from it.</summary>
internal sealed partial class StudyHazardReader(Setting table, StudyCase entry, Inputs inputs)
{
    private const string KeyPrefix = "hazard.";

    /// <summary>A saved study has its file written out, so it needs nothing beside it.</summary>
    public StudyHazard Read()
    {
        DropWhatWasReplaced();
        CurveAxis[] ours = [.. entry.Structures.Select((_, structure) => AxisOf(structure))];
        double? slope = table.Find(HazardKeys.Slope);
        bool isCurve = table.OneOf(HazardKeys.Curve, HazardKeys.Points) == HazardKeys.Curve;
        (ExtendedHazard curve, CurveAxis theirs, string source) = isCurve ? ReadCurve(ours[0], slope) : ReadPoints(ours[0], slope);
        foreach ((StudyStructure structure, CurveAxis axis) in entry.Structures.Zip(ours))
        {
            if (HazardMatch.Mismatch(axis, theirs) is string fix)
            {
                throw table.Error($"the curves of {structure.Name} are on {axis.Label}, but the hazard is on {theirs.Label}. {InStudy(axis) ?? fix}");
            }
        }

        return new StudyHazard(curve, source, ReadTargets())
        {
            TriesAssumptions = table.Get(HazardKeys.Sensitivity),
            Assumptions = [.. HazardMatch.Assumptions(ours[0], theirs).OfType<string>()],
        };
    }

    private static CurveAxis Parse(Setting name, string unit) => new GivenAxis(KeyPrefix).Resolve(name.Place, name.Text, UnitOf(name.Text) ?? unit).Axis;

    /// <summary>The SI unit of a measure that is known.</summary>
    private static string? UnitOf(string measure) => MeasureText.Parse(measure)?.Kind.Axis.Unit;

    /// <summary>The readers of hazard files name the flags of 'sdof loss', and each has a key of the same name.</summary>
    private static string WithKeysForFlags(string message) => HazardFlag().Replace(message, flag => KeyPrefix + flag.Groups["name"].Value.Replace('-', '_'));

    [GeneratedRegex("--(hazard-(?<name>[a-z]+(-[a-z]+)*)|(?<name>investigation-time))")]
    private static partial Regex HazardFlag();

    /// <summary>The fix for a mismatch that a key of the study causes; null for any other.</summary>
    private string? InStudy(CurveAxis axis) => axis.HoldsScatter ? "Both hold the scatter of PGV, which would count twice. Set fragility.intensity = \"pgv\"."
        : entry.Axis.UsesOwnPeriod ? "A hazard has one period, so give the curves that one, with fragility.period."
        : null;

    /// <summary>--set cannot remove a key, so the curve or the points that it gives take the place of the others.</summary>
    private void DropWhatWasReplaced()
    {
        table.Allow(HazardKeys.Table);
        bool IsSet(string key) => table.Optional(key) is { IsOverride: true };
        string[] stale = IsSet(HazardKeys.Curve) && table.Optional(HazardKeys.Points) is not null ? [HazardKeys.Points, HazardKeys.Slope, HazardKeys.Intensity]
            : IsSet(HazardKeys.Points) ? [HazardKeys.Curve, .. HazardKeys.Table.Tagged(KeyTags.HazardFile)]
            : [];
        foreach (string key in stale.Where(key => !IsSet(key)))
        {
            table.Entries.Remove(key);
        }
    }

    private CurveAxis AxisOf(int structure)
    {
        CurveAxis axis = new GivenAxis(KeyPrefix).Resolve(table.Place, entry.Axis.Name, entry.Axis.AnyMeasure.SiUnit).Axis;
        return axis with { Period = entry.Axis.PeriodFor(entry.PeriodOf(structure)), AsRecorded = entry.Axis.AsRecorded };
    }

    /// <summary>What a hazard that does not say is taken to be on. It is never a floor's motion, nor a target.</summary>
    private static string UsualMeasure(CurveAxis ours) =>
        (ours with { Location = ours.Location == "floor" || ours.AsRecorded ? "" : ours.Location, IsTarget = false, HoldsScatter = false }).Name;

    private (ExtendedHazard, CurveAxis, string) ReadPoints(CurveAxis ours, double? slope)
    {
        table.Refuse(HazardKeys.Table.Tagged(KeyTags.HazardFile), "this says how to read the file of hazard.curve, and there is none. Remove it.");

        // The measure is saved, so that a refit on another one is refused.
        CurveAxis axis = Parse(table.Or(HazardKeys.Intensity, UsualMeasure(ours)), ours.Unit);
        Setting points = table[HazardKeys.Points];
        if (axis.Measure != ours.Measure)
        {
            throw table[HazardKeys.Intensity].Error($"the points are on {axis.Name}, but the curves are on {ours.Name}. Give points on the curves' measure.");
        }

        (double, double)[] read = [.. points.Tables.Select(point =>
            (point.Allow(HazardPointKeys.Table).Get(HazardPointKeys.ReturnPeriod), AxisReader.ReadLevel(point[HazardPointKeys.Im], entry.Axis)))];
        return (CodePoints.Read(points.Place, read, slope, "hazard.slope = "), axis, "");
    }

    private (ExtendedHazard, CurveAxis, string) ReadCurve(CurveAxis ours, double? slope)
    {
        Setting curve = table[HazardKeys.Curve];
        if (curve.Value is string path)
        {
            WriteOut(curve, ReadFile(inputs.Open(path, curve.Origin.Folder), ours));
        }
        else if (table.Context is { IsOfSavedRun: true } && !curve.IsOverride)
        {
            string[] changed = [.. HazardKeys.Table.Tagged(KeyTags.HazardFile).Append(HazardKeys.Intensity).Where(key => table.Optional(key)?.WasPut == true)];
            table.Refuse(changed, "the saved study holds the curve as it was read. Name its file again, with --set hazard.curve=FILE.");
        }

        curve.Allow(HazardCurveKeys.Table);
        HazardCurve given = curve.Build(() => new HazardCurve(curve.Get(HazardCurveKeys.Levels), curve.Get(HazardCurveKeys.AnnualRates)));
        CurveAxis axis = Parse(curve[HazardCurveKeys.Intensity], ours.Unit);
        return (ExtendedHazard.Of(given.Levels, given.AnnualRates, slope), axis, curve.Get(HazardCurveKeys.Source));
    }

    private static void WriteOut(Setting curve, SiteHazard hazard)
    {
        var origin = new Origin(curve.Origin.Place, curve.Origin.Folder);
        Setting content = Setting.NewTable(origin);
        content.Entries[HazardCurveKeys.Source] = Setting.From(hazard.Source, origin);
        content.Entries[HazardCurveKeys.Intensity] = Setting.From(hazard.Axis.Name, origin);
        content.Entries[HazardCurveKeys.Levels] = Setting.From(hazard.Curve.Levels.ToArray(), origin);
        content.Entries[HazardCurveKeys.AnnualRates] = Setting.From(hazard.Curve.AnnualRates.ToArray(), origin);
        curve.ReplaceWith(content);
    }

    private SiteHazard ReadFile(TextFile file, CurveAxis ours)
    {
        int known = file.Warnings.Count;
        try
        {
            return new HazardFile(file, ReadOptions(ours)).Read();
        }
        catch (InputException fault)
        {
            throw new InputException([.. fault.Problems.Select(WithKeysForFlags)]);
        }
        finally
        {
            for (int i = known; i < file.Warnings.Count; i++)
            {
                file.Warnings[i] = WithKeysForFlags(file.Warnings[i]);
            }
        }
    }

    private HazardOptions ReadOptions(CurveAxis ours)
    {
        string? TextOf(Key key) => table.Optional(key) is not { } given ? null : given.Value is long ? TomlWriter.Inline(given) : given.Text;
        (FrequencyKind Kind, Key Key)[] columns =
        [
            (FrequencyKind.Rate, HazardKeys.RateColumn),
            (FrequencyKind.ReturnPeriod, HazardKeys.ReturnPeriodColumn),
            (FrequencyKind.Poe, HazardKeys.PoeColumn),
        ];
        string? named = columns.Any(column => TextOf(column.Key) is not null) ? table.OneOf([.. columns.Select(column => column.Key.Name)]) : null;
        Setting? site = table.Optional(HazardKeys.Site);
        return new HazardOptions(new GivenAxis(KeyPrefix, TextOf(HazardKeys.Intensity), TextOf(HazardKeys.Unit)) { Usual = UsualMeasure(ours) })
        {
            InvestigationTime = table.Find(HazardKeys.InvestigationTime),
            Site = site?.Value is null or string ? null : site.Count(1, int.MaxValue),
            SiteName = site?.Value as string,
            Levels = table.Optional(HazardKeys.Levels) is { } levels ? levels.Build(() => HazardOptions.ParseLevels(levels.Text)) : null,
            IntensityColumn = TextOf(HazardKeys.ImColumn),
            Frequency = columns.Where(column => column.Key.Name == named).Select(column => ((FrequencyKind, string)?)(column.Kind, TextOf(column.Key)!))
                .FirstOrDefault(),
            Curves = ours,
        };
    }

    private RateTargets ReadTargets()
    {
        if (table.Optional(HazardKeys.TargetRate) is not { } target)
        {
            return RateTargets.None;
        }

        static string TextOf(Setting rate) => rate.Value as string ?? TomlWriter.Inline(rate);
        string[] limits = [.. entry.Structures.SelectMany(structure => structure.Limits).Select(limit => limit.Name).Distinct()];
        return target.Build(() => target.IsTable
            ? TargetRates.ByName(target.Entries.Select(named => (named.Key, TextOf(named.Value))), limits)
            : RateTargets.None with { OfEvery = TargetRates.Parse(TextOf(target)) });
    }
}
