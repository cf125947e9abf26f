using System.Text.RegularExpressions;

namespace SdofSuite.IO.CyclicTests;

/// <summary>How the headings of a laboratory file tell its lateral displacement and force from its other channels.</summary>
/// <param name="Noun">What it stands for in a test, and so the stem of the flag that names it.</param>
/// <param name="Names">Whole names, the likeliest first.</param>
/// <param name="Words">Parts of a name that say what is measured.</param>
internal sealed partial record ChannelRole(string Noun, string[] Names, string[] Words)
{
    /// <summary>A shorter stem must start a word, so that "stop" is not "top".</summary>
    private const int ShortestInnerStem = 5;

    private static readonly string[] Lateral = ["lateral", "horiz", "top", "tip", "mid"];

    private static readonly string[] NeverLateral =
        ["vert", "vertical", "axial", "normal", "compress", "gravity", "dead", "weight", "prestress", "uplift", "settlement", "rate"];

    /// <summary>A part of the specimen's movement, or the movement of the rig.</summary>
    private static readonly string[] OtherMovement =
        ["slid", "slip", "base", "bottom", "foundation", "footing", "diagonal", "crack", "shear", "flexur", "residual", "actuator", "stroke", "piston", "jack"];

    private static readonly string[] Demanded = ["target", "command"];

    public static ChannelRole Displacement { get; } = new("displacement", ["displacement", "disp", "deflection"], ["disp", "defl", "deform"])
    {
        Symbols = ["u"],
        Dimension = Dimension.Length,
        Foreign = Dimension.Force,
        Doubtful = [.. OtherMovement, .. Demanded],
    };

    public static ChannelRole Drift { get; } = new("displacement", ["drift", "drift_ratio"], ["drift"]) { Doubtful = [.. OtherMovement, .. Demanded] };

    public static ChannelRole Rotation { get; } = new("displacement", ["rotation", "chord_rotation"], ["rotat", "theta"])
    {
        Symbols = ["θ", "rot"],
        Dimension = Dimension.Angle,
        Foreign = LaboratoryUnits.Moment,
        Doubtful = [.. OtherMovement, .. Demanded, "plastic", "panel"],
    };

    public static ChannelRole Force { get; } = new("force", ["force", "load", "shear", "base_shear"], ["force", "load", "shear"])
    {
        Symbols = ["f", "h", "v"],
        Dimension = Dimension.Force,
        Foreign = Dimension.Length,
        Never = [.. NeverLateral, "step", "stage", "cycle", "strain", "drift", "disp", "defl", "deform"],
        Doubtful = ["friction", "anchor", "tendon", "bolt", .. Demanded],
    };

    public static ChannelRole Pressure { get; } = new("force", ["pressure", "face_pressure"], ["pressure"]) { Doubtful = ["oil", "hydraulic", .. Demanded] };

    public static ChannelRole Moment { get; } = new("force", ["moment", "base_moment", "bending_moment"], ["moment"])
    {
        Symbols = ["m"],
        Dimension = LaboratoryUnits.Moment,
        Foreign = Dimension.Length,
        Never = [.. NeverLateral, "energy", "work", "torsion", "torque"],
        Doubtful = Demanded,
    };

    /// <summary>What may stand for the displacement, the most direct first.</summary>
    public static ChannelRole[] Movements { get; } = [Displacement, Drift, Rotation];

    /// <summary>What may stand for the force, the most direct first.</summary>
    public static ChannelRole[] Loads { get; } = [Force, Pressure, Moment];

    /// <summary>From the weakest to the strongest.</summary>
    private enum Clue
    {
        None,
        Unit,
        Symbol,
        Word,
        LateralUnit,
        Name,
        LateralWord,
    }

    public string Flag => $"--{Noun}-column";

    /// <summary>Whole names of one letter, which mean other things too.</summary>
    public string[] Symbols { get; private init; } = [];

    private Dimension? Dimension { get; init; }

    /// <summary>A unit of this kind rules a column out, whatever its name.</summary>
    private Dimension? Foreign { get; init; }

    /// <summary>A column with one of these words is taken only if the user names it.</summary>
    private string[] Never { get; init; } = NeverLateral;

    /// <summary>A column with one of these is taken only for want of another.</summary>
    private string[] Doubtful { get; init; } = [];

    public bool IsMentionedBy(Column column) => IsMentionedBy(column.Name);

    public bool IsMentionedBy(string text) => Words.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    public bool Suits(Column column) => ClueOf(column) != Clue.None;

    public bool IsDoubtful(Column column) => Has(column, Doubtful);

    /// <summary>Every channel that could have this role, in groups that are equally likely, the likeliest first.</summary>
    public Channel[][] Rank(IEnumerable<Channel> channels) => [.. channels
        .Where(channel => Suits(channel.Column))
        .GroupBy(channel => (Trusted: !IsDoubtful(channel.Column), Clue: ClueOf(channel.Column), Order: -OrderOf(channel.Column)))
        .OrderByDescending(group => group.Key).Select(group => group.ToArray())];

    /// <summary>Whether the names alone leave no doubt between the chosen column and a less likely one.</summary>
    public bool Settles(Column chosen, Column rival) => IsDoubtful(rival)
        ? ClueOf(chosen) >= Clue.LateralUnit
        : ClueOf(chosen) is Clue.LateralUnit or Clue.LateralWord && ClueOf(rival) <= Clue.Symbol;

    private static bool Has(Column column, string[] stems)
    {
        string[] words = [.. Word().Matches(column.Name).Select(word => word.Value)];
        return stems.Any(stem => stem.Length >= ShortestInnerStem
            ? column.Name.Contains(stem, StringComparison.OrdinalIgnoreCase)
            : words.Any(word => word.StartsWith(stem, StringComparison.OrdinalIgnoreCase)));
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    private bool IsOwnUnit(string unit) => Dimension is not null && LaboratoryUnits.SizeOf(Dimension, unit) is not null;

    private int OrderOf(Column column) => Array.FindIndex([.. Names, .. Symbols], column.IsCalled);

    private Clue ClueOf(Column column)
    {
        if (Has(column, Never) || Foreign?.SizeOf(column.Unit) is not null)
        {
            return Clue.None;
        }

        bool lateral = Has(column, Lateral);
        return Names.Any(column.IsCalled) ? Clue.Name
            : Symbols.Any(column.IsCalled) ? Clue.Symbol
            : IsMentionedBy(column) ? (lateral ? Clue.LateralWord : Clue.Word)
            : IsOwnUnit(column.Unit) ? (lateral ? Clue.LateralUnit : Clue.Unit)
            : Clue.None;
    }
}
