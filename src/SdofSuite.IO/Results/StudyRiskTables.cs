using SdofSuite.Studies;

namespace SdofSuite.IO.Results;

/// <summary>The rows of a study's risk.csv and sensitivity.csv, which are also those of its JSON.</summary>
internal sealed class StudyRiskTables(StudyPlan study, StudyRisk risk)
{
    public FieldList[] Rates => [..
        from row in risk.Rows
        from limit in row.Limits
        select Named(row, RiskFields.Of(limit, row.Case.Case.Confidence))];

    public FieldList[] Swings => [.. risk.Swings.Select(swing => Named(swing.Option,
    [
        ("limit_state", swing.Option.Deciding.Limit),
        ("input", swing.Input.Key),
        ("low_factor", swing.Input.Low),
        ("high_factor", swing.Input.High),
        ("annual_rate", swing.Rate),
        ("annual_rate_at_low", swing.AtLow),
        ("annual_rate_at_high", swing.AtHigh),
    ]))];

    public void Write(OutputFolder output)
    {
        output.Write(RiskFields.FileName, writer => FieldList.WriteCsv(writer, Rates));
        if (Swings is [_, ..] swings)
        {
            output.Write("sensitivity.csv", writer => FieldList.WriteCsv(writer, swings));
        }
    }

    /// <summary>As in every table of a study, the place comes first and the case last.</summary>
    private FieldList Named(PlacedRisk row, FieldList fields)
    {
        StudyCase entry = row.Case.Case;
        return
        [
            ("wall", entry.Structures[row.Placement.Structure].Name),
            ("site", entry.Sites[row.Placement.Site].Name),
            ("level", StudyTables.FloorOf(entry, row.Placement)),
            .. fields,
            ("case", entry.Name),
            .. study.Parameters.Zip(entry.Values, (parameter, value) => (AnalysisTable.Heading(parameter), value.Number ?? (object?)value.Text)),
        ];
    }
}
