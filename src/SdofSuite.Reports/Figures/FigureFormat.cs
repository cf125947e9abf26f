namespace SdofSuite.Reports.Figures;

/// <summary>How a figure is to be saved. The default is the one in a report: for a screen, with its title.</summary>
/// <param name="Width">On paper, in m; null for the screen's size.</param>
/// <param name="Height">On paper, in m; null gives the axes their usual shape, and adds what the legend needs.</param>
/// <param name="OmitsTitle">For a paper, whose caption says the same.</param>
internal readonly record struct FigureFormat(double? Width, double? Height, bool OmitsTitle);

/// <summary>A figure's two files. It is cramped if its size leaves little room for the data, or its labels run together.</summary>
internal sealed record FigureImages(byte[] Png, string Svg, bool IsCramped);
