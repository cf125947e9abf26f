using System.Text.RegularExpressions;

namespace SdofSuite.IO.Sites;

/// <summary>A soil column as a table with a row for each layer, from the surface down. A last row with no thickness is the bedrock.</summary>
internal sealed partial class SoilProfileTable
{
    /// <summary>Depths are printed to a centimetre or a tenth of a foot.</summary>
    private const double DepthRounding = 0.05;

    private static readonly string[] LengthKeys = ["thickness", "top", "bottom", "depth"];

    private static readonly NumberKey[] Properties =
    [
        LayerKeys.ShearVelocity, WeightKeys.UnitWeight, WeightKeys.MassDensity, LayerKeys.Damping, LayerKeys.PlasticityIndex, LayerKeys.Ocr,
        LayerKeys.MeanStress,
    ];

    private readonly Table table;
    private readonly Dictionary<string, Column> columns = [];

    /// <summary>What holds for many rows is said of the first.</summary>
    private readonly HashSet<string> warned = [];

    private SoilProfileTable(TextFile file)
    {
        table = new Table(file, SoilProfileHeadings.Telling);
        FindColumns();
        TakeUnitsFromTitles();
        RefuseAssumedUnits();
        NameBareDepths();
    }

    private TextFile File => table.File;

    /// <summary>Any file of a column that is not TOML, which has a key and an equals sign, or a table's name in brackets.</summary>
    public static bool Recognises(TextFile file) => Path.GetExtension(file.Name).ToUpperInvariant() switch
    {
        ".TOML" => false,
        ".CSV" or ".TSV" => true,
        _ => file.IsWorkbook || !TomlLine().IsMatch(file.Text),
    };

    /// <summary>The keys that the same column would have in TOML: 'layer', and 'bedrock' if the table has that row.</summary>
    public static Setting Read(TextFile file) => new SoilProfileTable(file).ToColumn();

    private static bool IsBlank(string cell) => cell is "" or "-" or "–" or "—" || Names.Fold(cell) is "n/a" or "na" or "nan";

    /// <summary>The row with only the top or the bottom of a range of depths, if its cell holds one.</summary>
    private static Row WithOneEnd(Row row, Column column, string end) =>
        end is "top" or "bottom" && DepthRange().Match(row[column.Index]) is { Success: true } range ? row.With(column.Index, range.Groups[end].Value) : row;

    private void FindColumns()
    {
        List<Column> unused = [];
        foreach (Column column in table.Columns)
        {
            if (SoilProfileHeadings.Recognise(column) is not var (key, found))
            {
                unused.AddRange(column.Heading == "" ? [] : [column]);
            }
            else if (!columns.TryAdd(key, found) && key != "name")
            {
                throw new InputException(File.Name, $"both {Names.Quote(columns[key].Heading)} and {Names.Quote(column.Heading)} give the {key}. Remove one.");
            }
        }

        if (!columns.ContainsKey("vs") || !LengthKeys.Any(columns.ContainsKey))
        {
            string found = table.HasHeadings ? $"Columns found: {string.Join(", ", table.Columns.Select(column => column.Heading))}." : "It has no headings.";
            throw new InputException(File.Name, $"a table of soil layers needs columns headed as 'thickness [m]' (or 'depth [m]') and 'vs [m/s]' are. {found}");
        }

        if (columns.ContainsKey("unit_weight") && columns.Remove("density", out Column? density))
        {
            unused.Add(density);
        }

        if (unused.Count > 0)
        {
            File.Warnings.Add($"{File.Name}: these columns are not used: {string.Join(", ", unused.Select(column => Names.Quote(column.Heading)))}. "
                + $"A table of soil layers may have {string.Join(", ", SoilProfileHeadings.Keys)}.");
        }
    }

