using System.Text.Json.Nodes;
using SdofSuite.Fragility;
using SdofSuite.Numerics;
using SdofSuite.Reports.Fitting;
using SdofSuite.Studies;

namespace SdofSuite.Reports.Studies;

/// <summary>The data of explorer.js: every main curve in display units, with its place along each of the choosers.</summary>
internal static class CurveExplorer
{
    private const int MostObserved = 40;

    public static JsonObject Data(FittedStudy result, CaseResult initial)
    {
        string[] labels = ["Case", "Wall or building", "Site", "Floor", "Limit state"];
        List<string>[] names = [.. labels.Select(_ => new List<string>())];
        List<(string Label, string Unit, double Confidence)> axes = [];
        JsonArray curves = [];
        foreach ((CaseResult entry, CaseCurve curve) in result.MainCurves.Where(main => main.Curve.Fit.Observed.Count > 0))
        {
            IntensityAxis axis = entry.Case.Axis;
            JsonObject fields = Describe(curve.Fit, axis);
            fields["at"] = new JsonArray([.. NamesOf(entry, curve.Key.Placement, curve.Key.Limit).Select((name, d) => (JsonNode)PlaceIn(names[d], name))]);
            fields["axis"] = PlaceIn(axes, (axis.Label(), axis.AnyMeasure.DisplayUnit.Name, entry.Case.Confidence));
            curves.Add(fields);
        }

        // All the limits of one placement are shown at first. A sweep's case may fix the floor, so that chooser starts open.
        string[] first = NamesOf(initial, initial.Overall.First(), 0);
        bool Open(int d) => d == labels.Length - 1 || (d == 3 && initial.Case.Floors.Count == 1);
        return new JsonObject
        {
            ["dimensions"] = new JsonArray([.. labels.Select((label, d) => new JsonObject
            {
                ["label"] = label,
                ["names"] = new JsonArray([.. names[d].Select(name => (JsonNode)name)]),
                ["initial"] = Open(d) && names[d].Count > 1 ? null : Math.Max(0, names[d].IndexOf(first[d])),
            })]),
            ["axes"] = new JsonArray([.. axes.Select(axis => new JsonObject
            {
                ["label"] = axis.Label,
                ["unit"] = axis.Unit,
                ["confidence"] = Format.Percent(axis.Confidence, 4),
                ["z"] = StandardNormal.TwoSided(axis.Confidence),
            })]),
            ["curves"] = curves,
        };
    }

    private static string[] NamesOf(CaseResult entry, Placement placement, int limit) =>
    [
        entry.Case.Name, entry.Case.Structures[placement.Structure].Name, entry.Case.SiteName(placement.Site),
        entry.Case.FloorName(placement.Floor), entry.LimitsOf(placement)[limit].Name,
    ];

    private static int PlaceIn<T>(List<T> known, T item)
    {
        known.AddRange(known.Contains(item) ? [] : [item]);
        return known.IndexOf(item);
    }

    private static JsonObject Describe(FragilityFit fit, IntensityAxis axis)
    {
        double size = axis.UnitSize();
        static JsonArray Numbers(params double[] values) => [.. values.Select(value => (JsonNode)(float)value)];
        FragilityCurve? curve = fit.PoorlyDetermined ? null : fit.Curve;
        return new JsonObject
        {
            ["summary"] = CheckWords.Curve(fit, size),
            ["misfit"] = curve is not null && fit.Misfit is { Largest: not null } misfit ? misfit.Describe(axis.Value) : null,
            ["median"] = curve?.Median / size,
            ["beta"] = curve?.Beta,
            ["covariance"] = curve?.Covariance is { } v ? Numbers(v.LnMedianVariance, v.Covariance, v.BetaVariance) : null,
            ["range"] = Numbers(fit.Range.Lowest / size, fit.Range.Highest / size),
            ["observed"] = new JsonArray([.. fit.Observed.Where((_, i) => i % (1 + (fit.Observed.Count - 1) / MostObserved) == 0)
                .Select(point => Numbers(point.Intensity / size, point.Fraction))]),
        };
    }
}
