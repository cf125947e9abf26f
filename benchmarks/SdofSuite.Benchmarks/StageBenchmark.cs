using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using SdofSuite.Buildings;
using SdofSuite.IO;
using SdofSuite.IO.Motions;
using SdofSuite.IO.Sites;
using SdofSuite.IO.Toml;
using SdofSuite.Motions;
using SdofSuite.Numerics;
using SdofSuite.Signals;
using SdofSuite.Sites;

namespace SdofSuite.Benchmarks;

/// <summary>The stages before the oscillator, on one core. The soil is pystrata's Class C fixture: 17 sublayers, and a transform of 8,192 samples.</summary>
[MemoryDiagnoser]
public class StageBenchmark
{
    private readonly SiteOptions options = new() { Tolerance = 0.01 };
    private readonly ShearBuilding building = ShearBuilding.Uniform(6, 0.3);
    private readonly double[] periods = Interpolation.LogSpaced(0.05, 5, 100);
    private readonly MotionGenerator generator;
    private readonly SoilColumn column;
    private readonly Accelerogram rock;

    public StageBenchmark()
    {
        var inputs = new Inputs();
        generator = new MotionGenerator(RegionalModelReader.Read(TomlReader.Read(inputs.Open(PresetKind.Models, "sea"))), 6, 28e3);
        rock = new SdofFiles().ReadRecord(Path.Combine(AppContext.BaseDirectory, "input_motion.csv"))[0].Motion;
        SoilCurves curves = SoilCurvesReader.Read(SoilCurvesReader.FromTable(inputs.Open(PresetKind.Curves, "vd30")));
        JsonNode site = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "case_class_c.json")))!;
        static double Density(JsonNode layer) => 1000 * (double)layer["unit_weight_kN_m3"]! / Accelerogram.StandardGravity;
        column = new SoilColumn(
            site["sublayers"]!.AsArray().Select(layer => new SoilLayer
            {
                Thickness = (double)layer!["thickness_m"]!,
                ShearVelocity = (double)layer["vs_m_s"]!,
                Density = Density(layer),
                Curves = curves,
            }),
            new Bedrock { ShearVelocity = (double)site["halfspace"]!["vs_m_s"]!, Density = Density(site["halfspace"]!) });
        if (Soil() is not { Surface.Count: > 4096 and <= 8192, Converged: true, Iterations: >= 4 })
        {
            throw new InvalidOperationException("The soil run has another size or too few passes, so its figure would mislead.");
        }
    }

    [Benchmark]
    public Accelerogram Generator() => generator.Generate(1, 2);

    [Benchmark]
    public SiteResponse Soil() => SiteResponse.Analyze(column, rock, options);

    [Benchmark]
    public IReadOnlyList<Accelerogram> SixFloors() => building.FloorMotions(rock);

    [Benchmark]
    public double[] SpectrumAt100Periods() => rock.PseudoAccelerations(periods);
}
