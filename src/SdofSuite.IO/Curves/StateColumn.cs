using System.Text.RegularExpressions;

namespace SdofSuite.IO.Curves;

/// <summary>What the cells of a damage matrix are the probability of.</summary>
internal enum ProbabilityKind
{
    /// <summary>Being in the state, and in no worse one.</summary>
    State,

    /// <summary>Reaching the state or a worse one.</summary>
    Exceedance,
}

/// <summary>A matrix's column for one damage state. <paramref name="Kind"/> is null unless the heading says, as poe_slight and P(DS = 2) do.</summary>
internal sealed partial record StateColumn(Column Column, string Name, ProbabilityKind? Kind)
{
    private static readonly string[] UndamagedNames = ["none", "no_damage", "nodamage", "undamaged", "ds0", "ds_0", "d0"];

    public bool IsUndamaged => UndamagedNames.Contains(Names.Fold(Name));

    /// <summary>A sum or a mean cost, which printed matrices put beside the states.</summary>
    public bool IsSummary => Summary().IsMatch(Names.Fold(Name));

    public static StateColumn Of(Column column)
    {
        // The brackets of P(DS >= 2) or poe (slight) hold no unit.
        if (!Dimension.IsAnyUnit(column.Unit))
        {
            bool inHeading = column.Heading.Contains(column.Unit, StringComparison.Ordinal) && column.Unit is not ("fraction" or "ratio");
            column = column with { Name = inHeading ? column.Heading : column.Name, Unit = "" };
        }

        string label = column.Name;
        if (Comparison().Match(label) is { Success: true } comparison)
        {
            string sign = comparison.Groups["sign"].Value;
            string state = comparison.Groups["state"].Value.Trim();
            string name = state.All(char.IsAsciiDigit) ? $"DS{state}" : state;

            // P(DS > 1) is that of reaching the state after DS1, whose name it does not give.
            return new StateColumn(column, sign == ">" ? label : name, sign == "=" ? ProbabilityKind.State : ProbabilityKind.Exceedance);
        }

        if (!ExceedanceWords().IsMatch(label))
        {
            return new StateColumn(column, label, null);
        }

        string rest = ExceedanceWords().Replace(label, "").Trim(' ', '_', '-', ':', ',', '(', ')', '[', ']');
        return new StateColumn(column, rest == "" ? label : rest, ProbabilityKind.Exceedance);
    }

    [GeneratedRegex(@"^[^<>=\u2265\u2264]*(?<sign>>=|\u2265|>|=)\s*(?<state>[^)\]|=]+)(\|.*|[)\]])?$")]
    private static partial Regex Comparison();

    [GeneratedRegex(
        """
        (?<![a-z])
        ( poe | pe | at[ _]least | or[ _](worse|more|greater|higher)
        | ((p|prob|probability)[ _]?(of[ _])?)? exceed(ance|ence|ing|ed|s)? ([ _](prob|probability))? ([ _]of)?
        | exced[eê]ncia | superamento | d[eé]passement | 超越(概率)? )
        (?![a-z])
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ExceedanceWords();

    [GeneratedRegex(@"^(sum|total|mdr|mdf|mean_damage.*|(.*_)?(cost|loss)_ratio|(mean|expected)_(cost|loss))$")]
    private static partial Regex Summary();
}
