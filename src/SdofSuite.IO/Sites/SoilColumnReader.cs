using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Signals;
using SdofSuite.Sites;

namespace SdofSuite.IO.Sites;

/// <summary>A soil column's keys. A layer takes what it lacks from the column's keys of the same names.</summary>
internal sealed class SoilColumnReader
{
    private const double WaterDensity = 1000;
    private const double UsualK0 = 0.5;
    private const double UsualFrequency = 25;

    private static readonly string[] DarendeliKeys = ["plasticity_index", "ocr", "mean_stress", "frequency", "cycles"];
    private static readonly string[] SharedKeys = ["unit_weight", "density", "curves", "damping", "plasticity_index", "ocr"];

    private readonly Setting column;
    private readonly Inputs inputs;

    /// <summary>The column's keys that some layer has taken.</summary>
    private readonly HashSet<string> taken = [];

    private bool stressFollowsDepth;

    private SoilColumnReader(Setting column, Inputs inputs) => (this.column, this.inputs) = (column, inputs);

    public static Quantity Velocity { get; } = new(Dimension.Velocity, 20, 1e6);

    public static Quantity PlasticityIndex { get; } = new(Dimension.Percentage, 0, 300);

    public static Quantity Overconsolidation { get; } = Quantity.Number(1, 100);

    public static Quantity MeanStress { get; } = new(Dimension.Pressure, 1000, 1e8);

    /// <summary>The keys of a file, which is TOML or a table of layers.</summary>
    public static Setting KeysOf(TextFile file) => SoilProfileTable.Recognises(file) ? SoilProfileTable.Read(file) : TomlReader.Read(file);

    public static SoilColumn Read(Setting column, Inputs inputs) => new SoilColumnReader(column, inputs).Read();

    /// <summary>Where 'layer' names a table, puts its layers there, and its bedrock's values under those that the column gives.</summary>
    public static void ExpandLayers(Setting column, Inputs inputs)
    {
        if (column.Optional("layer") is not { Value: string path } layers)
        {
            return;
        }

        Setting profile = SoilProfileTable.Read(inputs.Open(path, layers.Origin.Folder));
        layers.ReplaceWith(profile["layer"]);
        if (profile.Optional("bedrock") is { } row && !column.Entries.TryAdd("bedrock", row))
        {
            OrderedDictionary<string, Setting> rock = column["bedrock"].Entries;
            bool hasWeight = rock.ContainsKey("unit_weight") || rock.ContainsKey("density");
            foreach ((string key, Setting value) in row.Entries.Where(entry => !(hasWeight && entry.Key is "unit_weight" or "density")))
            {
                rock.TryAdd(key, value);
            }
        }
    }

    private SoilColumn Read()
    {
        column.Allow(["subdivide", "max_frequency", "water_table", "k0", "layer", "bedrock", .. SharedKeys]);
        ExpandLayers(column, inputs);
        bool subdivide = column.Or("subdivide", true).Flag;
        double frequency = column.Or("max_frequency", "25 Hz").As(new Quantity(Dimension.Frequency, 1, 200));
        double waterTable = column.Optional("water_table")?.As(new Quantity(Dimension.Length, 0, 5000)) ?? double.PositiveInfinity;
        double k0 = column.Or("k0", UsualK0).As(Quantity.Number(0.1, 4));
        List<SoilLayer> layers = [];
        double depth = 0, overburden = 0;
        foreach (Setting entry in column["layer"].Tables)
        {
            entry.Allow([.. SharedKeys.Union(DarendeliKeys).Prepend("vs").Prepend("thickness")]);
            Func<double, SoilCurves> curvesAtStress = ReadCurves(entry);
            var whole = new SoilLayer
            {
                Thickness = entry["thickness"].As(new Quantity(Dimension.Length, 0.01, 1000)),
                ShearVelocity = entry["vs"].As(Velocity),
                Density = HolderOf(entry, "unit_weight=\"18 kN/m3\"", "unit_weight", "density").Density(),
                Curves = SoilCurves.Linear(0),
            };
            foreach (SoilLayer part in subdivide ? entry.Build(() => whole.Subdivide(frequency)) : [whole])
            {
                double mass = part.Density * part.Thickness, submerged = Math.Max(0, depth + part.Thickness / 2 - waterTable);
                double vertical = Accelerogram.StandardGravity * (overburden + mass / 2 - WaterDensity * submerged);
                layers.Add(part with { Curves = entry.Build(() => curvesAtStress(vertical * (1 + 2 * k0) / 3)) });
                (depth, overburden) = (depth + part.Thickness, overburden + mass);
            }
        }

        const string OnlyForStress = "it only sets the stress of Darendeli layers that give no mean_stress, and there are none";
        WarnIf(!stressFollowsDepth && double.IsFinite(waterTable), column, "water_table", OnlyForStress);
        WarnIf(!stressFollowsDepth && k0 != UsualK0, column, "k0", OnlyForStress);
        WarnIf(!subdivide && frequency != UsualFrequency, column, "max_frequency", "subdivide is false");
        foreach (string key in SharedKeys.Except(taken))
        {
            WarnIf(true, column, key, "it is for layers that lack a value of their own, and none needs it");
        }

        Bedrock bedrock = ReadBedrock();
        return column.Build(() => new SoilColumn(layers, bedrock));
    }

