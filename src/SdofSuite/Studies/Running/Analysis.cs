using SdofSuite.Damage;
using SdofSuite.Dynamics;

namespace SdofSuite.Studies;

/// <summary>All that is kept of one time history. It holds no references, so that it can be saved as plain bytes.</summary>
internal readonly record struct Analysis
{
    /// <summary>A position in the study's list.</summary>
    public int Case { get; init; }

    /// <summary>As <see cref="StudyCase.IndexOf"/> gives it.</summary>
    public int PlacedIndex { get; init; }

    /// <summary>The intensity that the motion was scaled to; 0 if it was not.</summary>
    public double ScaledTo { get; init; }

    public double ScaleFactor { get; init; }

    /// <summary>On the case's axis.</summary>
    public double Intensity { get; init; }

    /// <summary>At the control point, in m, like the residual.</summary>
    public double Peak { get; init; }

    public double Residual { get; init; }

    public double Energy { get; init; }

    public double RockPga { get; init; }

    public double RockPgv { get; init; }

    public double SurfacePga { get; init; }

    public double FloorPga { get; init; }

    /// <summary>Zero on rock.</summary>
    public double SoilStrain { get; init; }

    public long Steps { get; init; }

    public ResponseStatus Status { get; init; }

    public bool SoilConverged { get; init; }

    public bool SoilBeyondRange { get; init; }

    /// <summary>Null unless the analysis completed.</summary>
    public double? DemandOn(DemandGauge gauge, Demand demand) => Status == ResponseStatus.Completed ? gauge.Read(demand, Peak, Residual, Energy) : null;

    public IdaPoint PointOn(DemandGauge gauge, LimitState limit) => new(ScaledTo, DemandOn(gauge, limit.Demand) / limit.Value);
}
