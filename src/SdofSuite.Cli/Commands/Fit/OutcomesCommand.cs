using SdofSuite.IO.Fitting;

namespace SdofSuite.Cli.Commands.Fit;

internal sealed class OutcomesCommand : ExceedanceCommand
{
    public OutcomesCommand() : base(
        "outcomes",
        "Fit a curve to the columns im and exceeded (0 or 1), or im, trials and exceedances. The median keeps the unit of im.",
        "fit outcomes examples/outcomes.csv")
    {
        ColumnFlag("trials");
        foreach (string column in (string[])["exceeded", "exceedances", "probability"])
        {
            ColumnFlag(column, $"If the column '{column}' has another name. Several, separated by commas, give a curve each.");
        }
    }

    protected override (OutcomeSet[] Sets, bool CommonBeta) Read(FitRequest request, OutcomeTable table)
    {
        IdaHeadings.RefuseIfWide(request.Table, "exceeded", "exceedances", "probability");
        return (table.Outcomes(request.Groups), false);
    }
}
