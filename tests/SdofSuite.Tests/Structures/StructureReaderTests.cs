using SdofSuite.Dynamics;
using SdofSuite.IO;
using SdofSuite.IO.Structures;
using SdofSuite.IO.Toml;
using SdofSuite.Pushover;
using SdofSuite.Tests.Support;
using static SdofSuite.Tests.Structures.StructureText;

namespace SdofSuite.Tests.Structures;

public class StructureReaderTests
{
    private const string Spring = "[hysteresis]\nrule = 'takeda'\nbackbone = [[0.004, 6000], [0.1, 9000]]\n";
    private const string Model = $"[oscillator]\nmass = 1500\ndamping = 0.02\nheight = 3\n{Spring}[calibration]\ntested_displacement = 0.06\n";
    private const string OwnCurve = "storeys = 1\nstorey_height = 3\nmass = '50 t'\n";

    [Theory]
    [InlineData("wall", $"{Panel}support = 'two-way'\nprecompression = '0.1 MPa'")]
    [InlineData("wall", $"{Panel}support = 'parapet'\nfriction = 0.5")]
    [InlineData("wall", $"{Panel}hysteresis = 'model.toml'")]
    [InlineData("masonry", $"{Box}{Ties}{Bars}storeys = 3")]
    [InlineData("masonry", $"{OwnCurve}pushover = 'curve.csv'")]
    [InlineData("oscillator", "model = 'model.toml'\nperiod = 0.5")]
    [InlineData("oscillator", $"mass = 900\n{Spring}")]
    public void ATableReadsTheSameAgainAndWithoutItsFiles(string kind, string keys)
    {
        using var scratch = new Scratch();
        scratch.Write("model.toml", Model);
        scratch.Write("curve.csv", "step,displacement (mm),base_shear (kN)\n0,0,0\n1,2,-200\n2,20,-220\n");
        Setting table = Table(scratch, $"name = 'a'\nlimits = {{ b = 1 }}\ndamage = 1\n{keys}");
        var inputs = new Inputs();
        EquivalentSystem first = StructureReader.Read(kind, table, inputs);
        string[] warnings = [.. inputs.Warnings];
        foreach (EquivalentSystem again in new[] { StructureReader.Read(kind, table, inputs), Read(kind, TomlWriter.Write(table)) })
        {
            Assert.Equal(first.Oscillator, again.Oscillator with { Rule = first.Oscillator.Rule });
            Assert.Equal(first.Oscillator.Rule.Follow([0.01, -0.02, 0.03]), again.Oscillator.Rule.Follow([0.01, -0.02, 0.03]));
        }

        Assert.Equal(warnings, inputs.Warnings);
    }

    [Theory]
    [InlineData("wall", $"{Panel}support = 'two-way'", "support", "one-way")]
    [InlineData("wall", $"{Panel}support = 'one-way'", "support", "parapet")]
    [InlineData("wall", $"{Panel}period = 0.2\nstrength = '2 kPa'\nhysteresis.rule = 'takeda'", "thickness", "230 mm")]
    [InlineData("masonry", $"{Box}storeys = 2", "tensile_strength", "0.1 MPa")]
    [InlineData("masonry", $"{Box}storeys = 2", "floor_load", "9 kPa")]
    public void NoDefaultKeepsTheValueOfAnEarlierReading(string kind, string keys, string key, string value)
    {
        using var scratch = new Scratch();
        Setting used = Table(scratch, keys), fresh = Table(scratch, keys);
        var inputs = new Inputs();
        StructureReader.Read(kind, used, inputs);
        used[key].ReplaceWith(Setting.From(value, used.Origin));
        fresh[key].ReplaceWith(Setting.From(value, fresh.Origin));
        Assert.Equal(StructureReader.Read(kind, fresh, inputs).Facts, StructureReader.Read(kind, used, inputs).Facts);
        Assert.Empty(inputs.Warnings);
    }

    [Fact]
    public void AnOscillatorsKeysOverrideItsModelFile()
    {
        using var scratch = new Scratch();
        scratch.Write("model.toml", Model);
        Setting table = Table(scratch, "model = 'model.toml'\nperiod = 0.5\ndamping_model = 'tangent'\np_delta = 0.01\nultimate_displacement = '80 mm'");
        EquivalentSystem system = StructureReader.Read("oscillator", table, new Inputs());
        Close.Relative(0.5, system.Oscillator.Period, 1e-12);
        Assert.Equal((0.02, DampingModel.Tangent, 0.01), (system.Oscillator.Damping, system.Oscillator.DampingModel, system.Oscillator.StabilityCoefficient));
        Assert.Equal((3, 0.08, 0.06), (system.DriftHeight, system.UltimateDisplacement, system.TestedDisplacement));
    }

