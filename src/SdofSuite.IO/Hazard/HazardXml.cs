using System.Xml.Linq;
using SdofSuite.IO.Exports;
using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>OpenQuake's hazard curves in NRML 0.4 or 0.5: a &lt;hazardCurves&gt; for each measure and statistic, with a curve for each site.</summary>
internal static class HazardXml
{
    private const double UsualDampingPercent = 5;

    public static HazardPoints Read(TextFile file, HazardOptions options)
    {
        var xml = new XmlFile(file);
        var choice = new HazardChoice(file, options);
        choice.RefuseColumnFlags();
        XElement[] all = [.. xml.Root.DescendantsAndSelf().Where(element => element.Name.LocalName == "hazardCurves")];
        if (all.Length == 0)
        {
            string found = (xml.Root.Elements().FirstOrDefault() ?? xml.Root).Name.LocalName;
            throw xml.Error(xml.Root, $"this XML holds <{found}>, not <hazardCurves>. Name OpenQuake's hazard_curve file.");
        }

        XElement[] groups = choice.OfMeasure(all, group => MeasureOf(xml, group));
        _ = xml.Child(groups[0], "hazardCurve");
        XElement curve = choice.Site([.. groups.SelectMany(group => XmlFile.Children(group, "hazardCurve"))], Describe);
        XElement parent = curve.Parent!;
        if (XmlFile.Optional(parent, "saDamping") is { Length: > 0 } damping && xml.Number(parent, damping) != UsualDampingPercent)
        {
            file.Warnings.Add($"{xml.Place(parent)}: the hazard's Sa is for a damping of {damping}%, but curves are usually on that for 5%. Check theirs.");
        }

        XElement imls = XmlFile.Children(curve, "IMLs").FirstOrDefault() ?? xml.Child(parent, "IMLs");
        XElement poes = xml.Child(curve, "poEs");
        double[] levels = [.. XmlFile.Words(imls).Select(word => xml.Number(imls, word))];
        double years = choice.Years(XmlFile.Optional(parent, "investigationTime") is { Length: > 0 } time ? xml.Number(parent, time) : null);
        (CurveAxis axis, double size) = options.Axis.ResolveOpenQuake(xml.Place(parent), MeasureOf(xml, parent));
        IEnumerable<HazardPoint> points = levels.Zip(
            xml.Probabilities(poes, levels.Length), (level, poe) => new HazardPoint(level, size, HazardChoice.RateOf(poe, years), xml.Place(poes)));
        return new HazardPoints(axis, Describe(curve), [.. points]);
    }

    /// <summary>The period is an attribute of its own.</summary>
    private static string MeasureOf(XmlFile xml, XElement group)
    {
        string imt = XmlFile.Optional(group, "IMT");
        string period = XmlFile.Optional(group, "saPeriod");
        return period == "" || imt.Contains('(') || xml.Number(group, period) == 0
            ? imt
            : FormattableString.Invariant($"{imt}({xml.Number(group, period):0.0#####})");
    }

    /// <summary>Its position, and the statistic or the branch of the logic tree that it is.</summary>
    private static string Describe(XElement curve)
    {
        string[] position = curve.Descendants().FirstOrDefault(element => element.Name.LocalName == "pos") is { } pos ? XmlFile.Words(pos) : [];
        string[] attributes = ["statistics", "quantileValue", "sourceModelTreePath", "gsimTreePath"];
        return string.Join(", ", position.Concat(attributes.Select(name => XmlFile.Optional(curve.Parent!, name))).Where(part => part != ""));
    }
}
