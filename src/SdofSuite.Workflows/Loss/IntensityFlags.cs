using SdofSuite.IO.Curves;
using SdofSuite.Loss;

namespace SdofSuite.Workflows;

/// <summary>Intensities as they are typed in flags: with a unit, or bare in that of the curves' axis.</summary>
internal static class IntensityFlags
{
    public static double Read(JobContext context, string flag, string text, CurveAxis axis)
    {
        context.WarnIfBare(flag, text, axis.Unit, axis.Display);
        return Parse(flag, text, axis);
    }

    /// <summary>An item may be a range.</summary>
    public static double[] ReadList(JobContext context, string flag, string list, CurveAxis axis)
    {
        // Where people read the measure in another unit than SI, every bare number draws a warning of its own.
        if (axis.Display.Size == 1)
        {
            context.WarnOnce(ValueList.BareDoubt(flag, ValueList.Written(list), axis.Unit));
        }

        return ValueList.Parse(flag, list, text => Read(context, flag, text, axis));
    }

    private static double Parse(string flag, string text, CurveAxis axis)
    {
        string unit = Quantity.UnitOf(text);
        if (!Numbers.TryParse(text.TrimEnd()[..^unit.Length], out double number) || number < 0)
        {
            throw new InputException(
                flag, $"{Names.Quote(text)} is not an intensity. Give a number of 0 or more with its unit, as in 0.5{axis.Display.Name}.");
        }

        if (MeasureKind.Find(axis.Measure) is not { } kind)
        {
            return unit == "" || unit == axis.Unit
                ? number
                : throw new InputException(
                    flag, $"{Names.Quote(text)} cannot be converted, since the curves' measure is not known. Drop the unit, or give --intensity and --unit.");
        }

        return kind.IsDrift && unit == ""
            ? InputException.At(flag, () => Catalog.Drift.Convert(number, ""))
            : Numbers.Tidy(number * (unit == "" ? 1 : InputException.At(flag, () => kind.SizeOf(unit))));
    }
}
