using SdofSuite.Fragility;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Tables;

namespace SdofSuite.Workflows;

/// <summary>The limits that a flag sets on a column of demands.</summary>
internal static class DemandLimits
{
    private const int MostLimits = 100;

    /// <summary>Reads "5,20" or "minor=5,major=20 mm", and keeps their order.</summary>
    public static DemandLimit[] Read(string flag, string list, Column demand, List<string> warnings)
    {
        (string Name, string Value)[] items = [.. FitTable.Split(list).Select(item =>
        {
            int sign = item.LastIndexOf('=');
            return (item[..Math.Max(0, sign)].Trim(), item[(sign + 1)..]);
        })];
        string Text(double value) => $"{Numbers.Exact(value)} {demand.Unit}".TrimEnd();
        DemandLimit[] limits = [..
            from item in items
            let value = ColumnUnit.Positive(flag, item.Value, demand.Unit)
            select new DemandLimit(item.Name == "" ? $"{demand.Name} {Text(value)}" : item.Name, value)];
        if (limits.Length == 0 || limits.DistinctBy(limit => limit.Name).Count() < limits.Length)
        {
            throw new InputException(flag, $"{Names.Quote(list)} is not a list of different limits. Give one such as 5,20 or minor=5,major=20.");
        }

        if (limits.Length > MostLimits)
        {
            throw new InputException(flag, $"there are {limits.Length} limits, and the most is {MostLimits}. Fit some of them at a time.");
        }

        ColumnUnit.WarnOfBareNumbers(flag, [.. items.Select(item => item.Value)], demand.Unit, warnings);
        if (limits.Zip(limits.Skip(1)).FirstOrDefault(pair => pair.Second.Value <= pair.First.Value) is ({ } earlier, { } later))
        {
            warnings.Add($"{flag}: the limits are out of order: {Names.Quote(later.Name)} ({Text(later.Value)}) is not above {Names.Quote(earlier.Name)} "
                + $"({Text(earlier.Value)}). The curves keep this order, but damage states and their costs go from the mildest. Check the values.");
        }

        return limits;
    }

    /// <summary>A collapse exceeds every limit, so one that no demand reaches gets the curve of collapse under another name.</summary>
    public static IEnumerable<string> Unreached(string flag, IEnumerable<DemandLimit> limits, double? largestDemand, Column demand)
    {
        string[] names = [.. limits.Where(limit => limit.Value > largestDemand).Select(limit => Names.Quote(limit.Name))];
        if (names.Length > 0)
        {
            string largest = $"{Numbers.Brief(largestDemand!.Value)} {demand.Unit}".TrimEnd();
            yield return $"{flag}: only collapses exceed {string.Join(", ", names)}, since the largest demand is {largest}. Check the unit of the limits.";
        }
    }

    /// <summary>The limit that only a collapse reaches, under a name that none of the <paramref name="others"/> has.</summary>
    public static DemandLimit CollapseBeside(IEnumerable<DemandLimit> others) =>
        new(others.Any(limit => limit.Name == "collapse") ? "collapsed analyses" : "collapse", double.PositiveInfinity);
}
