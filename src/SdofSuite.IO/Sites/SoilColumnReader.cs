using SdofSuite.Signals;
using SdofSuite.Sites;

namespace SdofSuite.IO.Sites;

/// <summary>A soil column's keys. A layer takes what it lacks from the column's keys of the same names.</summary>
internal sealed class SoilColumnReader
{
    private const double WaterDensity = 1000;

    private readonly Setting column;
    private readonly Inputs inputs;

    /// <summary>The column's keys that some layer has taken.</summary>
    private readonly HashSet<string> taken = [];

    private bool stressFollowsDepth;

    private SoilColumnReader(Setting column, Inputs inputs) => (this.column, this.inputs) = (column, inputs);

    /// <summary>The keys of a file, which is TOML or a table of layers.</summary>
    public static Setting KeysOf(TextFile file) => SoilProfileTable.Recognises(file) ? SoilProfileTable.Read(file) : TomlReader.Read(file);

    public static SoilColumn Read(Setting column, Inputs inputs) => new SoilColumnReader(column, inputs).Read();

    /// <summary>Where 'layer' names a table, puts its layers there, and its bedrock's values under those that the column gives.</summary>
    public static void ExpandLayers(Setting column, Inputs inputs)
    {
        if (column.Optional(ColumnKeys.Layer) is not { Value: string path } layers)
        {
            return;
        }

        Setting profile = SoilProfileTable.Read(inputs.Open(path, layers.Origin.Folder));
        layers.ReplaceWith(profile[ColumnKeys.Layer]);
        if (profile.Optional(ColumnKeys.Bedrock) is { } row && !column.Entries.TryAdd(ColumnKeys.Bedrock, row))
        {
            OrderedDictionary<string, Setting> rock = column[ColumnKeys.Bedrock].Entries;
            bool hasWeight = rock.ContainsKey("unit_weight") || rock.ContainsKey("density");
            foreach ((string key, Setting value) in row.Entries.Where(entry => !(hasWeight && entry.Key is "unit_weight" or "density")))
            {
                rock.TryAdd(key, value);
            }
        }
    }

    private SoilColumn Read()
    {
        column.Allow(ColumnKeys.Table);
        ExpandLayers(column, inputs);
        bool subdivide = column.Get(ColumnKeys.Subdivide);
        double frequency = column.Get(ColumnKeys.MaxFrequency);
        double waterTable = column.Find(ColumnKeys.WaterTable) ?? double.PositiveInfinity;
        double k0 = column.Get(ColumnKeys.K0);
        List<SoilLayer> layers = [];
        double depth = 0, overburden = 0;
        foreach (Setting entry in column[ColumnKeys.Layer].Tables)
        {
            entry.Allow(LayerKeys.Table);
            Func<double, SoilCurves> curvesAtStress = ReadCurves(entry);
            var whole = new SoilLayer
            {
                Thickness = entry.Get(LayerKeys.Thickness),
                ShearVelocity = entry.Get(LayerKeys.ShearVelocity),
                Density = HolderOf(entry, "unit_weight=\"18 kN/m3\"", WeightKeys.UnitWeight, WeightKeys.MassDensity).Density(),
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

        bool IsUsual(NumberKey key) => column.Get(key) == Setting.NewTable(column.Origin).Get(key);
        const string OnlyForStress = "it only sets the stress of Darendeli layers that give no mean_stress, and there are none";
        WarnIf(!stressFollowsDepth && double.IsFinite(waterTable), column, ColumnKeys.WaterTable, OnlyForStress);
        WarnIf(!stressFollowsDepth && !IsUsual(ColumnKeys.K0), column, ColumnKeys.K0, OnlyForStress);
        WarnIf(!subdivide && !IsUsual(ColumnKeys.MaxFrequency), column, ColumnKeys.MaxFrequency, "subdivide is false");
        foreach (string key in LayerKeys.Table.Tagged(KeyTags.FromColumn).Except(taken))
        {
            WarnIf(true, column, key, "it is for layers that lack a value of their own, and none needs it");
        }

        Bedrock bedrock = ReadBedrock();
        return column.Build(() => new SoilColumn(layers, bedrock));
    }

    private Bedrock ReadBedrock()
    {
        Setting rock = column.Optional(ColumnKeys.Bedrock) ?? throw column.Error(
            "the key 'bedrock' is missing. Add it, as with --set bedrock.vs=800m/s --set bedrock.unit_weight=22kN/m3 for 'sdof site', "
                + "or end a table of layers in a row with no thickness.");
        rock.Allow(BedrockKeys.Table);
        return new Bedrock
        {
            ShearVelocity = rock.Get(BedrockKeys.ShearVelocity),
            Density = rock.Density(),
            Damping = rock.Get(BedrockKeys.Damping),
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
        Setting holder = HolderOf(layer, "curves=vd30", LayerKeys.Curves, LayerKeys.Damping);
        bool hasCurves = holder.OneOf(LayerKeys.Curves, LayerKeys.Damping) == LayerKeys.Curves;
        if (hasCurves && holder[LayerKeys.Curves].Value is string name && Names.Same(name, "darendeli"))
        {
            return ReadDarendeli(layer);
        }

        foreach (string key in LayerKeys.Table.Tagged(KeyTags.Darendeli))
        {
            WarnIf(true, layer, key, "it applies only to curves = \"darendeli\"");
        }

        if (holder.Optional(LayerKeys.Curves) is not { } points)
        {
            SoilCurves linear = SoilCurves.Linear(holder.Get(LayerKeys.Damping));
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
        Setting index = HolderOf(layer, "plasticity_index=15", LayerKeys.PlasticityIndex)[LayerKeys.PlasticityIndex];
        double plasticity = LayerKeys.PlasticityIndex.Read(index);
        if (plasticity is > 0 and < 1)
        {
            throw index.Error($"the index is in percent, so {Numbers.Brief(plasticity)} is implausible. Did you mean {Numbers.Brief(100 * plasticity)}?");
        }

        Setting ratio = column.Entries.ContainsKey(LayerKeys.Ocr) ? HolderOf(layer, "ocr=1", LayerKeys.Ocr)[LayerKeys.Ocr] : LayerKeys.Ocr.In(layer);
        double ocr = LayerKeys.Ocr.Read(ratio);
        double frequency = layer.Get(LayerKeys.Frequency);
        double cycles = layer.Get(LayerKeys.Cycles);
        double? given = layer.Find(LayerKeys.MeanStress);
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
