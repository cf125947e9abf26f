using SdofSuite.IO.Exports;
using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>A hazard curve from a file of any layout, told apart by its content.</summary>
internal sealed class HazardFile(TextFile file, HazardOptions options)
{
    public SiteHazard Read()
    {
        (CurveAxis axis, string site, IReadOnlyList<HazardPoint> read) = ReadPoints();
        options.Axis.RequireDefinite(file.Name, axis);
        HazardPoint[] points = [.. read.OrderBy(LevelOf)];
        RequireFalling(points);

        HazardPoint[] usable = [.. points.Where(point => point.Level != 0 && double.IsFinite(point.Rate))];
        if (usable.Length < points.Length)
        {
            int dropped = points.Length - usable.Length;
            file.Warnings.Add($"{file.Name}: the first {dropped} of its levels are left out, since an intensity of 0 or a probability of 1 gives no rate.");
        }

        HazardCurve curve = InputException.At(file.Name, () => new HazardCurve(usable.Select(LevelOf), usable.Select(point => point.Rate)));
        if (UsualRange.Fault(curve, axis) is string fault)
        {
            throw new InputException(file.Name, fault);
        }

        if (UsualRange.Doubt(curve, axis) is string doubt)
        {
            file.Warnings.Add($"{file.Name}: {doubt}");
        }

        return new SiteHazard(curve, axis, site == "" ? file.Name : $"{file.Name} ({site})");
    }

    private static double LevelOf(HazardPoint point) => Numbers.Tidy(point.Level * point.Size);

    private static void RequireFalling(HazardPoint[] points)
    {
        foreach ((HazardPoint lower, HazardPoint higher) in points.Zip(points.Skip(1)))
        {
            if (LevelOf(higher) == LevelOf(lower))
            {
                throw new InputException(higher.Place, $"the intensity {Numbers.Brief(lower.Level)} appears twice. Keep the rows of one curve.");
            }

            if (higher.Rate > lower.Rate)
            {
                throw new InputException(
                    higher.Place,
                    $"{Numbers.Brief(higher.Level)} is exceeded more often than {Numbers.Brief(lower.Level)}. Give rates of exceedance, not of occurrence.");
            }
        }
    }

    private HazardPoints ReadPoints()
    {
        if (!XmlFile.Fits(file) && HazardLines.TryRead(file, options) is { } lines)
        {
            return lines;
        }

        if (options.Levels is not null)
        {
            throw new InputException(file.Name, "this file states its own levels. Drop --hazard-levels.");
        }

        if (XmlFile.Fits(file))
        {
            return HazardXml.Read(file, options);
        }

        string[] expectedNames = [.. HazardRows.LongitudeNames, .. HazardColumns.UsualNames];
        Table table = WideTable.WithUnitRow(new Table(file, expectedNames), expectedNames);
        if (table.Find("mag") is not null && table.Find("dist") is not null)
        {
            throw new InputException(file.Name, "this is a disaggregation, not a hazard curve. Name OpenQuake's hazard_curve file.");
        }

        return new HazardRows(table, options).TryRead() ?? new HazardTable(table, options).Read();
    }
}
