using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace SdofSuite.Workflows;

/// <summary>
/// A number or a list of numbers as a study file or a flag takes it: <c>0.11</c>, or <c>"110 mm"</c> with a unit.
/// A bare number is SI, except in a <see cref="FitJob"/>, where it is in the unit of the table's column. The job checks the unit and the range.
/// </summary>
public sealed record Amount
{
    private Amount(string text) => Text = text;

    internal string Text { get; }

    /// <summary>From text such as "110 mm", "5%" or "0.1g,0.2g".</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator Amount?(string? text) => text is null ? null : new Amount(text);

    /// <summary>From a bare number.</summary>
    public static implicit operator Amount(double value) => new(Numbers.Exact(value));

    /// <summary>From a count or a seed.</summary>
    public static implicit operator Amount(long value) => new(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>From a list of bare numbers.</summary>
    public static implicit operator Amount(double[] values) => new(string.Join(',', values.Select(Numbers.Exact)));

    /// <summary>As it would be typed.</summary>
    public override string ToString() => Text;
}
