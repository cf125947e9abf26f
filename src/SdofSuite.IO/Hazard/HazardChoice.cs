using SdofSuite.Loss;

namespace SdofSuite.IO.Hazard;

/// <summary>A level as written, the size of its unit in SI, and the annual rate at which it is exceeded.</summary>
internal sealed record HazardPoint(double Level, double Size, double Rate, string Place);

/// <summary>One curve of a hazard file, not yet checked. <paramref name="Site"/> is empty if the file names none.</summary>
internal sealed record HazardPoints(CurveAxis Axis, string Site, IReadOnlyList<HazardPoint> Points);

/// <summary>What every layout of a hazard file asks of the options: which measure, which site, and in how many years.</summary>
internal sealed class HazardChoice(TextFile file, HazardOptions options)
{
    private const int MostSitesListed = 10;

    /// <summary>A probability of 1 has no finite rate.</summary>
    public static double RateOf(double probability, double years) => probability == 1 ? double.PositiveInfinity : Poisson.Rate(probability, years);

    /// <summary>Of several measures, the one that --hazard-intensity names, or else the one that the curves are on.</summary>
    public T[] OfMeasure<T>(IEnumerable<T> items, Func<T, string> measureOf)
    {
        IGrouping<string, T>[] measures = [.. items.GroupBy(measureOf)];
        IGrouping<string, T>[] wanted = measures.Length == 1 ? measures : Array.FindAll(measures, measure => options.Wants(measure.Key));
        return wanted is [var only]
            ? [.. only]
            : throw new InputException(
                file.Name,
                $"the file holds the hazard on {SetWarnings.List([.. measures.Select(measure => measure.Key)])}, and {wanted.Length} of them fit "
                    + $"{options.Axis.Intensity ?? options.Curves?.Name}. Use curves on one of them, and name it with --hazard-intensity.");
    }

    /// <summary><paramref name="nameOf"/> gives the name by which a site can also be picked, where the file has names.</summary>
    public T Site<T>(IReadOnlyList<T> sites, Func<T, string> describe, Func<T, string>? nameOf = null)
    {
        T[] chosen = options switch
        {
            { Site: int number } => [.. sites.Skip(number - 1).Take(1)],
            { SiteName: string name } => [.. sites.Where(site => nameOf is not null && Names.Same(nameOf(site), Accents.Compose(name)))],
            _ => [.. sites.Take(2)],
        };
        if (chosen is [T only])
        {
            return only;
        }

        string listed = string.Join("; ", sites.Take(MostSitesListed).Select((site, i) => $"{i + 1} is {describe(site)}"));
        throw new InputException(file.Name, $"choose a site from 1 to {sites.Count} with --hazard-site: {listed}.");
    }

    /// <summary>The span of the probabilities, from the file or from the flag.</summary>
    public double Years(double? stated) => (stated, options.InvestigationTime) switch
    {
        (null, null) =>
            throw new InputException(file.Name, "the file does not say in how many years its probabilities apply. Give that with --investigation-time."),
        ( <= 0, _) => throw new InputException(file.Name, "the investigation_time must be above zero. Correct it."),
        (double inFile, double given) when inFile != given => throw new InputException(
            file.Name, $"the file's investigation time is {Numbers.Brief(inFile)} years, not {Numbers.Brief(given)}. "
                + "Drop --investigation-time; --years sets the span of the results."),
        _ => (stated ?? options.InvestigationTime)!.Value,
    };

    public void RefuseColumnFlags()
    {
        if (options is not { IntensityColumn: null, Frequency: null })
        {
            throw new InputException(file.Name, "this file has a fixed layout, with a curve for each site. Drop the flags that name the hazard's columns.");
        }
    }
}