    private Bedrock ReadBedrock()
    {
        Setting rock = column.Optional("bedrock") ?? throw column.Error(
            "the key 'bedrock' is missing. Add it, as with --set bedrock.vs=800m/s --set bedrock.unit_weight=22kN/m3 for 'sdof site', "
                + "or end a table of layers in a row with no thickness.");
        rock.Allow("vs", "unit_weight", "density", "damping");
        return new Bedrock
        {
            ShearVelocity = rock["vs"].As(Velocity),
            Density = rock.Density(),
            Damping = rock.Or("damping", 0.01).As(SoilCurvesReader.Damping),
        };
    }

    /// <summary>The layer if it has one of <paramref name="keys"/>, and otherwise the column.</summary>
    private Setting HolderOf(Setting layer, string example, params string[] keys)
    {
        if (keys.Any(layer.Entries.ContainsKey))
        {
            return layer;
        }

        taken.UnionWith(keys);
        return keys.Any(column.Entries.ContainsKey) ? column : throw layer.Error(
            $"give one of the keys {string.Join(" or ", keys.Select(Names.Quote))}: for this layer, or for the whole column, "
                + $"as with --set {example} for 'sdof site'.");
    }

    /// <summary>The curves of a layer, given the mean effective stress at the middle of a sublayer.</summary>
    private Func<double, SoilCurves> ReadCurves(Setting layer)
    {
        Setting holder = HolderOf(layer, "curves=vd30", "curves", "damping");
        if (holder.OneOf("curves", "damping") == "curves" && holder["curves"].Value is string name && Names.Same(name, "darendeli"))
        {
            return ReadDarendeli(layer);
        }

        foreach (string key in DarendeliKeys)
        {
            WarnIf(true, layer, key, "it applies only to curves = \"darendeli\"");
        }

        if (holder.Optional("curves") is not { } points)
        {
            SoilCurves linear = SoilCurves.Linear(holder["damping"].As(SoilCurvesReader.Damping));
            return _ => linear;
        }

        SoilCurves curves = SoilCurvesReader.Read(points.Expand(inputs, PresetKind.Curves));
        if (SoilCurvesReader.StiffnessWarning(points) is string warning)
        {
            Warn(warning);
        }

        return _ => curves;
    }

    private Func<double, SoilCurves> ReadDarendeli(Setting layer)
    {
        Setting index = HolderOf(layer, "plasticity_index=15", "plasticity_index")["plasticity_index"];
        double plasticity = index.As(PlasticityIndex);
        if (plasticity is > 0 and < 1)
        {
            throw index.Error($"the index is in percent, so {Numbers.Brief(plasticity)} is implausible. Did you mean {Numbers.Brief(100 * plasticity)}?");
        }

        Setting ratio = column.Entries.ContainsKey("ocr") ? HolderOf(layer, "ocr=1", "ocr")["ocr"] : layer.Or("ocr", 1);
        double ocr = ratio.As(Overconsolidation);
        double frequency = layer.Or("frequency", "1 Hz").As(new Quantity(Dimension.Frequency, 0.05, 100));
        double cycles = layer.Or("cycles", 10).As(Quantity.Number(1, 1000));
        double? given = layer.Optional("mean_stress")?.As(MeanStress);
        stressFollowsDepth |= given is null;
        return stress => given is not null || stress >= 10
            ? SoilCurves.Darendeli(plasticity, ocr, given ?? stress, frequency, cycles)
            : throw layer.Error($"the mean effective stress here comes to {Numbers.Brief(stress / 1000)} kPa. "
                + "Give total unit weights, not buoyant ones, or set mean_stress.");
    }

    private void WarnIf(bool isIdle, Setting table, string key, string reason)
    {
        if (isIdle && table.Optional(key) is { IsDefault: false } idle)
        {
            Warn($"{idle.Place}: this is not used, since {reason}.");
        }
    }

    private void Warn(string warning)
    {
        if (!inputs.Warnings.Contains(warning))
        {
            inputs.Warnings.Add(warning);
        }
    }
}
