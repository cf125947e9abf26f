namespace SdofSuite.Reports.Figures;

/// <summary>A drawn figure. The name is safe as a file name, and has no extension.</summary>
internal sealed record Figure(string Name, string Caption, ChartImage Image, string XLabel, string YLabel, IReadOnlyList<FigurePoint> Points)
{
    /// <summary>As a report shows it.</summary>
    public byte[] Png => Image.OnScreen.Png;

    /// <inheritdoc cref="Png"/>
    public string Svg => Image.OnScreen.Svg;
}

/// <summary>One of the numbers that a figure shows, in the units of its axes.</summary>
internal readonly record struct FigurePoint(string Series, string Mark, double X, double Y);
