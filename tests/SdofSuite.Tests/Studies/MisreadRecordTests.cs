using SdofSuite.IO;
using SdofSuite.IO.Studies;
using SdofSuite.IO.Toml;
using SdofSuite.Studies;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Studies;

/// <summary>A result folder whose records release 0.2.0 misread still opens, with the motions of its analyses and a warning.</summary>
public sealed class MisreadRecordTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ADisplacementStaysAChannelOnlyWhereItWasAnalysedAsOne()
    {
        string saved = Resolved("other-language/registro.csv", "gal");
        Assert.Single(Reopen(saved, warned: false));
        Assert.Equal(2, Reopen(saved.Replace("input = \"outcrop\"\n", ""), warned: true).Count);
    }

    [Fact]
    public void AStepThatContradictsTheHeaderIsKeptForTheFolderButNotForANewRun()
    {
        string saved = Resolved("count-and-step/eqsig.txt", "m/s2").Replace("units = ", "dt = 0.02\nunits = ");
        Assert.Equal(0.02, Assert.Single(Reopen(saved, warned: true)).Motion.TimeStep);
        Sdof.Run("run", scratch["saved.toml"], "--dry-run").AssertRefused("motions.dt says 0.02 s");
    }

    private static string Resolved(string record, string units) =>
        StudyFile.Read(new Inputs(), Repository.Case("taiwan/study.toml"), [$"motions={{ records = '{Repository.Case(record)}', units = '{units}' }}"])
            .ResolvedToml;

    private IReadOnlyList<RecordedMotion> Reopen(string saved, bool warned)
    {
        var inputs = new Inputs();
        StudyFile file = StudyFile.Read(inputs, scratch.Write("saved.toml", saved), [], new ReadContext { IsOfSavedRun = true });
        Assert.Equal(warned, inputs.Warnings.Exists(warning => warning.StartsWith("This saved study", StringComparison.Ordinal)));
        return file.Study.Cases[0].Motions.Records;
    }
}
