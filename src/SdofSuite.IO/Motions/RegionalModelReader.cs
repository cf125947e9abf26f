using SdofSuite.Motions;

namespace SdofSuite.IO.Motions;

internal static class RegionalModelReader
{
    public static RegionalModel Read(Setting model)
    {
        model.Allow(RegionKeys.Table);
        bool brune = model.Get(RegionKeys.Source) == SourceKind.Brune;
        if (!brune && model.Optional(RegionKeys.StressDrop) is { } unused)
        {
            throw unused.Error("Atkinson's source has no stress drop. Remove this key, or set source = \"brune\".");
        }

        return model.Build(() => new RegionalModel
        {
            Source = brune ? SourceSpectrum.Brune(model.Get(RegionKeys.StressDrop)) : SourceSpectrum.AtkinsonTwoCorner,
            Density = model.Get(RegionKeys.Density),
            ShearVelocity = model.Get(RegionKeys.ShearVelocity),
            Spreading = Segments(model[RegionKeys.Spreading], Quantity.Number(-3, 2), "[from distance, exponent]"),
            Q0 = model.Get(RegionKeys.Q0),
            QExponent = model.Get(RegionKeys.QExponent),
            Kappa = model.Get(RegionKeys.Kappa),
            PathDuration = Segments(model[RegionKeys.PathDuration], new Quantity(Dimension.Slowness, -1e-3, 1e-3), "[from distance, slope]"),
            Window = model.Get(RegionKeys.Window),
            TimeStep = model.Get(RegionKeys.TimeStep),
            Amplification = [.. model[RegionKeys.Amplification].Pairs("[frequency, factor]")
                .Select(point => (point.First.As(new Quantity(Dimension.Frequency, 1e-4, 1e4)), point.Second.As(Quantity.Number(0.01, 100))))],
        });
    }

    /// <summary>A later segment cannot start within a kilometre, which catches distances written in km without the unit.</summary>
    private static PathSegment[] Segments(Setting list, Quantity slope, string form) => [.. list.Pairs(form).Select((pair, i) =>
        new PathSegment(pair.First.As(i == 0 ? Plausible.Distance with { Lowest = 0 } : Plausible.Distance), pair.Second.As(slope)))];
}
