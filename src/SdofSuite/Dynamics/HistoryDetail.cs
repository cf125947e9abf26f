namespace SdofSuite.Dynamics;

/// <summary>How much of its history an analysis keeps.</summary>
internal enum HistoryDetail
{
    None,

    /// <summary>Evenly spaced steps, enough to draw it however long it is.</summary>
    Outline,

    EveryStep,
}
