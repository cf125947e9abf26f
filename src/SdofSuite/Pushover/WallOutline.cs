namespace SdofSuite.Pushover;

/// <summary>How a wall is held, as far as a sketch of its section shows.</summary>
internal enum TopSupport
{
    Free,
    Brace,
    Floor,
}

/// <summary>What a sketch of a wall needs. Sizes are in m.</summary>
/// <param name="Kind">In a few words, such as "braced parapet".</param>
/// <param name="Length">Along its face.</param>
/// <param name="Height">From its base.</param>
/// <param name="Thickness">Across it.</param>
/// <param name="Top">What holds its top.</param>
/// <param name="Precompression">On its top, in Pa.</param>
internal sealed record WallOutline(string Kind, double Length, double Height, double Thickness, TopSupport Top, double Precompression);
