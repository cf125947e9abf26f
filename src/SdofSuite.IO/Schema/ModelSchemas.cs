using System.Text.Json.Nodes;
using SdofSuite.Dynamics;
using SdofSuite.IO.Models;
using SdofSuite.IO.Toml;
using SdofSuite.Motions;
using SdofSuite.Sites;
using SdofSuite.Spectra;
using static SdofSuite.IO.Schema.Shape;

namespace SdofSuite.IO.Schema;

/// <summary>The schema's definitions of the physical models.</summary>
internal static class ModelSchemas
{
    private static (string, JsonObject, string) Weight => ("unit_weight density", Input, "Give one of the two.");

    private static (string, JsonObject, string)[] StructureKeys =>
    [
        ("name description", Words, "For the results."),
        ("limits", Named("limits"), "In place of the study's."),
        ("damage", Named("damage"), "In place of the study's."),
        .. MotionKeys,
    ];

    private static (string, JsonObject, string)[] MotionKeys =>
    [
        ("damping", Input, "A fraction of critical; 0.05 by default."),
        ("damping_model", Choice<DampingModel>(), "On the initial or the tangent stiffness."),
        ("collapse_displacement", Input, "An analysis stops there."),
    ];

    private static (string, JsonObject, string)[] BareKeys =>
    [
        ("mass", Input, "The oscillator's mass."),
        ("height", Input, "Of the mass, for drift and P-delta."),
        ("p_delta", AnyOf(Flag, Input), "The stability coefficient, or true to take it from the height."),
        ("gravity_load", Input, "For p_delta = true; the mass's weight by default."),
        ("ultimate_displacement", Input, "At failure under a monotonic load, for damage indices."),
    ];

    private static JsonObject Region => Table(
        ("source", Suggested(["atkinson", "brune"]), "The source spectrum."),
        ("stress_drop", Input, "Of a Brune source."),
        ("density vs", Input, "Of the rock at the source."),
        ("spreading path_duration", Pairs, "[from distance, exponent or slope] segments, the first from 0."),
        ("q0 q_exponent", Input, "Q = q0 f^q_exponent."),
        ("kappa", Input, "Near-surface attenuation."),
        ("amplification", Pairs, "[frequency, factor] points."),
        ("window", Choice<TimeWindow>(), "The envelope of the noise."),
        ("time_step", Input, "0.005 s by default."));

    private static JsonObject Curves => OrFile(Pairs, Inputs.PresetNames(PresetKind.Curves).Append("darendeli"));

    private static JsonObject Layer => Table(
        ("thickness vs", Input, "The layer's thickness and small-strain shear velocity."),
        Weight,
        ("curves", Curves, "Modulus reduction and damping."),
        ("damping", Input, "In place of curves, for a layer that stays linear."),
        ("plasticity_index ocr mean_stress frequency cycles", Input, "For Darendeli's curves."));

    private static JsonObject Column => Table(
        ("subdivide", Flag, "Whether layers are split to a quarter wavelength."),
        ("max_frequency", Input, "Of that wavelength; 25 Hz by default."),
        ("water_table k0", Input, "For the mean effective stress."),
        ("layer", OrFile(OneOrMore("layer"), []), "From the surface down, or a table of them."),
        Weight,
        ("curves", Curves, "For layers with no curves or damping of their own."),
        ("damping plasticity_index ocr", Input, "For layers that lack them."),
        ("bedrock", Table(("vs damping", Input, "Of the half-space."), Weight), "The rock below."));

    private static JsonObject Site => Table(
        ("name", Words, "For the results."),
        ("column", OrFile(Column, Inputs.PresetNames(PresetKind.Columns)), "The soil; none for rock."),
        ("as1170_class", Choice<As1170Class>(), "Draws that code spectrum beside the site's."),
        ("method", Choice<SiteMethod>(), "Equivalent-linear by default."),
        ("strain_ratio tolerance strain_limit", Input, "Effective over peak strain; convergence; the strain that is flagged."),
        ("max_iterations", Whole, "100 by default."));

    private static JsonObject Building => Table(
        ("storeys", Whole, "Of a uniform building."),
        ("period damping", Input, "Its first period; the damping of each mode."),
        ("masses stiffnesses", ListOf(Input), "From the lowest floor up."),
        ("mode", OneOrMore("mode"), "In place of a period or stiffnesses."),
        ("levels", AnyOf(Whole, ListOf(Whole), Named("range")), "Where the structures stand, 0 being the ground; all by default."));