    /// <summary>The coefficient is load / (k h), with k = 1.5 MN/m.</summary>
    [Theory]
    [InlineData("", 0.1)]
    [InlineData("p_delta = true", 0.1)]
    [InlineData("p_delta = true\nheight = 4", 0.05)]
    [InlineData("gravity_load = '150 kN'", 0.05)]
    [InlineData("p_delta = 0.02", 0.02)]
    [InlineData("p_delta = false", 0)]
    public void EachKeyOfPDeltaIsOverriddenByItself(string keys, double coefficient)
    {
        using var scratch = new Scratch();
        scratch.Write("model.toml", $"[oscillator]\nmass = 1500\nheight = 2\np_delta = true\ngravity_load = '300 kN'\n{Spring}");
        EquivalentSystem system = StructureReader.Read("oscillator", Table(scratch, $"model = 'model.toml'\n{keys}"), new Inputs());
        Assert.Equal(coefficient, system.Oscillator.StabilityCoefficient, 1e-12);
    }

    [Fact]
    public void AWallsModelFileIsTotalLoadAgainstMidHeightDisplacement()
    {
        using var scratch = new Scratch();
        scratch.Write("model.toml", Model);
        EquivalentSystem wall = StructureReader.Read("wall", Table(scratch, $"{Panel}hysteresis = 'model.toml'"), new Inputs());
        Close.Relative(0.75 * 6000, wall.Oscillator.Rule.Follow([2.0 / 3 * 0.004])[0], 1e-12);
        Close.Relative(0.04, wall.TestedDisplacement!.Value, 1e-12);
    }

    [Theory]
    [InlineData("height = 2.5")]
    [InlineData("thickness = 0.1")]
    public void SlendernessStandsForEitherSize(string size) => Assert.Equal(
        Read("wall", $"{Panel}support = 'one-way'").Facts, Read("wall", $"{Panel.Replace(size, "slenderness = 25")}support = 'one-way'").Facts);

    [Fact]
    public void AKnownStrengthAndPeriodReplaceTheDerivedOnes()
    {
        EquivalentSystem wall = Read("wall", $"{Panel}support = 'two-way'\nopening = {{ width = 1, height = 1 }}\nstrength = '2 kPa'\nperiod = 0.2");
        Close.Relative(18_000, wall.Pushover!.Strength, 1e-12);
        Close.Relative(0.2, wall.Oscillator.Period, 1e-12);
    }

    [Theory]
    [InlineData("wall", $"{Panel}precompression = '0.1 MPa'", "needs a support")]
    [InlineData("wall", Panel, "'hysteresis' is missing")]
    [InlineData("wall", $"{Panel}support = 'oneway'", "Did you mean 'one_way'")]
    [InlineData("wall", $"{Panel}support = 'one-way'\nprecompression = 0.1", "precompression", "plausible")]
    [InlineData("wall", $"{Panel}support = 'one-way'\nslenderness = 20", "cannot be given together")]
    [InlineData("wall", $"{Panel}support = 'one-way'\nopening = {{ width = 1, height = 1 }}", "only a two-way wall")]
    [InlineData("wall", $"{Panel}support = 'two-way'\nopening = {{ width = 1, height = 1, offset = 3.5 }}", "opening.offset")]
    [InlineData("wall", $"{Panel}support = 'one-way'\nperiod = 3", "period", "Shorten")]
    [InlineData("wall", $"{Panel}support = 'one-way'\nprecompression = '1 MPa'\ncompressive_strength = '1 MPa'", "crush")]
    [InlineData("wall", $"{Panel}support = 'one-way'\nprecompression = '1 MPa'\nhysteresis = {{ rule = 'elastic', stiffness = 1e6 }}", "no effect")]
    [InlineData("masonry", $"{Box}storeys = 20\nroof_load = '50 kPa'\nwalls = 17", "fill the whole width")]
    [InlineData("masonry", $"{Box}storeys = 20\npiers = [0.3]\nopening_height = 1", "crush")]
    [InlineData("masonry", $"{Box}storeys = 1\npiers = [3, 3]\nopening_height = 1", "add up to 6 m")]
    [InlineData("masonry", $"{Box}storeys = 1\nties = {{ size = 0.3, bars = 4, bar_diameter = 12 }}", "\"12 mm\"")]
    [InlineData("masonry", $"{Box}{Ties}storeys = 1\nreinforcement.vertical = 0.3", "0.3%")]
    [InlineData("masonry", $"{Box}storeys = 1\nmass = '50 t'", "only with a pushover")]
    [InlineData("masonry", $"{Box}storeys = 1\n{Spring}", "'pushover'")]
    [InlineData("masonry", $"{OwnCurve}pushover = [[0.002, 200], [0.02, 220]]", "implausible")]
    [InlineData("masonry", $"{OwnCurve}pushover = [[0.002, 2e5]]", "does not yield")]
    [InlineData("masonry", $"{OwnCurve}pushover = [[0.002, 2e5], [0.02, 2e5], [0.01, 0]]", "goes back")]
    [InlineData("oscillator", Spring, "'mass' or 'period'")]
    [InlineData("oscillator", $"mass = 900\nperiod = 1\n{Spring}", "cannot be given together")]
    public void AMistakeNamesItsPlaceAndFix(string kind, string keys, params string[] parts)
    {
        string message = Assert.Throws<InputException>(() => Read(kind, keys)).Message;
        Assert.All(parts.Append("table.toml"), part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}
