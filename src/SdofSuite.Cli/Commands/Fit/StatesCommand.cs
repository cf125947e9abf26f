using System.CommandLine;
using SdofSuite.IO.Fitting;

namespace SdofSuite.Cli.Commands.Fit;

internal sealed class StatesCommand : ExceedanceCommand
{
    private readonly Option<string> names;
    private readonly Option<bool> separate;

    public StatesCommand() : base(
        "states", "Fit curves with a common beta to the columns im and state (the highest reached, 0 for none).", "fit states examples/states.csv")
    {
        ColumnFlag("state");
        names = Flag("--names", "list", "Of the states from 1, as in slight,moderate,severe. The column may then hold these names, and 'none'.");
        separate = Added(new Option<bool>("--separate") { Description = "Give each state its own beta. The curves may then cross." });
    }

    protected override (OutcomeSet[] Sets, bool CommonBeta) Read(FitRequest request, OutcomeTable table)
    {
        OutcomeSet[] sets = table.States(request.Groups, request.Call.Value(names) is string list ? FitTable.Split(list) : null);
        if (request.Call.Value(separate) && sets[0].Limits.Length == 1)
        {
            request.Call.Warn($"{separate.Name} changes nothing: there is only one damage state.");
        }

        return (sets, !request.Call.Value(separate));
    }
}