    /// <summary>Each quantity has a dimension of its own, so a unit in a title shows which columns it is for.</summary>
    private void TakeUnitsFromTitles()
    {
        var titles = new TitleUnits(table);
        (string Key, Dimension Dimension)[] measured =
        [
            .. LengthKeys.Select(key => (key, Dimension.Length)),
            ("vs", Dimension.Velocity),
            ("unit_weight", Dimension.UnitWeight),
            ("density", Dimension.Density),
        ];
        foreach ((string key, Dimension dimension) in measured.Where(entry => columns.GetValueOrDefault(entry.Key)?.Unit == ""))
        {
            string[] stated = [.. titles.For(LayerQuantity().IsMatch, unit => dimension.SizeOf(unit) is not null).DistinctBy(dimension.SizeOf)];
            if (stated.Length > 1)
            {
                throw new InputException(
                    File.Name,
                    $"the title states both {stated[0]} and {stated[1]}, and {Names.Quote(columns[key].Heading)} has no unit. Give it one in brackets.");
            }

            columns[key] = stated is [string only] ? titles.Give(columns[key], only) : columns[key];
        }
    }

    /// <summary>A bare length or velocity is in metres, which cannot be assumed beside feet or pounds.</summary>
    private void RefuseAssumedUnits()
    {
        Column? customary = columns.Values.FirstOrDefault(column => CustomaryUnit().IsMatch(column.Unit));
        Column? bare = LengthKeys.Append("vs").Select(columns.GetValueOrDefault).FirstOrDefault(column => column?.Unit == "" && table.HoldsNumbers(column));
        if (customary is not null && bare is not null)
        {
            throw new InputException(
                File.Name, $"{Names.Quote(customary.Heading)} is not in SI, and {Names.Quote(bare.Heading)} has no unit. Give it one in brackets.");
        }
    }

    /// <summary>Depths that start from zero are those of the layers' tops. Ranges, such as 0-5, give both ends.</summary>
    private void NameBareDepths()
    {
        if (!columns.Remove("depth", out Column? depth))
        {
            return;
        }

        if (DepthRange().IsMatch(table.Rows[0][depth.Index]) && columns.TryAdd("top", depth) && columns.TryAdd("bottom", depth))
        {
            return;
        }

        string key = Length(table.Rows[0], depth) == 0 ? "top" : "bottom";
        if (!columns.TryAdd(key, depth))
        {
            throw new InputException(File.Name, $"both {Names.Quote(columns[key].Heading)} and {Names.Quote(depth.Heading)} give the {key}. Remove one.");
        }

        if (key == "bottom" && !columns.ContainsKey("thickness"))
        {
            File.Warnings.Add($"{File.Name}: {Names.Quote(depth.Heading)} was read as the depth of each layer's bottom. Head it 'bottom' to confirm that.");
        }
    }

    private Setting ToColumn()
    {
        var origin = new Origin(File.Name, File.Folder);
        Setting column = Setting.NewTable(origin);
        List<Setting> layers = [];
        column.Entries["layer"] = new Setting(layers, origin);
        double top = 0;
        foreach ((int index, Row row) in table.Rows.Index())
        {
            double? thickness = ThicknessOf(row, top, table.Rows.ElementAtOrDefault(index + 1));
            Setting layer = PropertiesOf(row);
            if (thickness is double metres)
            {
                layer.Entries.Insert(0, "thickness", new Setting(metres, layer.Origin));
                layers.Add(layer);
                top += metres;
            }
            else if (index == table.Rows.Count - 1 && index > 0)
            {
                column.Entries["bedrock"] = AsBedrock(layer);
            }
            else
            {
                throw new InputException(File.Place(row.Line), "this layer has no thickness. Give it one; only a last row, for the bedrock, goes without.");
            }
        }

        return column;
    }

