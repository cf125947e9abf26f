using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using SdofSuite.Dynamics;
using SdofSuite.Numerics;
using SdofSuite.Studies;

namespace SdofSuite.IO.Results;

/// <summary>One of the parts that a study is cut into; they count from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>How a run is carried out.</summary>
internal sealed record RunFacts(Kernel Kernel, int Threads, StageClock Clock)
{
    public Shard? Shard { get; init; }

    /// <summary>Of <see cref="RunManifest.Definition"/> as the run began.</summary>
    public string Fingerprint { get; init; } = "";

    public RunTools Tools(CancellationToken cancellation) => new(Kernel, Threads, Clock, cancellation);
}

/// <summary>run.json: what is needed to trust and to repeat a run.</summary>
internal static class RunManifest
{
    public const string FileName = "run.json";

    public static string Version { get; } = typeof(RunManifest).Assembly.GetName().Version!.ToString(3);

    /// <summary>Of a run by this release, from a <see cref="StudyDefinition"/>.</summary>
    public static string Definition(string study, Shard? shard) => StudyDefinition.OfRun(study, Version, shard?.ToString() ?? "none");

    /// <summary><paramref name="output"/> must hold study.toml and analyses.csv already. It is null for a result in memory.</summary>
    public static JsonObject Of(StudyPlan study, AnalysisStore store, Inputs inputs, RunFacts facts, OutputFolder? output) => new()
    {
        [FormatVersion.Key] = FormatVersion.Current,
        ["versions"] = new JsonObject { ["sdof"] = Version, ["dotnet"] = Environment.Version.ToString(), ["platform"] = RuntimeInformation.RuntimeIdentifier },
        ["title"] = study.Title,
        ["seed"] = study.Cases[0].Motions.Seed,
        ["design"] = Names.Of(study.Cases.Any(entry => entry.Design == StudyDesign.Ida) ? StudyDesign.Ida : study.Cases[0].Design),
        ["cases"] = study.Cases.Count,
        ["shard"] = facts.Shard is { } shard ? new JsonObject { ["index"] = shard.Index, ["count"] = shard.Count } : null,
        ["fingerprint"] = facts.Fingerprint,
        ["inputs"] = JsonOutput.List(inputs.Files, file => new JsonObject { ["name"] = file.Name, ["sha256"] = file.Sha256 }),
        ["outputs"] = output is null ? null : new JsonObject
        {
            [SavedRun.StudyName] = output.Sha256(SavedRun.StudyName),
            [AnalysisTable.FileName] = output.Sha256(AnalysisTable.FileName),
        },
        ["analyses"] = store.Count,
        ["integration_steps"] = store.IntegrationSteps,
        ["kernel"] = Names.Of(facts.Kernel),
        ["vector_width"] = facts.Kernel == Kernel.Scalar ? 1 : Simd.Width,
        ["threads"] = facts.Threads,
        ["seconds"] = new JsonObject(Enum.GetValues<Stage>().Select(stage =>
            KeyValuePair.Create(Names.Of(stage), (JsonNode?)Math.Round(facts.Clock.Seconds(stage), 6)))),
        ["elapsed_seconds"] = Math.Round(facts.Clock.Elapsed.TotalSeconds, 3),
        ["warnings"] = JsonOutput.List(inputs.Warnings, warning => warning),
    };

    public static JsonObject Of(PrecisionCheck check) => new()
    {
        ["target"] = check.Target.Tolerance,
        ["met"] = check.Met,
        ["realizations"] = check.Realizations,
        ["widest"] = check.Worst,
        ["curves_short"] = check.Short,
        ["limits_without_curve"] = check.WithoutCurve,
    };
}
