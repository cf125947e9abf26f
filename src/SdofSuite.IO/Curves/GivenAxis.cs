using SdofSuite.Loss;

namespace SdofSuite.IO.Curves;

/// <summary>The intensity measure and unit that the user gives. They fill in what a file leaves unsaid, and may not contradict it.</summary>
/// <param name="Prefix">"--" for --intensity and --unit, and "--hazard-" for the hazard's pair.</param>
/// <param name="Intensity">The first flag's value.</param>
/// <param name="Unit">The second flag's value.</param>
internal sealed record GivenAxis(string Prefix, string? Intensity = null, string? Unit = null)
{
    /// <summary>Headings that name no measure.</summary>
    public static string[] GenericNames { get; } = ["im", "intensity", "iml"];

    /// <summary>What a line such as "# units: g" states. It counts where the table itself states no unit.</summary>
    public string UnitInComment { get; private init; } = "";

    /// <summary>What a file that names no measure is on, where the flag is not given.</summary>
    public string? Usual { get; init; }

    private string IntensityFlag => $"{Prefix}intensity";

    private string UnitFlag => $"{Prefix}unit";

    /// <summary>The same, with the unit that the titles and comments above a table state.</summary>
    public GivenAxis Beneath(Table table)
    {
        IEnumerable<string> units = table.Preamble.Select((line, index) => StatedUnit.In(table.File, index + 1, line));
        return this with { UnitInComment = units.FirstOrDefault(unit => unit != "" && Dimension.IsAnyUnit(unit), "") };
    }

    /// <summary>The axis, and the size in the axis's unit of the unit that the file's numbers are in.</summary>
    public (CurveAxis Axis, double Size) Resolve(string place, string statedMeasure, params string[] statedUnits)
    {
        MeasureText? stated = MeasureText.Parse(statedMeasure), given = Intensity is null ? null : ParseFlag(Intensity);
        if (given is null && Usual is not null && Foreign(statedMeasure, "").Measure == "")
        {
            given = MeasureText.Parse(Usual);
        }

        if (stated is not null && given is not null && stated.Contradicts(given))
        {
            throw new InputException(
                place, $"the file is on {statedMeasure}, but {IntensityFlag} says {Intensity}. One measure cannot be converted to another; drop the flag.");
        }

        string[] inFile = [.. statedUnits.Append(stated?.Unit ?? "").Where(unit => unit != "")];
        string? inComment = inFile.Length == 0 && (stated ?? given)?.Kind.HasUnit(UnitInComment) == true ? UnitInComment : null;
        string[] units = [.. inFile.Concat([inComment, given?.Unit, Unit]).OfType<string>().Where(unit => unit != "").Distinct()];
        if ((stated ?? given) is not { Kind: var kind } measure)
        {
            return units.Length > 1 ? throw Disagreement(place, units) : (Foreign(statedMeasure, units.FirstOrDefault() ?? ""), 1);
        }

        double size = units.Select(unit => InputException.At(place, () => kind.SizeOf(unit))).Distinct().ToArray() switch
        {
            [double only] => only,
            [] => throw new InputException(
                place, $"the unit of {kind.Symbol} is not stated. Give it with {UnitFlag}, or in the heading. {kind.Dimension.Advice}"),
            _ => throw Disagreement(place, units),
        };
        CurveAxis axis = kind.Axis with
        {
            Symbol = (measure.Band is null or AverageSa.OfAnyBand ? given?.Band : null) ?? measure.Band ?? kind.Symbol,
            Period = measure.Period ?? given?.Period,
            Location = measure.Location != "" ? measure.Location : given?.Location ?? (measure.IsTarget ? "rock" : ""),
            IsTarget = measure.IsTarget,
            HoldsScatter = measure.HoldsScatter,
            Averaged = measure.Averaged ?? given?.Averaged,
        };
        return (axis, size);
    }

    /// <summary>For OpenQuake's files, whose units follow from the measure.</summary>
    public (CurveAxis Axis, double Size) ResolveOpenQuake(string place, string imt) =>
        Resolve(place, imt, MeasureText.Parse(imt == "" ? Intensity ?? "" : imt)?.Kind.OpenQuake?.Unit ?? "");

    /// <summary>Refuses an axis that does not say enough to be matched with another.</summary>
    public void RequireDefinite(string place, CurveAxis axis)
    {
        if (axis.Measure == "")
        {
            throw new InputException(place, $"the intensity measure is not stated. Give it and its unit, as in {IntensityFlag} PGA {UnitFlag} g.");
        }

        if (MeasureKind.Find(axis.Measure) is { NeedsPeriod: true } && axis.Period is null)
        {
            throw new InputException(place, $"the period of {axis.Symbol} is not stated. Give it, as in {IntensityFlag} \"{axis.Symbol}(0.3)\".");
        }
    }

    /// <summary>A measure that is not known keeps its numbers and its unit, and matches only its namesake.</summary>
    private static CurveAxis Foreign(string name, string unit) => name == "" || GenericNames.Any(Column.From(0, name, "").IsCalled)
        ? new CurveAxis("", "intensity", unit, (unit, 1))
        : new CurveAxis(Names.Fold(name), name, unit, (unit, 1));

    private MeasureText ParseFlag(string text) => MeasureText.Parse(text) ?? throw new InputException(
        IntensityFlag, $"{Names.Quote(text)} is not known. {Names.Suggest(text, MeasureKind.All.Select(kind => kind.Key))} Give a period as in \"Sa(0.3)\".");

    private InputException Disagreement(string place, string[] units)
    {
        string fix = Unit is not null ? $"Drop {UnitFlag}, or correct the file."
            : MeasureText.Parse(Intensity ?? "") is { Unit: not "" } ? $"Drop the unit from {IntensityFlag}, or correct the file."
            : "Correct the file, so that it states one.";
        return new InputException(place, $"the unit is given as both {string.Join(" and ", units.Select(Names.Quote))}. {fix}");
    }
}
