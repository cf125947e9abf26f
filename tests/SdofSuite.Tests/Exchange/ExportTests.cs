using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using SdofSuite.Tests.Loss;
using SdofSuite.Tests.Support;
using static System.FormattableString;

namespace SdofSuite.Tests.Exchange;

public sealed partial class ExportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("PGV", "m/s", "PGV", 100, "Peak Ground Velocity,mps", 1)]
    [InlineData("Rock PGA", "m/s2", "PGA", 1 / 9.80665, "Peak Ground Acceleration,g", 1 / 9.80665)]
    [InlineData("Surface Sa(1 s)", "%g", "SA(1.0)", 0.01, "Peak Spectral Acceleration|1.0,g", 0.01)]
    public void EachFormatGetsItsOwnUnitAndParameters(string intensity, string unit, string imt, double nrmlScale, string demand, double pelicunScale)
    {
        string curves = scratch.Write("curves.csv", $"state,median,beta,intensity,unit\nminor,0.3,0.5,{intensity},{unit}\n");
        XElement[] elements = [.. XElement.Parse(Export(curves, "nrml")).Descendants()];
        Assert.Equal(imt, (string?)elements[^2].Attribute("imt"));
        Close.Relative(0.3 * nrmlScale * Math.Exp(0.125), (double)elements[^1].Attribute("mean")!, 1e-11);
        Close.Relative(0.3 * nrmlScale * Math.Exp(0.125) * Math.Sqrt(Math.Exp(0.25) - 1), (double)elements[^1].Attribute("stddev")!, 1e-11);

        Dictionary<string, string> row = Repository.RowsOf(Export(curves, "pelicun")).Single();
        Assert.Equal((demand, "0.5"), ($"{row["Demand-Type"]},{row["Demand-Unit"]}", row["LS1-Theta_1"]));
        Close.Relative(0.3 * pelicunScale, row.Number("LS1-Theta_0"), 1e-11);
    }

    [Fact]
    public void CurvesSurviveAPassageThroughEveryFormat() => Property.ForAll(
        Gen.Select(Property.Pick("PGA", "Sa(0.35)", "PGV"), Property.Uniform(0.01, 20), Property.Uniform(0.05, 1.5)), 20, drawn =>
        {
            (string intensity, double median, double beta) = drawn;
            string file = scratch.Write(
                "start.csv", Invariant($"state,median,beta,intensity,unit\nminor,{median},{beta},{intensity},{(intensity == "PGV" ? "m/s" : "m/s2")}\n"));
            file = "nrml pelicun table".Split(' ').Aggregate(file, (source, format) => scratch.Write(format, Export(source, format)));
            JsonNode limit = Sdof.Json("loss", file)["results"]![0]!["limit_states"]![0]!;
            Close.Relative(median, limit.Number("median"), 1e-10);
            Close.Relative(beta, limit.Number("beta"), 1e-10);
        });

    [Theory]
    [InlineData("fragility_model_continuous.xml")]
    [InlineData("structural_fragility_model.xml")]
    public void ARealNrmlModelIsWrittenBackWithEveryValue(string name)
    {
        // A discrete function has no use for the shape that this file gives it.
        static IEnumerable<string> Content(string xml) => XElement.Parse(xml).Descendants().SelectMany(element => element.Attributes()
            .Where(attribute => attribute.Name != "shape" || (string?)element.Attribute("format") != "discrete")
            .Select(attribute => $"{attribute.Name}={Normalized(attribute.Value)}").Order()
            .Prepend($"{element.Name} {(element.HasElements ? "" : Normalized(element.Value))}"));
        string path = Repository.RealData($"fragility/openquake/{name}");
        Assert.Equal(Content(File.ReadAllText(path)), Content(Export(path, "nrml")));
    }

    [Fact]
    public void TheHazusTableIsWrittenBackWithEveryValueAndEvaluatesAsItsReference()
    {
        string path = Repository.RealData("fragility/pelicun-hazus-6.1-fragility.csv");
        Assert.Equal(Normalized(File.ReadAllText(path)), Normalized(Export(path, "pelicun")));
        JsonNode row = Sdof.Json("loss", path, "--name", "LF.URM.L.PC", "--at", "0.2g")["results"]![0]!["matrix"]![0]!;
        Close.Series([0.85925, 0.657738, 0.255941, 0.0620287], row["exceedances"].Numbers(), 1e-6);
    }

    [Fact]
    public void NrmlsMeansAndDeviationsBecomeTheReferenceMediansAndBetas()
    {
        Dictionary<string, string>[] rows = Repository.RowsOf(Export(Repository.RealData("fragility/openquake/fragility_model_continuous.xml"), "table"));
        Close.Series([0.134151, 0.184135, 0.32, 0.468521], [.. rows.Select(row => row.Number("median") / 9.80665)], 2e-6);
        Close.Series([0.593646, 0.633139, 0.668047, 0.703346], [.. rows.Select(row => row.Number("beta"))], 1e-6);
    }

    [Fact]
    public void AMatrixExportedToNrmlGivesTheSameLoss()
    {
        double LossOf(string curves) =>
            Sdof.Json("loss", curves, "--hazard", Repository.PathOf("examples/hazard-pga.csv"))["results"]![0].Number("expected_annual_loss_ratio");
        string matrix = Repository.PathOf("examples/damage-matrix.csv");
        Close.Relative(LossOf(matrix), LossOf(scratch.Write("matrix.xml", Export(matrix, "nrml"))), 1e-10);
    }

    [Fact]
    public void ALimitStateWithNoFirmCurveNeverVanishes()
    {
        string study = scratch.Write("study/fragility.csv", LossInputTests.Study);
        Sdof.Run("export", scratch["study"], "--format", "nrml").AssertRefused("moderate (poorly determined), collapse (no exceedances)", "--skip-incomplete");
        Sdof skipped = Sdof.Succeed("export", study, "--format", "nrml", "--skip-incomplete");
        Assert.DoesNotContain("level-0", skipped.Output, StringComparison.Ordinal);
        Assert.Contains("w/c/level-0", skipped.Error, StringComparison.Ordinal);
        Assert.Contains(
            "Poorly determined: w/c/level-0 moderate", Export(study, "nrml", "--keep-poor", "--limit-states", "minor,moderate"), StringComparison.Ordinal);
        Assert.Equal(["1", "0"], Repository.RowsOf(Export(study, "pelicun")).Select(row => row["Incomplete"]));
        foreach (string format in "pelicun table".Split(' '))
        {
            JsonArray results = Sdof.Json("loss", scratch.Write(format, Export(study, format)))["results"]!.AsArray();
            Assert.Equal(
                [("incomplete", 3), ("complete", 3)], results.Select(result => ((string)result!["status"]!, result["limit_states"]!.AsArray().Count)));
        }
    }

    [Fact]
    public void NamesAreMadeLegalAndStayDistinct()
    {
        string curves = scratch.Write("curves.csv", "group,state,median_pga_g,beta\na <b>,very bad,0.3,0.5\na#<b>,very bad,0.4,0.5\n");
        XElement[] elements = [.. XElement.Parse(Export(curves, "nrml")).Descendants()];
        Assert.Equal(["fragility", "a_<b>", "a_<b>_2"], elements.Attributes("id").Select(id => id.Value));
        Assert.Equal("very_bad", elements.Single(element => element.Name.LocalName == "limitStates").Value);
    }

    [Theory]
    [InlineData("infill-all", "nrml", "--format pelicun")]
    [InlineData("infil-all", "pelicun", "Did you mean 'infill-all'")]
    [InlineData("examples/damage-matrix.csv", "pelicun", "tabulated")]
    [InlineData("examples/curves.csv", "opensees", "model file")]
    [InlineData("examples/takeda.toml", "nrml", "--format opensees")]
    [InlineData("examples/takeda.toml", "opensees", "no exact OpenSees equivalent")]
    public void AnExportThatCannotBeFaithfulIsRefused(string source, string format, string part) =>
        Sdof.Run("export", source.Contains('/') ? Repository.PathOf(source) : source, "--format", format).AssertRefused(part);

    [Theory]
    [InlineData("nrml/0.5", "nrml/0.4", "not NRML 0.5")]
    [InlineData("</nrml>", "", "not valid XML")]
    [InlineData("ls=\"severe\"", "ls=\"heavy\"", "in that order")]
    [InlineData("stddev=\"", "stddev=\"-", "line 8")]
    [InlineData("logncdf", "normal", "logncdf")]
    public void ADamagedNrmlFileIsRefused(string old, string replacement, string part) =>
        Sdof.Run("loss", scratch.Write("model.xml", Export(Repository.PathOf("examples/curves.csv"), "nrml").Replace(old, replacement)))
            .AssertRefused("model.xml", part);

    [Theory]
    [InlineData("opensees", "material.tcl", "uniaxialMaterial Elastic 1 ")]
    [InlineData("openseespy", "material.py", "ops.uniaxialMaterial(")]
    public void AModelIsWrittenAsAMaterial(string format, string file, string command)
    {
        Export(scratch.Write("model.toml", "[hysteresis]\nrule = 'elastic'\nbackbone = [[0.01, 1000]]\n"), format, "--out", scratch["out"]);
        Assert.Contains(command, scratch.Read($"out/{file}"), StringComparison.Ordinal);
    }

    private static string Export(string source, string format, params string[] flags) => Sdof.Succeed(["export", source, "--format", format, .. flags]).Output;

    /// <summary>With one spelling for each number and for white space.</summary>
    private static string Normalized(string text) => string.Join(' ', Number()
        .Replace(text, number => double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("R", CultureInfo.InvariantCulture))
        .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"[0-9]+\.[0-9]+(E[-+][0-9]+)?")]
    private static partial Regex Number();
}
