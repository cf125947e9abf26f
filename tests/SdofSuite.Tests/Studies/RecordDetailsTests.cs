using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Studies;
using SdofSuite.Signals;
using SdofSuite.Studies;
using SdofSuite.Tests.Support;

namespace SdofSuite.Tests.Studies;

/// <summary>Tables that give a folder's records their steps and factors, and the keys of a record list that change nothing.</summary>
public sealed class RecordDetailsTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static string Plain => Repository.Case("record-details/study.toml");

    private static string Peer => Repository.Case("record-details/nga.toml");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(null)]
    [InlineData("Record;Time step [ms]\nTWO;20\nONE;5\n")]
    [InlineData("H1,H2,GM_dt\nelsewhere,gm/one.txt,0.005\ntwo.txt,,0.02\n")]
    public void ATablesStepsReachTheRecordsThatItNames(string? table)
    {
        (IReadOnlyList<RecordedMotion> records, string warnings) =
            table is null ? Read(Plain) : Read(Plain, $"motions.record_details={scratch.Write("list.csv", table)}");
        Assert.Equal([("one.txt", 0.005), ("two.txt", 0.02)], records.Select(record => (record.Name, record.Motion.TimeStep)));
        Assert.Contains("motions.dt: this is not used", warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void PeersSearchResultsGiveTheFactorAsDetailsOrAsTheList()
    {
        string results = Repository.Case("record-details/nga/_SearchResults.csv");
        Assert.All([Read(Peer), Read(Peer, $"motions.records={results}")], study =>
        {
            Close.Relative(2.5 * 0.102, study.Records.Single().Motion.Pga() / Accelerogram.StandardGravity, 1e-3);
            Assert.DoesNotContain("_SearchResults", study.Warnings, StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("id,dt\n1,0.005\n2,0.02\n", "holds the names")]
    [InlineData("file,magnitude\none.txt,6\n", "no detail")]
    [InlineData("file,dt\nthree.txt,0.02\n", "none of the files")]
    [InlineData("0.005\n0.02\n", "no headings")]
    public void ATableThatCannotBeUsedIsAnError(string table, string cause) =>
        Sdof.Run("run", Plain, "--dry-run", "--set", $"motions.record_details={scratch.Write("list.csv", table)}").AssertRefused("list.csv", cause);

    [Theory]
    [InlineData("file,scale\none.txt,2\n", "no row for these records, so they get no scale from it: two.txt")]
    [InlineData("file,scale\none.txt,2\ntwo.txt,2\none.txt,3\n", "line 4: the scale given here for one.txt is not used")]
    [InlineData("file,scale,Einheit\none.txt,2,gal\ntwo.txt,2,gal\n", "not used: 'Einheit'")]
    public void WhatATableLeavesOutOrRepeatsIsNamed(string table, string part) =>
        Assert.Contains(part, Read(Plain, $"motions.record_details={scratch.Write("list.csv", table)}").Warnings, StringComparison.Ordinal);

    [Theory]
    [InlineData("motions.layout=rows", "motions.layout is not used")]
    [InlineData("motions.skip_lines=4", "motions.skip_lines is not used")]
    [InlineData("motions.processing.scale_to='pga=0.3g'", "scale factors change no result")]
    [InlineData("motions.scaling={ intensity = 'pga', levels = ['0.1 g'] }", "scale factors change no result")]
    public void AKeyThatChangesNothingIsNamed(string assignment, string part) =>
        Assert.Contains(part, Read(Peer, assignment).Warnings, StringComparison.Ordinal);

    [Fact]
    public void AStudySkipsTheLinesThatItIsToldTo()
    {
        string record = scratch.Write("odd.txt", "7 8 9\n5\n0\n0.1\n-0.2\n0\n");
        string entry = $"motions.records={{ file = '{record}', skip_lines = 2 }}";
        Assert.Equal(4, Read(Plain, entry, "motions.record_details={ file = 'odd', scale = 2 }").Records.Single().Motion.Count);
    }

    [Theory]
    [InlineData("record --layout rows", "--layout is not used")]
    [InlineData("record --skip-unreadable", "--skip-unreadable is not used")]
    [InlineData("record --csv", "--csv is not used")]
    [InlineData("convert --skip-lines 4", "--skip-lines is not used")]
    [InlineData("convert --to at2", "--to is not used")]
    [InlineData("convert --scale 2 --scale-to pga=0.3g", "--scale changes no result")]
    [InlineData("spectrum --fourier --damping 2%", "--damping is not used")]
    [InlineData("site class-c --method linear --strain-ratio 0.5", "--strain-ratio is not used")]
    [InlineData("floor --storeys 2 --period 0.3 --layout rows", "--layout is not used")]
    public void AFlagThatChangesNothingIsNamed(string command, string part)
    {
        JsonNode result = Sdof.Json([.. command.Split(' '), Repository.Case("soil-table/rec.AT2")]);
        Assert.Contains(part, (string)Assert.Single(result["warnings"]!.AsArray())!, StringComparison.Ordinal);
    }

    private static (IReadOnlyList<RecordedMotion> Records, string Warnings) Read(string study, params string[] overrides)
    {
        var inputs = new Inputs();
        return (StudyFile.Read(inputs, study, overrides).Study.Cases[0].Motions.Records, string.Join('\n', inputs.Warnings));
    }
}
