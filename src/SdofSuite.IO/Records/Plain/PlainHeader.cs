using System.Text.RegularExpressions;
using SdofSuite.Numerics;

namespace SdofSuite.IO.Records.Plain;

/// <summary>What the lines above a plain record's numbers state, and the checks of the numbers against it.</summary>
internal sealed partial class PlainHeader
{
    private readonly TextFile file;
    private readonly RecordOptions options;
    private readonly string[] footer;

    /// <summary><paramref name="preamble"/> is every line above the numbers, with or without those that <paramref name="plain"/> has set aside.</summary>
    public PlainHeader(PlainText plain, IReadOnlyList<string> preamble, RecordOptions options)
    {
        (file, this.options) = (plain.File, options);
        Lines = [.. plain.Above, .. preamble.Skip(plain.Above.Count)];
        footer = CommentsBelow(file);
        Count = plain.CountLines?.Count ?? RecordHeader.CountIn(Lines);
        Step = plain.CountLines?.Step ?? RecordHeader.StepIn(Lines) ?? RecordHeader.StepIn(footer);
    }

    public IReadOnlyList<string> Lines { get; }

    public double? Count { get; }

    /// <summary>In s.</summary>
    public double? Step { get; }

    /// <summary>A user who skips lines has looked at them, so what would refuse the file there is only a warning.</summary>
    private bool IsSkipped => options.SkipLines > 0;

    /// <summary>Named outright, or shown by a stated peak that is one of the channels'; null if it is neither.</summary>
    public string? UnitOf(IReadOnlyList<double[]> channels)
    {
        try
        {
            return RecordHeader.UnitIn(file, Lines) ?? UnitInFooter() ?? StatedPeaks.In(Lines)
                .FirstOrDefault(stated => IsOfRawValues(stated) || channels.Any(values => stated.Include(Peak.Magnitude(values))))?.Unit;
        }
        catch (InputException fault) when (IsSkipped)
        {
            file.Warnings.Add($"{fault.Message} It was read all the same, because of {options.NameOf("skip-lines")}.");
            return null;
        }
    }

    /// <summary>Programs fill the last lines of a record with zeros beyond its count, as SHAKE's own sample is.</summary>
    public RawChannel WithoutPadding(RawChannel channel) =>
        Count is double count and >= 2 && count < channel.Values.Length && Array.TrueForAll(channel.Values[(int)count..], value => value == 0)
            ? channel with { Values = channel.Values[..(int)count] }
            : channel;

    /// <summary>Compares the channels with the count, the duration, the step, the unit and the peak that are stated.</summary>
    public void Check(IReadOnlyList<RawChannel> channels)
    {
        int samples = channels[0].Values.Length;
        if (Count is double count && count != samples)
        {
            string problem = $"the header gives {Numbers.Exact(count)} samples, but the file holds {samples}";
            file.Warnings.Add(IsSkipped
                ? $"{file.Name}: {problem} after the lines that were skipped. Check {options.NameOf("skip-lines")}, and that the file is whole."
                : throw new InputException(file.Name, $"{problem}. Restore the rest, or correct the header."));
        }

        if (channels[0].TimeStep is double step)
        {
            CheckTimes(samples, step);
        }

        if (channels[0].Unit is null && options.Units is string given && RecordHeader.StrangeUnitIn(Lines) is string strange)
        {
            file.Warnings.Add($"{file.Name}: the header gives the unit as {Names.Quote(strange)}, which is not known, so the values were read in {given}.");
        }

        if (RecordHeader.ScaleFactorIn(Lines) is double factor and not 1 && options.Scale == 1)
        {
            file.Warnings.Add($"{file.Name}: the header gives a scale factor of {Numbers.Brief(factor)}, and the values were read as they stand. "
                + $"If it is still to be applied, give it with {options.NameOf("scale")}.");
        }

        CheckPeak(channels);
    }

    private static string[] CommentsBelow(TextFile file)
    {
        string end = file.Text[Math.Max(0, file.Text.Length - PlainText.LongestExcerpt)..];
        return [.. end.TrimEnd().Split('\n').Reverse().TakeWhile(RowSplitter.IsComment)];
    }

    private string? UnitInFooter() => footer.Select(line => RecordHeader.Respell(StatedUnit.In(line)))
        .FirstOrDefault(unit => Dimension.Acceleration.SizeOf(unit) is not null);

    private void CheckTimes(int samples, double step)
    {
        const double Rounding = 0.02;
        if (Step is double stated && Math.Abs(stated - step) > Rounding * step)
        {
            file.Warnings.Add($"{file.Name}: the header gives a time step of {Numbers.Brief(stated)} s, but the times are {Numbers.Brief(step)} s apart. "
                + "The times were used; correct whichever is wrong.");
        }

        if (Count is null && RecordHeader.DurationIn(Lines) is double duration && (samples + 1) * step < (1 - Rounding) * duration)
        {
            file.Warnings.Add($"{file.Name}: the header gives a duration of {Numbers.Brief(duration)} s, but the samples cover "
                + $"{Numbers.Brief(samples * step)} s. Check that the file is not cut short.");
        }
    }

    private void CheckPeak(IReadOnlyList<RawChannel> channels)
    {
        StatedPeaks[] statements = [.. StatedPeaks.In(Lines)];
        double[] peaks = [..
            from channel in channels
            let size = Dimension.Acceleration.SizeOf(channel.Unit ?? options.Units ?? "")
            where size is not null
            select size.Value * Peak.Magnitude(channel.Values)];
        bool Agrees(StatedPeaks stated) => peaks.Any(peak => stated.Include(peak / Dimension.Acceleration.RequireSize(stated.Unit)));
        if (peaks.Length > 0 && statements is [StatedPeaks first, ..] && !statements.Any(Agrees))
        {
            double found = peaks.Max() / Dimension.Acceleration.RequireSize(first.Unit);
            file.Warnings.Add($"{file.Place(first.Line)}: the header gives a peak of {Numbers.Brief(first.Peaks[0].Value)} {first.Unit}, "
                + $"but that of the samples is {Numbers.Brief(found)} {first.Unit}. Check the units, and that the file has not been altered.");
        }
    }

    /// <summary>Turkey's AFAD gives the peaks of the values as they stand in the file.</summary>
    private bool IsOfRawValues(StatedPeaks stated) => RawPeaks().IsMatch(Lines[stated.Line - 1]);

    [GeneratedRegex(@"^\W*RAW PGA VALUES", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RawPeaks();
}
