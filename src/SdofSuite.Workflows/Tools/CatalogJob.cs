using SdofSuite.IO.Curves;
using SdofSuite.IO.Exports;
using SdofSuite.Loss;
using SdofSuite.Reports.Figures;
using SdofSuite.Reports.Html;

namespace SdofSuite.Workflows.Tools;

/// <inheritdoc cref="BuiltIn.Catalog"/>
internal sealed record CatalogJob(IReadOnlyList<string> Asked, Amount? Drift) : Job<JobResult>
{
    private protected override JobResult Execute(JobContext context)
    {
        CatalogEntry[] entries = Asked.Count == 0
            ? [.. Catalog.Entries]
            : [.. Asked.Select(name => InputException.At("catalog", () => Catalog.Find(name))).Distinct()];
        double[] drifts = Drift is null ? [] : ReadDrifts(context, Drift.Text);
        (CatalogEntry Entry, LossAssessment Damage)[] shown =
            [.. entries.Select(entry => (entry, LossAssessment.Of(CurveSources.FromCatalog(entry), drifts, null)))];
        context.Warn(SetWarnings.Gather(shown, item => item.Entry.Name, item =>
        [
            drifts.Any(at => item.Damage.Set.Exceedances(at).Zip(item.Damage.Set.Curves(at)).Any(pair => pair.First > pair.Second + 5e-5))
                ? "the curves have crossed at this drift. The milder is raised to the more severe, so that no probability is negative."
                : null,
        ]));
        bool onlyLists = Asked.Count == 0 && drifts.Length == 0;
        return new JobResult(new Presentation(
            () => new JsonObject { ["entries"] = JsonOutput.List(shown, item => Json(item.Entry, item.Damage)) },
            onlyLists ? page => page.Table(Listing(entries)) : page => Print(page, shown))
        {
            Write = (_, output) => Write(output, shown, drifts),
        });
    }

    private static double[] ReadDrifts(JobContext context, string list)
    {
        const string Flag = "--drift";
        context.Warn(ValueList.BareDoubt(Flag, ValueList.Written(list), "a fraction, in which 0.01 is 1%"));
        return ValueList.Parse(Flag, list, text => InputException.At(Flag, () => Catalog.Drift.Parse(text)));
    }

    private static void Print(TextPage page, (CatalogEntry Entry, LossAssessment Damage)[] shown)
    {
        foreach ((CatalogEntry entry, LossAssessment damage) in shown)
        {
            page.Line($"{entry.Name}: {entry.Description}. {entry.Source}.");
            foreach (TextTable table in Tables(entry, damage))
            {
                page.Table(table);
                page.Line();
            }
        }
    }

    private static TextTable Listing(CatalogEntry[] entries) => new(
        ["Name", "Component", "Median drifts (%)", "Source"],
        entries.Select(entry => new[]
        {
            entry.Name, entry.Description, string.Join(", ", entry.States.Select(state => Format.Number(100 * state.MedianDrift))), entry.Source,
        }));

    private static IEnumerable<TextTable> Tables(CatalogEntry entry, LossAssessment damage) => new[]
    {
        new TextTable(
            ["State", "Median drift", "Beta", "Damage", "Repair"],
            entry.States.Select(state => new[] { state.Name, LossSummary.Percent(state.MedianDrift), Format.Number(state.Beta), state.Damage, state.Repair })),
        new TextTable(
            ["State", "Repair quantity", "Amount", "As published"],
            entry.States.SelectMany(
                state => state.Quantities.Select(work => new[] { state.Name, work.Item, $"{Format.Number(work.Amount)} {work.Unit}", work.Published }))),
        new TextTable(
            ["Drift", "State", "P(this or worse)", "P(this state)"],
            damage.Matrix.SelectMany(row => row.States.Select((probability, state) => new[]
            {
                LossSummary.Percent(row.Intensity), state == 0 ? "none" : entry.States[state - 1].Name,
                Format.Fixed(state == 0 ? 1 : row.Exceedances[state - 1], 4), Format.Fixed(probability, 4),
            }))),
    }.Where(table => table.Rows.Any());

    private static void Write(OutputFolder output, (CatalogEntry Entry, LossAssessment Damage)[] shown, double[] drifts)
    {
        FragilitySet[] sets = [.. shown.Select(item => item.Damage.Set)];
        Figure[] comparisons = sets.Length <= LossFigures.MostSets ? [.. LossFigures.Overview(sets, null)] : [];
        Figure[] figures = [.. sets.Select(set => LossFigures.Curves(set.Name, set, drifts))];
        var page = new Page("Published component fragilities");
        page.Paragraph(
            "The probability of reaching a damage state is Φ(ln(drift / median) / beta), where drift is the peak storey drift in the plane of the wall.");
        page.Figures(comparisons);
        foreach (((CatalogEntry entry, LossAssessment damage), Figure figure) in shown.Zip(figures))
        {
            page.Heading($"{entry.Description} ({entry.Name})");
            page.Note(entry.Source);
            foreach (TextTable table in Tables(entry, damage))
            {
                page.Table(table);
            }

            page.Figures([figure]);
        }

        output.Write("curves.csv", CurveExport.Table(sets, []));
        output.WriteFigures([.. comparisons, .. figures]);
        output.Write("report.html", page.ToString());
    }

    private static JsonObject Json(CatalogEntry entry, LossAssessment damage) => new()
    {
        ["name"] = entry.Name,
        ["description"] = entry.Description,
        ["source"] = entry.Source,
        ["states"] = JsonOutput.List(entry.States, state => new JsonObject
        {
            ["name"] = state.Name,
            ["median"] = state.MedianDrift,
            ["beta"] = state.Beta,
            ["specimens"] = state.Specimens,
            ["damage"] = state.Damage,
            ["repair"] = state.Repair,
            ["quantities"] = JsonOutput.List(
                state.Quantities,
                work => new JsonObject { ["item"] = work.Item, ["amount"] = work.Amount, ["unit"] = work.Unit, ["published"] = work.Published }),
        }),
        ["matrix"] = JsonOutput.List(damage.Matrix, row => new JsonObject
        {
            ["drift"] = row.Intensity,
            ["exceedances"] = JsonOutput.List(row.Exceedances, value => value),
            ["probabilities"] = JsonOutput.List(row.States, value => value),
        }),
    };
}
