using System.Text.RegularExpressions;
using SdofSuite.Filtering;
using SdofSuite.Intensity;

namespace SdofSuite.IO.Records;

/// <summary>A table of processing steps.</summary>
internal static partial class ProcessingReader
{
    public static Processing Read(Setting table)
    {
        table.Allow(ProcessingKeys.Table);
        var processing = new Processing
        {
            Baseline = table.Get(ProcessingKeys.Baseline),
            Taper = table.Get(ProcessingKeys.Taper),
            Pad = table.Find(ProcessingKeys.Pad),
            HighPass = table.Find(ProcessingKeys.HighPass),
            LowPass = table.Find(ProcessingKeys.LowPass),
            TimeStep = table.Find(ProcessingKeys.Resample),
            ScaleTo = table.Optional(ProcessingKeys.ScaleTo) is { } target ? target.Build(() => ParseTarget(target.Text)) : null,
        };
        if (processing.ScaleTo is ({ SiUnit: "m/s2" }, _) && table[ProcessingKeys.ScaleTo] is var scale && Quantity.UnitOf(scale.Text.Split('=')[^1]) == "")
        {
            throw scale.Error($"{Names.Quote(scale.Text)} could be in g or in m/s2. Give its unit, as in \"pga=0.3g\".");
        }

        if ((processing.HighPass ?? processing.LowPass) is not null)
        {
            processing = processing with
            {
                Order = table.Get(ProcessingKeys.Order),
                Phase = table.Get(ProcessingKeys.Phase),
            };
        }
        else if ((table.Optional(ProcessingKeys.Order) ?? table.Optional(ProcessingKeys.Phase)) is { } idle)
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
