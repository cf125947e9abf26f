using SdofSuite.Dynamics;

namespace SdofSuite.Studies;

/// <summary>One analysis of a study, done again with its motions and its history kept.</summary>
internal sealed record Replay(StudyCase Case, MotionId Motion, Analysis Saved, Excitation Excitation, DetailedResponse Detail)
{
    public PlacedModel Placed => Case.PlacedModelAt(Saved.PlacedIndex);

    /// <summary>At the control point, in m.</summary>
    public double Peak => Detail.Response.PeakDisplacement / Case.ModelOf(Placed).System.DisplacementShare;

    /// <summary>The same analysis with every step of its history.</summary>
    public Replay WithHistory() =>
        this with { Detail = new DetailedResponse(Case.ModelOf(Placed).System.Oscillator, Excitation.Input, Case.Integration, HistoryDetail.EveryStep) };

    public static Replay Of(StudyCase entry, MotionId motion, Analysis saved, HistoryDetail history, bool soilNeedsDoubles = false)
    {
        PlacedModel placed = entry.PlacedModelAt(saved.PlacedIndex);
        Excitation excitation = new MotionChain(new StageClock()) { SoilNeedsDoubles = soilNeedsDoubles }.Follow(entry, motion, placed, saved.ScaledTo);
        var detail = new DetailedResponse(entry.ModelOf(placed).System.Oscillator, excitation.Input, entry.Integration, history);
        return new Replay(entry, motion, saved, excitation, detail);
    }
}
