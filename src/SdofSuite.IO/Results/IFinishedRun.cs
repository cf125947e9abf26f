using SdofSuite.IO.Motions;
using SdofSuite.IO.Studies;
using SdofSuite.Studies;

namespace SdofSuite.IO.Results;

/// <summary>A run whose analyses are done, so that they can be fitted again or replayed.</summary>
internal interface IFinishedRun
{
    /// <summary>Its folder, or another name for messages.</summary>
    string Name { get; }

    /// <summary>Null for a whole run.</summary>
    Shard? Shard { get; }

    /// <summary>Of the release that ran it.</summary>
    string Version { get; }

    /// <summary>Those that a program gave it. The ones from memory go into every folder that is made from it.</summary>
    IReadOnlyList<GivenRecord> Records { get; }

    /// <summary>The study as it was run, with any keys changed.</summary>
    StudyFile ReadStudy(Inputs inputs, params IEnumerable<string> overrides);

    /// <summary>Adds its analyses to <paramref name="store"/>.</summary>
    AnalysisStore ReadAnalyses(StudyPlan study, AnalysisStore store);

    /// <summary>The fault of asking a shard for curves.</summary>
    InputException OnlyAShard() => new(Name, $"this is only shard {Shard}. Join the shards with 'sdof merge' first.");
}
