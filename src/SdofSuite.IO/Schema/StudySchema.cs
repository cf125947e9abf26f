using System.Text.Json.Nodes;
using SdofSuite.Damage;
using SdofSuite.Dynamics;
using SdofSuite.Filtering;
using SdofSuite.Intensity;
using SdofSuite.IO.Records;
using SdofSuite.IO.Results;
using SdofSuite.IO.Toml;
using SdofSuite.Sites;
using SdofSuite.Studies;
using SdofSuite.Uncertainty;
using static SdofSuite.IO.Schema.Shape;

namespace SdofSuite.IO.Schema;

/// <summary>The JSON Schema of a study file, by which editors complete its keys. It checks their names and forms; sdof checks the values.</summary>
internal static class StudySchema
{
    public const string FileName = "study.schema.json";

    private static JsonObject Range => Table(
        ("from to", Quantity, "The ends, in one unit."),
        ("count", Whole, "The number of values."),
        ("step", Quantity, "In place of a count."),
        ("spacing", Suggested(["linear", "log"]), "Linear by default."));

    private static JsonObject Distribution => Table(
        ("distribution", Choice<DistributionFamily>(), "The family."),
        ("mean median", Quantity, "The centre; a median for a lognormal variable only."),
        ("cov sd beta", Quantity, "The spread: coefficient of variation, standard deviation or logarithmic standard deviation."),
        ("min max", Quantity, "The bounds of a uniform variable, or where another is cut off."));

    private static JsonObject Limit => Table(
        ("displacement residual", Quantity, "Peak or residual displacement at the control point."),
        ("drift thickness", Quantity, "Peak displacement as a drift, or as a fraction of the wall's thickness."),
        ("ductility energy damage_index", Quantity, "Peak over yield displacement, hysteretic energy, or the index of [damage]."),
        ("beta", Quantity, "The logarithmic dispersion of the capacity."),
        ("cost", Quantity, "The cost of repair, as a share of replacement."));

    private static JsonObject Damage => Table(
        ("index", Choice<ParkAngForm>(), "The form of the Park-Ang index."),
        ("beta", Quantity, "The weight of the energy term; 0.1 by default."),
        ("ultimate_displacement", Quantity, "At the control point, in place of the structure's own."));

    private static (string, JsonObject, string)[] AxisKeys =>
    [
        ("intensity", Suggested(IntensityMeasure.Keys.Prepend(IntensityAxis.TargetPgv)), "The intensity measure."),
        ("location", Choice<IntensityLocation>(), "Where it is taken; on rock by default."),
        ("period", Quantity, "Of sa and avg_sa; each structure's own by default."),
    ];

    private static (string, JsonObject, string)[] RecordKeys =>
    [
        ("units", Suggested(["g", "m/s2", "cm/s2"]), "Of a record that does not state them."),
        ("dt", Quantity, "The time step of a record that does not state it."),
        ("channel", AnyOf(Words, Whole), "One channel, by name or by number from 1."),
        ("layout", Choice<RecordLayout>(), "Of plain text with several values on a line and no times."),
        ("skip_lines", Whole, "The lines at the top of a plain record that are not samples."),
        ("depth", Quantity, "Of a borehole's sensor, where its file does not state it; the base of the soil by default."),
    ];

    private static (string, JsonObject, string)[] HazardKeys =>
    [
        ("disaggregation", Words, "An OpenQuake disaggregation file."),
        ("imt poe", Quantity, "Which part of it, if it has several."),
        ("realization", AnyOf(Words, Whole), "One realisation, as in \"rlz1\" or 1; their weighted mean by default."),
    ];

    private static JsonObject Record => Table([
        ("file", Words, "A file, a folder or a pattern."),
        ("name", Words, "In place of the file's name."),
        ("scale weight", Quantity, "A factor on the record; its weight in the fits."),
        ("sha256", Words, "The checksum that the file must have."),
        .. RecordKeys]);

    private static JsonObject HeaviestBins => Table([.. HazardKeys, ("most", Whole, "How many of the heaviest bins; 20 by default.")]);

    private static JsonObject Scaling => Table([
        .. AxisKeys,
        ("levels", AnyOf(Quantity, ListOf(Quantity), Named("range")), "The intensities that each motion is scaled to.")]);

