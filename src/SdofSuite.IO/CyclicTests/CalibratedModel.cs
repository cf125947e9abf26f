using SdofSuite.Calibration;
using SdofSuite.IO.Models;

namespace SdofSuite.IO.CyclicTests;

/// <summary>The model file of a calibration.</summary>
internal static class CalibratedModel
{
    private static readonly Origin Written = new("the calibration", "");

    /// <summary>With an [oscillator] table if there is a <paramref name="mass"/>, in kg.</summary>
    public static string Text(CalibrationResult result, IReadOnlyList<TestFile> files, CalibrationOptions options, double? mass, string beyondTestedRange)
    {
        Setting hysteresis = ModelWriter.Hysteresis(result.Rule);
        NameUnits(hysteresis);
        TextFile[] sources = [.. files.SelectMany(test => test.Files)];
        Setting root = Table(
            ("oscillator", mass is double kilograms ? Table(("mass", $"{Numbers.Exact(kilograms)} kg")).Value : null),
            ("hysteresis", hysteresis.Value),
            ("calibration", Table(
                ("tests", sources.Select(file => Path.GetFileName(file.Name)).ToArray()),
                ("sha256", sources.Select(file => file.Sha256).ToArray()),
                ("columns", files.Select(file => file.Columns).ToArray()),
                ("seed", options.Seed),
                ("force_error", Numbers.Tidy(result.Best.ForceError, 4)),
                ("energy_error", result.Best.EnergyError is double error ? Numbers.Tidy(error, 4) : null),
                ("tested_displacement", Millimetres(result.TestedDisplacement)),
                ("beyond_tested_range", beyondTestedRange)).Value));
        return $"# Fitted by sdof calibrate, in the displacement and total force of the test.\n{TomlWriter.Write(root)}";
    }

    /// <summary>A wall refuses a bare force, which could be a pressure.</summary>
    private static void NameUnits(Setting hysteresis)
    {
        foreach (Setting spring in hysteresis.Optional("spring")?.Tables ?? [hysteresis])
        {
            foreach (Setting backbone in new[] { spring.Optional("backbone"), spring.Optional("negative_backbone") }.OfType<Setting>())
            {
                foreach ((Setting displacement, Setting force) in backbone.Pairs("[displacement, force]"))
                {
                    displacement.ReplaceWith(new Setting(Millimetres((double)displacement.Value), Written));
                    force.ReplaceWith(new Setting($"{Numbers.Exact(Numbers.Tidy((double)force.Value / 1000, 12))} kN", Written));
                }
            }
        }
    }

    private static string Millimetres(double metres) => $"{Numbers.Exact(Numbers.Tidy(1000 * metres, 12))} mm";

    private static Setting Table(params (string Key, object? Value)[] entries)
    {
        Setting table = Setting.NewTable(Written);
        foreach ((string key, object? value) in entries.Where(entry => entry.Value is not null))
        {
            table.Or(key, value!);
        }

        return table;
    }
}