    /// <summary>Null for a half-space. Any depths in the row must follow from the layers above.</summary>
    private double? ThicknessOf(Row row, double top, Row? next)
    {
        double? Cell(Row? of, string key) =>
            of is not null && columns.TryGetValue(key, out Column? column) ? Length(WithOneEnd(of, column, key), column) : null;
        double? thickness = columns.ContainsKey("thickness") ? Cell(row, "thickness") : (Cell(row, "bottom") ?? Cell(next, "top")) - top;
        foreach ((string key, double? expected) in new[] { ("top", top), ("bottom", thickness > 0 ? top + thickness : null) })
        {
            if (Cell(row, key) is double stated && expected is double depth && Math.Abs(stated - depth) > DepthRounding + 0.005 * depth)
            {
                throw new InputException(
                    table.Place(row, columns[key]),
                    $"the {key} of this layer is given as {Numbers.Brief(stated)} m down, but the layers come to {Numbers.Brief(depth)} m there. "
                        + "List them from the surface down, with no gaps.");
            }
        }

        return thickness switch
        {
            null or 0 => null,
            < 0 => throw new InputException(File.Place(row.Line), "this layer ends above its top. List the layers from the surface down."),
            _ => Numbers.Tidy(thickness.Value, 12),
        };
    }

    /// <summary>Null for a cell that is blank, or says that the layer has no end.</summary>
    private double? Length(Row row, Column column) => IsBlank(row[column.Index]) || Endless().IsMatch(row[column.Index])
        ? null
        : Value(row, column, new Quantity(Dimension.Length, 0, 1e4));

    /// <summary>A cell may have a unit of its own, as in "5 m".</summary>
    private double Value(Row row, Column column, Quantity quantity) => Quantity.UnitOf(row[column.Index]) is "" or "%"
        ? table.Value(row, column, quantity)
        : InputException.At(table.Place(row, column), () => quantity.Parse(row[column.Index]));

    private Setting PropertiesOf(Row row)
    {
        Setting layer = Setting.NewTable(table.OriginOf(row));
        foreach (NumberKey key in Properties)
        {
            if (columns.TryGetValue(key, out Column? column) && !IsBlank(row[column.Index]))
            {
                layer.Entries[key] = new Setting(Value(row, column, key.Range), layer.Origin);
            }
        }

        string curves = columns.TryGetValue("curves", out Column? named) ? row[named.Index] : "";
        if (!IsBlank(curves) && !NoCurves().IsMatch(curves))
        {
            layer.Entries["curves"] = new Setting(curves, layer.Origin);
            Drop(layer, ["damping"], "a layer with curves takes its damping from them");
        }

        return layer;
    }

    private Setting AsBedrock(Setting row)
    {
        // A table with no empty cells has zeros and ones in the bedrock's row, which say nothing.
        foreach ((string key, double filler) in new[] { ("plasticity_index", 0.0), ("ocr", 1.0), ("ocr", 0.0) })
        {
            _ = filler.Equals(row.Optional(key)?.Value) && row.Entries.Remove(key);
        }

        Drop(row, ["curves", "plasticity_index", "ocr", "mean_stress"], "this row is the bedrock, which stays linear");
        return row;
    }

    private void Drop(Setting row, string[] keys, string reason)
    {
        foreach (string key in keys.Where(row.Entries.Remove))
        {
            string warning = $"{Names.Quote(columns[key].Heading)} is not used here, since {reason}.";
            if (warned.Add(warning))
            {
                File.Warnings.Add($"{row.Origin.Place}: {warning}");
            }
        }
    }

    [GeneratedRegex(@"^[ \t]*(\[\[?[\w. ]+\]\]?[ \t]*(#.*)?$|(layer|bedrock)[\w.]*[ \t]*=)", RegexOptions.Multiline)]
    private static partial Regex TomlLine();

    [GeneratedRegex(@"^((?<top>[0-9.,]+)\s*(([-–~]|to)\s*(?<bottom>[0-9.,]+|inf|∞)?|\+)|[>≥]\s*(?<top>[0-9.,]+))$")]
    private static partial Regex DepthRange();

    [GeneratedRegex("^(depth|thick|length|v_?s$|veloc|speed|weight|densit)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LayerQuantity();

    [GeneratedRegex("ft|feet|foot|in|pcf|ps[fi]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CustomaryUnit();

    [GeneratedRegex(@"^(\+?inf(inite|inity)?|∞|half[- _]?space|(bed)?rock)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Endless();

    [GeneratedRegex("^(linear|elastic|none|half[- _]?space|(bed)?rock)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoCurves();
}
