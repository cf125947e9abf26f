using System.CommandLine;
using SdofSuite.Cli.Commands.Fit;

namespace SdofSuite.Cli.Commands;

internal sealed class FitGroupCommand : Command
{
    public FitGroupCommand() : base("fit", "Fit fragility curves to your own table.\nExample: sdof fit outcomes examples/outcomes.csv")
    {
        Add(new OutcomesCommand());
        Add(new StatesCommand());
        Add(new CloudCommand());
        Add(new IdaCommand());
        Add(new CapacitiesCommand());
        Add(new SummariesCommand());
        Add(new SurfaceCommand());
    }
}
