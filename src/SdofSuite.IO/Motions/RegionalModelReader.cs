using SdofSuite.IO.Toml;
using SdofSuite.IO.Units;
using SdofSuite.Motions;

namespace SdofSuite.IO.Motions;

internal static class RegionalModelReader
{
    private enum SourceKind
    {
        Brune,
        Atkinson,
    }

    public static RegionalModel Read(Setting model)
    {
        model.Allow(
            "source", "stress_drop", "density", "vs", "spreading", "q0", "q_exponent", "kappa", "path_duration", "window", "time_step", "amplification");
        bool brune = model["source"].Choice<SourceKind>() == SourceKind.Brune;
        if (!brune && model.Optional("stress_drop") is { } unused)
        {
            throw unused.Error("Atkinson's source has no stress drop. Remove this key, or set source = \"brune\".");
        }

        return model.Build(() => new RegionalModel
        {
            Source = brune ? SourceSpectrum.Brune(model["stress_drop"].As(new Quantity(Dimension.Pressure, 1e5, 2e8))) : SourceSpectrum.AtkinsonTwoCorner,
            Density = model["density"].As(new Quantity(Dimension.Density, 1500, 4000)),
            ShearVelocity = model["vs"].As(new Quantity(Dimension.Velocity, 1000, 6000)),
            Spreading = Segments(model["spreading"], Quantity.Number(-3, 2), "[from distance, exponent]"),
            Q0 = model["q0"].As(Quantity.Number(10, 1e9)),
            QExponent = model["q_exponent"].As(Quantity.Number(0, 1.5)),
            Kappa = model["kappa"].As(new Quantity(Dimension.Time, 0, 0.3)),
            PathDuration = Segments(model["path_duration"], new Quantity(Dimension.Slowness, -1e-3, 1e-3), "[from distance, slope]"),
            Window = model.Or("window", "boore").Choice<TimeWindow>(),
            TimeStep = model.Or("time_step", "0.005 s").As(new Quantity(Dimension.Time, 1e-4, 0.05)),
            Amplification = [.. model["amplification"].Pairs("[frequency, factor]")
                .Select(point => (point.First.As(new Quantity(Dimension.Frequency, 1e-4, 1e4)), point.Second.As(Quantity.Number(0.01, 100))))],
        });
    }

    /// <summary>A later segment cannot start within a kilometre, which catches distances written in km without the unit.</summary>
    private static PathSegment[] Segments(Setting list, Quantity slope, string form) => [.. list.Pairs(form).Select((pair, i) =>
        new PathSegment(pair.First.As(i == 0 ? Plausible.Distance with { Lowest = 0 } : Plausible.Distance), pair.Second.As(slope)))];
}
