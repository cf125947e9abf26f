using System.CommandLine;
using SdofSuite.Fragility.Capacities;
using SdofSuite.IO;
using SdofSuite.IO.Fitting;
using SdofSuite.IO.Text;

namespace SdofSuite.Cli.Commands.Fit;

internal sealed class CapacitiesCommand : LaboratoryCommand
{
    private readonly SpecimenFlags specimens;
    private readonly Option<string> upper;

    public CapacitiesCommand() : base(
        "capacities",
        "Fit lognormal, gamma, Weibull and beta distributions to the column capacity, test them, and compare groups.",
        "fit capacities examples/capacities.csv --capacity-column drift --repairs gulec --method 2",
        "Table of the demands at which specimens reached damage. Optional columns: group, state, specimen, censored.")
    {
        specimens = new SpecimenFlags(this);
        upper = Flag("--upper", "value", "The top of the beta distribution's range, in the unit of the capacities; twice the largest by default.");
    }

    protected override string LeadingColumn => "capacity";

    protected override (string Intensity, string Unit, NamedCapacities[] Sets) Read(FitRequest request, CapacityOptions options)
    {
        IdaHeadings.RefuseIfWide(request.Table, "capacity");
        (CapacityTable table, SpecimenSet[] sets) = specimens.Read(request, withCovariate: false);
        double largest = sets.SelectMany(set => set.Specimens).Max(row => row.Capacity.Value);
        double? top = request.Call.Value(upper) is string text ? ColumnUnit.Parse(upper.Name, text, table.Unit) : null;
        if (top <= largest)
        {
            throw new InputException(
                upper.Name, $"{Numbers.Brief(top.Value)} is not above the largest capacity, {Numbers.Brief(largest)}. Give a larger value.");
        }

        Lilliefors.Prepare(sets.Where(set => set.Specimens.All(row => !row.Capacity.Censored)).Select(set => set.Specimens.Count));
        NamedCapacities[] fits = request.FitEach(sets, set =>
            new NamedCapacities(set.Group, set.Name, CapacityFit.Of([.. set.Specimens.Select(row => row.Capacity)], options with { Upper = top })));
        if (top is not null && fits.All(set => set.Fit.Curve is null))
        {
            request.Call.Warn($"{upper.Name} changes nothing: no distribution could be fitted.");
        }

        return (table.Name, table.Unit, fits);
    }
}
