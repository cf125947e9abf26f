namespace SdofSuite.IO.Fitting;

/// <summary>The columns that tables of analyses share: the intensity, and the optional weight, motion and scenario.</summary>
internal sealed class DesignColumns(FitTable table, Measured intensity = Measured.Alone)
{
    public const double LargestCount = 1e12;

    private readonly Column? motion = table.Find("motion");
    private readonly Column? scenario = table.Find("scenario");
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<string> labels = [];

    public Column Intensity { get; } = table.Measures.WithUnit(table.Require("im"), intensity);

    public Column? Weight { get; } = table.FindWeights();

    public bool HasMotions => motion is not null;

    public double IntensityOf(Row row) => table.Positive(row, Intensity, "intensity");

    public double WeightOf(Row row) => Weight is null ? 1 : table.Table.Value(row, Weight, Quantity.Fraction(0, LargestCount));

    public int? MotionOf(Row row) => motion is null ? null : NumberOf(table.Label(row, motion));

    public int? ScenarioOf(Row row) => scenario is null ? null : NumberOf(table.Label(row, scenario));

    /// <summary>Null without a scenario column.</summary>
    public string? ScenarioLabel(int? number) => scenario is null ? null : labels[number!.Value];

    public int NumberOf(string label)
    {
        if (numbers.TryAdd(label, labels.Count))
        {
            labels.Add(label);
        }

        return numbers[label];
    }
}