    private static JsonObject Motions => Table([
        ("model", OrFile(Named("region"), Inputs.PresetNames(PresetKind.Models)), "The regional model."),
        ("scenarios", OrFile(AnyOf(OneOrMore("scenario"), HeaviestBins), Inputs.PresetNames(PresetKind.Scenarios)), "The earthquakes to simulate."),
        ("realizations", Whole, "Motions for each scenario; 50 by default."),
        ("precision", Quantity, "Add realisations until each median is known within this, as in \"5%\"."),
        ("max_realizations", Whole, "The cap on that; 1000 by default."),
        ("records", Named("records"), "Recorded motions in place of simulated ones: a folder, a pattern, a table or a list."),
        ("record_details", Named("records"), "Units, time steps and weights by file name, for the files of motions.records."),
        ("channels", Suggested(["horizontal", "vertical", "all"]), "The channels used; the horizontal ones by default."),
        ("input", Choice<WaveField>(), "Whether the records are outcrop motions, the default, or were made down boreholes."),
        .. RecordKeys,
        ("processing", Processing, "Applied to each record."),
        ("weights", AnyOf(Suggested(["given", "equal"]), OneOrMore("hazard")), "As given, equal, or from disaggregation files."),
        ("rest", Quantity, "Free vibration after each motion."),
        ("scaling", Scaling, "Scaling to levels.")]);

    private static JsonObject Processing => Table(
        ("baseline", Choice<Baseline>(), "The polynomial removed from the acceleration."),
        ("taper pad resample", Quantity, "The share tapered at each end; the zeros added; the new time step."),
        ("highpass lowpass", Quantity, "Corners of Butterworth filters."),
        ("order", Whole, "Of the filters."),
        ("phase", Choice<FilterPhase>(), "Of the filters."),
        ("scale_to", Words, "One target for every record, as in \"pga=0.3g\"."));

    private static JsonObject Study => Table(
        (FormatVersion.Key, Whole, "1."),
        ("title", Words, "The file's name by default."),
        ("seed", Whole, "Of all random draws; 1 by default."),
        ("assumptions", ListOf(Words), "Sentences for the report."),
        ("motions", Motions, "The rock motions."),
        ("site", OneOrMore("site"), "One site on rock by default."),
        ("building", Named("building"), "A linear building that carries the structures."),
        ("wall", OneOrMore("wall"), "A wall under face load."),
        ("masonry", OneOrMore("masonry"), "A masonry building."),
        ("oscillator", OneOrMore("oscillator"), "A bare model."),
        ("limits", Named("limits"), "The limit states, for structures without their own."),
        ("damage", Named("damage"), "The damage index."),
        ("analysis", Table(
            ("scheme", Choice<NewmarkScheme>(), "Newmark's scheme."),
            ("substeps", AnyOf(Whole, Suggested(["auto"])), "Steps per sample.")), "Time stepping."),
        ("fragility", Table([
            .. AxisKeys,
            ("method", Choice<StudyDesign>(), "How analyses are chosen and fitted."),
            ("tolerance", Quantity, "Of an incremental analysis's capacities; 2% by default."),
            ("confidence", Quantity, "Of bands and intervals; 0.9 by default.")]), "The curves."),
        ("variables", MapOf(Named("distribution")), "Named distributions, each drawn once wherever it is used."),
        ("uncertainty", Table(
            ("samples", Whole, "Draws of the uncertain inputs; 20 by default."),
            ("method", Choice<SamplingMethod>(), "How they are drawn."),
            ("correlations", ListOf(ListOf(Quantity)), "Each as [input, input, coefficient].")), "The sampling of distributions."),
        ("sweep", new JsonObject { ["type"] = "object" }, "Any key with a list or a range, and 'cases' for a table of cases."));

    public static string Write()
    {
        JsonObject schema = Study;
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "SdofSuite study");
        schema["definitions"] = new JsonObject(ModelSchemas.Definitions())
        {
            ["input"] = AnyOf(Quantity, Named("distribution"), Table(("variable", Words, "A name under [variables]."))),
            ["distribution"] = Distribution,
            ["range"] = Range,
            ["limits"] = OrFile(MapOf(AnyOf(Quantity, Limit)), Catalog.Entries.Select(entry => entry.Name).Prepend("park-ang")),
            ["damage"] = Damage,
            ["scenario"] = Table(
                ("magnitude weight", Quantity, "Moment magnitude; the share of its level's hazard."),
                ("distance pgv", Quantity, "Hypocentral distance and target rock PGV. A distance left out is solved for.")),
            ["hazard"] = Table([.. HazardKeys, ("pgv", Quantity, "The level that it applies to; all by default.")]),
            ["records"] = AnyOf(Words, Record, ListOf(Named("records"))),
        };
        return JsonOutput.Text(schema);
    }
}
