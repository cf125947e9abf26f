using System.Text.RegularExpressions;

namespace SdofSuite.IO.Tables;

/// <summary>A column's heading, split into its name and the unit it states, which is empty if it states none.</summary>
internal sealed partial record Column(int Index, string Heading, string Name, string Unit)
{
    /// <summary>Anything longer is prose, and is not searched for a unit.</summary>
    private const int LongestHeading = 120;

    /// <summary>The unit may be bracketed, follow the name (distance_km, "distance, km"), or stand in a row of its own.</summary>
    public static Column From(int index, string heading, string unitCell)
    {
        (string name, string unit) = SplitUnit(heading);
        string below = unitCell.Trim('[', ']', '(', ')', ' ');
        return new Column(index, heading, name, below is "" or "-" ? unit : below);
    }

    public bool IsCalled(string name) => Names.Same(Heading, name) || Names.Same(Name, name);

    private static (string Name, string Unit) SplitUnit(string heading)
    {
        if (heading.Length is 0 or > LongestHeading)
        {
            return (heading, "");
        }

        if (Bracketed().Match(heading) is { Success: true } match)
        {
            return (match.Groups[1].Value, match.Groups[2].Value is "-" ? "" : match.Groups[2].Value);
        }

        for (int i = 1; i < heading.Length - 1; i++)
        {
            // A channel called acc_N or acc_1 is not in newtons or in ones.
            if (heading[i] is '_' or ' ' or '/' && heading[(i + 1)..] is not ("N" or "n" or "1") and string rest && Dimension.IsAnyUnit(rest))
            {
                return (heading[..i].TrimEnd(',', ' ') is var name && name.EndsWith(" in", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name, rest);
            }
        }

        return (heading, "");
    }

    [GeneratedRegex(@"^(.*?)[\s_]*[(\[]\s*([^)\]]*?)\s*[)\]]$")]
    private static partial Regex Bracketed();
}
