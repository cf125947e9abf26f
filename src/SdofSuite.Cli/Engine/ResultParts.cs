using System.Text.Json;
using System.Text.Json.Nodes;
using SdofSuite.Dynamics;
using SdofSuite.Workflows;
using SdofSuite.Workflows.Tools;

namespace SdofSuite.Cli.Engine;

/// <summary>What can be had of a result without writing its files. A part that a result lacks is null.</summary>
internal enum ResultPart
{
    /// <summary>The object that --json prints.</summary>
    Fields,

    /// <summary>The text that the command prints.</summary>
    Summary,

    /// <summary>What it prints with --csv.</summary>
    Csv,

    /// <summary>The text of fragility.csv.</summary>
    Curves,

    /// <summary>The files of a calibration's models.</summary>
    Models,

    /// <summary>A time history or the analyses of a batch, by heading. A column is a list of texts, or the place of its array.</summary>
    Columns,

    /// <summary>The channels that were read, each with the place of its array.</summary>
    Records,
}

/// <summary>Puts the parts of a result into one answer, and gathers the arrays that follow it.</summary>
internal sealed class ResultParts
{
    public List<double[]> Arrays { get; } = [];

    public JsonObject Of(KeptResult kept, IEnumerable<ResultPart> parts) =>
        new(parts.Select(part => KeyValuePair.Create(NameOf(part), Of(kept.Result, kept.Form, part))));

    public static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static string NameOf<T>(T choice) where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());

    private static string Printed(JobResult result, PrintForm form)
    {
        using var text = new StringWriter { NewLine = "\n" };
        result.Print(text, form);
        return text.ToString();
    }

    private static JsonObject Models(params Source?[] files) =>
        new(files.OfType<Source>().Select(file => KeyValuePair.Create(file.Name, (JsonNode?)file.Text)));

    private JsonNode? Of(JobResult result, PrintForm form, ResultPart part) => (part, result) switch
    {
        (ResultPart.Fields, _) => result.ToJson(),
        (ResultPart.Summary, _) => Printed(result, form),
        (ResultPart.Csv, _) => Printed(result, PrintForm.Csv),
        (ResultPart.Curves, StudyResult { Curves.Count: > 0 } study) => study.CurveTable().Text,
        (ResultPart.Curves, FitResult fit) => fit.CurveTable().Text,
        (ResultPart.Models, CalibrateResult fit) => Models(fit.Model, fit.SingleRule, fit.Ensemble),
        (ResultPart.Columns, JobResult<DetailedResponse> analysis) => History(analysis.Value),
        (ResultPart.Columns, JobResult<IReadOnlyList<BatchAnalysis>> batch) => Analyses(batch.Value),
        (ResultPart.Records, JobResult<IReadOnlyList<ReadChannel>> read) => new JsonArray([.. read.Value.Select(Record)]),
        _ => null,
    };

    private int Send(double[] array)
    {
        Arrays.Add(array);
        return Arrays.Count - 1;
    }

    private JsonObject Record(ReadChannel channel) => new()
    {
        ["name"] = channel.Name,
        ["vertical"] = channel.Vertical,
        ["dt"] = channel.Motion.TimeStep,
        ["array"] = Send(channel.Motion.Samples.ToArray()),
    };

    private JsonObject History(DetailedResponse response)
    {
        IReadOnlyList<OscillatorState> history;
        try
        {
            history = response.WithHistory().History;
        }
        catch (ArgumentException tooLong)
        {
            throw new RefusalException(tooLong.Message);
        }

        int Column(Func<OscillatorState, double> value) => Send([.. history.Select(value)]);
        return new JsonObject
        {
            ["time [s]"] = Column(state => state.Time),
            ["ground_acceleration [m/s2]"] = Column(state => state.GroundAcceleration),
            ["displacement [m]"] = Column(state => state.Displacement),
            ["velocity [m/s]"] = Column(state => state.Velocity),
            ["force [N]"] = Column(state => state.Force),
        };
    }

    /// <summary>An analysis that diverged has no response, and NaN is how an array says that a value is missing.</summary>
    private JsonObject Analyses(IReadOnlyList<BatchAnalysis> analyses)
    {
        Dictionary<ResponseStatus, string> statuses = Enum.GetValues<ResponseStatus>().ToDictionary(status => status, NameOf);
        int Column(Func<Response, double> value) =>
            Send([.. analyses.Select(analysis => analysis.Response.Status == ResponseStatus.Diverged ? double.NaN : value(analysis.Response))]);
        return new JsonObject
        {
            ["model"] = Texts(analyses.Select(analysis => analysis.Model)),
            ["record"] = Texts(analyses.Select(analysis => analysis.Record)),
            ["scale"] = Send([.. analyses.Select(analysis => analysis.Scale)]),
            ["status"] = Texts(analyses.Select(analysis => statuses[analysis.Response.Status])),
            ["peak_displacement [m]"] = Column(response => response.PeakDisplacement),
            ["residual_displacement [m]"] = Column(response => response.ResidualDisplacement),
            ["hysteretic_energy [J]"] = Column(response => response.HystereticEnergy),
        };
    }
}
