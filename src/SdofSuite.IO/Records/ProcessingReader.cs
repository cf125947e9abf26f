using System.Text.RegularExpressions;
using SdofSuite.Filtering;
using SdofSuite.Intensity;
using SdofSuite.IO.Text;
using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;

namespace SdofSuite.IO.Records;

/// <summary>A table of processing steps. The command line's flags have the same names and ranges.</summary>
internal static partial class ProcessingReader
{
    public static Quantity Taper { get; } = Quantity.Fraction(0, 0.5);

    public static Quantity Pad { get; } = new(Dimension.Time, 0, 3600);

    public static Quantity Corner { get; } = new(Dimension.Frequency, 0.001, 5e4);

    public static Processing Read(Setting table)
    {
        table.Allow("baseline", "taper", "pad", "highpass", "lowpass", "order", "phase", "resample", "scale_to");
        var processing = new Processing
        {
            Baseline = table.Optional("baseline")?.Choice<Baseline>() ?? Baseline.None,
            Taper = table.Optional("taper")?.As(Taper) ?? 0,
            Pad = table.Optional("pad")?.As(Pad),
            HighPass = table.Optional("highpass")?.As(Corner),
            LowPass = table.Optional("lowpass")?.As(Corner),
            TimeStep = table.Optional("resample")?.As(Plausible.TimeStep),
            ScaleTo = table.Optional("scale_to") is { } target ? target.Build(() => ParseTarget(target.Text)) : null,
        };
        if (processing.ScaleTo is ({ SiUnit: "m/s2" }, _) && Quantity.UnitOf(table["scale_to"].Text.Split('=')[^1]) == "")
        {
            throw table["scale_to"].Error($"{Names.Quote(table["scale_to"].Text)} could be in g or in m/s2. Give its unit, as in \"pga=0.3g\".");
        }

        if ((processing.HighPass ?? processing.LowPass) is not null)
        {
            processing = processing with
            {
                Order = table.Or("order", processing.Order).Count(1, Processing.HighestOrder),
                Phase = table.Or("phase", Names.Of(processing.Phase)).Choice<FilterPhase>(),
            };
        }
        else if ((table.Optional("order") ?? table.Optional("phase")) is { } idle)
        {
            throw idle.Error("there is no filter for this to apply to. Add highpass or lowpass, or remove it.");
        }

        return table.Build(processing.Checked);
    }

    /// <summary>Reads "pga=0.3g" or "sa(0.2 s) = 0.5 g". Faults are argument exceptions, to which the caller adds the place.</summary>
    public static (IntensityMeasure Measure, double Target) ParseTarget(string text)
    {
        Match match = Target().Match(text);
        if (!match.Success)
        {
            throw new ArgumentException($"{Names.Quote(text)} is not a measure and its target. Write it as pga=0.3g or \"sa(0.2s)=0.5g\".");
        }

        string key = IntensityUnits.KeyOf(match.Groups["key"].Value);
        Group period = match.Groups["period"];
        if (IntensityMeasure.NeedsPeriod(key) != period.Success)
        {
            throw new ArgumentException(
                period.Success ? $"{key} takes no period. Remove the brackets." : $"{key} needs a period. Write it as \"{key}(0.2s)=0.5g\".");
        }

        IntensityMeasure measure = IntensityMeasure.Of(key, period.Success ? Plausible.Period.Parse(period.Value) : null);
        return (measure, IntensityUnits.QuantityOf(measure).Parse(match.Groups["target"].Value));
    }

    [GeneratedRegex(@"^(?<key>[^(=]+)(\((?<period>[^)]*)\)\s*)?=(?<target>.+)$")]
    private static partial Regex Target();
}
