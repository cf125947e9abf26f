namespace SdofSuite.IO.Models;

internal enum LossBasis
{
    Cycles,
    Ductility,
}

/// <summary>The keys of a [hysteresis] table that its reader knows. Those of one rule alone are declared with it, in <see cref="RuleRegistry"/>.</summary>
internal static class RuleKeys
{
    public static readonly Key Backbone = new("backbone", ValueForm.Pairs, "[displacement, force] points from the yield point on; flat past the last.")
    {
        Otherwise = Key.Required,
    };

    public static readonly Key NegativeBackbone = new("negative_backbone", ValueForm.Pairs, "The backbone for negative displacement.")
    {
        Otherwise = "mirrored",
    };

    public static readonly NumberKey Stiffness = new("stiffness", new(Dimension.Stiffness, 1e-6, 1e15), "Force per displacement.")
    {
        Otherwise = Key.Required,
    };

    public static readonly Key Springs = new(
        "spring", ValueForm.OneOrMore("hysteresis"), "A [[hysteresis.spring]] table for each, with its own rule and keys.")
    {
        Otherwise = Key.Required,
    };

    public static readonly ChoiceKey<LossBasis> LossBy = new("by", "");
    public static readonly NumberKey LossStart = new("start", Quantity.Number(0, 1e6), "");
    public static readonly NumberKey LossEnd = new("end", Quantity.Number(0, 1e6), "");
    public static readonly NumberKey LossResidual = new("residual", Quantity.Fraction(0.01, 1), "");

    public static readonly FieldGroup StrengthLoss = new(
        "strength_loss", "Linear loss by \"cycles\" or \"ductility\" from start to end, down to a residual share.", LossBy, LossStart, LossEnd, LossResidual);
}