    private static JsonObject Wall => Table([
        .. StructureKeys,
        ("length height thickness", Input, "The wall's sizes."),
        ("slenderness", Input, "Height over thickness, in place of either."),
        Weight,
        ("support", Suggested(["parapet", "one-way", "two-way"]), "Derives the curve from mechanics."),
        ("precompression", Input, "The vertical stress on the top."),
        ("bearing", Suggested(["edge", "centre"]), "Where that load acts."),
        ("degradation", Suggested(["new", "moderate", "severe"]), "The state of the mortar."),
        ("compressive_strength", Input, "Moves the hinges in from the faces."),
        ("sides", Whole, "Two-way: the supported vertical edges."),
        ("top", Suggested(["supported", "free"]), "Two-way: the top edge."),
        ("side_fixity course_height overlap friction", Input, "Two-way: the sides' fixity, the bond and the bed joints."),
        ("opening", Table(("width height offset", Input, "The opening's sizes, and its distance from a side.")), "Two-way: a window or a door."),
        ("period strength", Input, "The cracked period and the face pressure at yield."),
        ("post_yield", Pairs, "Further [displacement, face pressure] points."),
        ("hysteresis", AnyOf(Words, Named("hysteresis"), Named("model")), "A rule, or a model file.")]);

    private static JsonObject Masonry => Table([
        .. StructureKeys,
        ("storeys walls cross_walls", Whole, "The storeys, and the walls along and across the shaking."),
        ("length width storey_height thickness opening_height", Input, "The building's sizes."),
        Weight,
        ("floor_load roof_load floor_share", Input, "Seismic weight per area, and the share that the resisting walls carry."),
        ("piers", ListOf(Input), "The lengths between one wall's openings."),
        ("coupling", Suggested(["none", "full"]), "Of the piers by floors and spandrels."),
        ("compressive_strength tensile_strength cohesion friction elastic_modulus shear_modulus", Input, "Of the masonry."),
        ("cracked_stiffness", Input, "Over the gross stiffness."),
        ("ties", Table(("size bar_diameter", Input, "Of a tie column."), ("bars", Whole, "In each.")), "Concrete ties."),
        ("reinforcement", Table(("horizontal vertical", Input, "The ratio of bars.")), "Bars spread through the walls."),
        ("concrete_strength bar_strength", Input, "Of the ties and the bars."),
        ("flexure_drift shear_drift", Input, "Ultimate drifts, in place of the code's."),
        ("pushover", OrFile(Pairs, []), "Your own [roof displacement, base shear] points, or a table of them."),
        ("mass ultimate_displacement", Input, "With your own curve."),
        ("masses mode_shape", ListOf(Input), "With your own curve, from the lowest floor up."),
        ("idealize", Flag, "Whether your curve is made elastic-plastic."),
        ("hysteresis", Named("hysteresis"), "Park's rule by default.")]);

    private static JsonObject Model => Table(
        (FormatVersion.Key, Whole, "1."),
        ("oscillator", Table([.. MotionKeys, .. BareKeys]), "The mass and the damping."),
        ("hysteresis", Named("hysteresis"), "The spring."),
        ("calibration", new JsonObject { ["type"] = "object" }, "Notes on the fit."));

    private static JsonObject Oscillator => Table([
        .. StructureKeys,
        .. BareKeys,
        ("period", Input, "In place of the mass."),
        ("model", OrFile(Named("model"), []), "A model file, whose keys those here override."),
        ("hysteresis", Named("hysteresis"), "In place of a model file.")]);

    private static JsonObject Hysteresis => Table([
        ("rule", Suggested(RuleRegistry.All.Select(rule => rule.Name)), "See 'sdof rules'."),
        .. from rule in RuleRegistry.All
           from key in rule.Keys
           group (Rule: rule.Name, Key: key) by key.Name into uses
           let meanings = uses.GroupBy(use => use.Key.Description).Select(same => $"{string.Join(", ", same.Select(use => use.Rule))}: {same.Key}")
           select (uses.Key, ShapeOf(uses.First().Key), string.Join(' ', meanings))]);

    public static Dictionary<string, JsonNode?> Definitions() => new()
    {
        ["region"] = Region,
        ["site"] = Site,
        ["layer"] = Layer,
        ["building"] = Building,
        ["mode"] = Table(("period damping participation", Input, "Of the mode."), ("shape", ListOf(Input), "From the lowest floor up.")),
        ["wall"] = Wall,
        ["masonry"] = Masonry,
        ["oscillator"] = Oscillator,
        ["model"] = Model,
        ["hysteresis"] = Hysteresis,
    };

    private static JsonObject ShapeOf(RuleKey key) => key.Kind switch
    {
        RuleKeyKind.Points => Pairs,
        RuleKeyKind.Table => AnyOf(Table((string.Join(' ', key.Fields), Input, key.Description)), ListOf(Input)),
        RuleKeyKind.Springs => OneOrMore("hysteresis"),
        _ => Input,
    };
}
