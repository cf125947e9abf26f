using SdofSuite.IO.Motions;
using SdofSuite.IO.Sites;

namespace SdofSuite.IO.Toml;

/// <summary>Replaces a setting that names a preset or a file by what that holds.</summary>
internal static class References
{
    public static Setting Expand(this Setting setting, Inputs inputs, PresetKind kind)
    {
        if (setting.Value is string name)
        {
            TextFile file = inputs.TryOpen(kind, name, setting.Origin.Folder)
                ?? throw setting.Error($"{Names.Quote(name)} {Inputs.NotFound(kind, name, setting.Origin.Folder)}");
            setting.ReplaceWith(kind switch
            {
                PresetKind.Scenarios => ScenarioReader.FromTable(file),
                PresetKind.Curves => SoilCurvesReader.FromTable(file),
                PresetKind.Columns => SoilColumnReader.KeysOf(file),
                _ => TomlReader.Read(file),
            });
        }

        if (kind == PresetKind.Columns && setting.IsTable)
        {
            SoilColumnReader.ExpandLayers(setting, inputs);
        }

        return setting;
    }

    /// <summary>A cell as a setting in SI that remembers its line.</summary>
    public static Setting SettingOf(this Table table, Row row, Column column, Quantity quantity) =>
        new(table.Value(row, column, quantity), table.OriginOf(row));

    public static Origin OriginOf(this Table table, Row row) => new(table.File.Place(row.Line), table.File.Folder);
}
