using SdofSuite.IO.Records;
using SdofSuite.Reports.Figures;
using SdofSuite.Signals;
using SdofSuite.Sites;

namespace SdofSuite.Workflows.Tools;

/// <summary>The forms of one site response.</summary>
internal sealed class SiteOutput(SoilColumn column, Accelerogram rock, WaveField input, SiteResponse response)
{
    private bool IsBorehole => input == WaveField.Within;

    private IEnumerable<(double Top, SoilLayer Layer, LayerResponse State)> Layers =>
        column.Layers.Select((layer, i) => (column.Layers.Take(i).Sum(above => above.Thickness), layer, response.Layers[i]));

    public Presentation Present() => new(ToJson, Print) { Write = (_, output) => Write(output) };

    /// <summary>A borehole motion is padded for soil that stays at its small-strain damping, and most of that would be a flat line.</summary>
    private static Accelerogram UntilRest(Accelerogram motion)
    {
        double visible = 0.002 * motion.Pga();
        int last = Enumerable.Range(0, motion.Count).Last(i => i <= 1 || Math.Abs(motion.Samples[i]) > visible);
        return Accelerogram.FromMetresPerSecondSquared(motion.Samples[..(last + 1)], motion.TimeStep);
    }

    private JsonObject ToJson() => new()
    {
        ["rock_pga"] = rock.Pga(),
        ["surface_pga"] = response.Surface.Pga(),
        ["site_period"] = column.SitePeriod(input),
        ["converged"] = response.Converged,
        ["iterations"] = response.Iterations,
        ["strain_beyond_range"] = response.StrainBeyondRange,
        ["layers"] = JsonOutput.List(Layers, layer => new JsonObject
        {
            ["top"] = layer.Top,
            ["thickness"] = layer.Layer.Thickness,
            ["peak_strain"] = layer.State.PeakStrain,
            ["g_over_gmax"] = layer.State.GOverGmax,
            ["damping"] = layer.State.Damping,
            ["beyond_range"] = layer.State.BeyondRange,
        }),
        ["input"] = Names.Of(input),
        ["input_depth"] = IsBorehole ? Numbers.Tidy(column.Depth, 12) : null,
    };

    private void Print(TextPage page)
    {
        page.Facts(
            ("Input", IsBorehole ? $"within, {Format.Number(column.Depth, 4)} m down" : "rock outcrop"),
            ("Rock PGA", $"{Format.InG(rock.Pga())} g"),
            ("Surface PGA", $"{Format.InG(response.Surface.Pga())} g"),
            ("Small-strain period", column.SitePeriod(input) is double period ? $"{Format.Number(period)} s" : "no peak"),
            ("Converged", $"{(response.Converged ? "yes" : "no")}, at pass {response.Iterations}"));
        page.Line();
        page.Table(new TextTable(["Top (m)", "Vs (m/s)", "Peak strain (%)", "G/Gmax", "Damping (%)"], Layers.Select(layer => new[]
        {
            Format.Fixed(layer.Top, 2), Format.Number(layer.Layer.ShearVelocity, 4),
            Format.Fixed(100 * layer.State.PeakStrain, 4) + (layer.State.BeyondRange ? " beyond range" : ""),
            Format.Fixed(layer.State.GOverGmax, 3), Format.Fixed(100 * layer.State.Damping, 2),
        })));
    }

    /// <summary>The stronger motion is drawn first, so that it does not hide the other.</summary>
    private void Write(OutputFolder output)
    {
        (string Name, Accelerogram Motion) below = (IsBorehole ? "borehole" : "rock outcrop", rock);
        (string Name, Accelerogram Motion) above = ("soil surface", response.Surface);
        (string Name, Accelerogram Motion)[] both = rock.Pga() > response.Surface.Pga() ? [below, above] : [above, below];
        (string, Accelerogram)[] histories = [.. both.Select(one => (one.Name, IsBorehole ? UntilRest(one.Motion) : one.Motion))];
        output.Write("surface.csv", writer => RecordFile.Write(writer, ("acceleration", response.Surface)));
        output.WriteFigures([ResponseFigures.Accelerations("Site response", histories), ResponseFigures.Spectra("Site response", both)]);
    }
}
