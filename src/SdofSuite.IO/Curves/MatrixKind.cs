using System.Text.RegularExpressions;

namespace SdofSuite.IO.Curves;

/// <summary>The probabilities in one row of a matrix, mildest state first. <paramref name="Undamaged"/> is null if the matrix has no such column.</summary>
internal sealed record ProbabilityRow(int Line, double[] Damaged, double? Undamaged)
{
    /// <summary>How far the rounding of a printed row can take its sum from 1.</summary>
    public const double Rounding = 0.0201;

    public double Sum => Damaged.Sum() + (Undamaged ?? 0);

    public bool IsWhole => Math.Abs(Sum - 1) <= Rounding;

    public bool FitsStates => Undamaged is null ? Sum <= 1 + Rounding : IsWhole;

    /// <summary>Whether a worse state is clearly likelier than the one before it, as no exceedance can be.</summary>
    public bool Rises => Damaged.Zip(Damaged.Skip(1)).Any(pair => pair.Second > pair.First + Rounding);

    /// <summary>Beside exceedances, no damage is either always reached or what the mildest state leaves.</summary>
    public bool UndamagedFitsExceedances => Undamaged is not double none || none == 1 || Math.Abs(none + Damaged[0] - 1) <= Rounding;
}

/// <summary>Tells a matrix of the probabilities of states from one of exceedances: by the flag, by its headings or title, or else by its numbers.</summary>
internal static partial class MatrixKind
{
    public const string Flag = "--probabilities";

    public static ProbabilityKind Of(Table table, IReadOnlyList<StateColumn> states, IReadOnlyList<ProbabilityRow> rows, ProbabilityKind? asked)
    {
        TextFile file = table.File;
        ProbabilityKind? titled = states.Any(state => state.Kind is not null) ? null : Titled(table, rows, asked);
        ProbabilityKind kind = Stated(file, states, asked) ?? titled ?? Inferred(file, rows);
        if (kind == ProbabilityKind.State && rows.FirstOrDefault(row => !row.FitsStates) is { } unbalanced)
        {
            throw new InputException(
                file.Place(unbalanced.Line),
                $"the probabilities sum to {Numbers.Brief(unbalanced.Sum)}, but those of being in each state sum to 1. "
                    + $"Correct the row, or give {Flag} exceedance if they are of reaching each.");
        }

        if (kind == ProbabilityKind.Exceedance && rows.FirstOrDefault(row => !row.UndamagedFitsExceedances) is { } odd)
        {
            throw new InputException(
                file.Place(odd.Line), "beside exceedances, the probability of no damage must be 1, or 1 less that of the mildest state. Correct the row.");
        }

        return kind;
    }

    private static ProbabilityKind? Stated(TextFile file, IReadOnlyList<StateColumn> states, ProbabilityKind? asked)
    {
        StateColumn[] telling = [.. states.Where(state => state.Kind is not null).DistinctBy(state => state.Kind)];
        return telling switch
        {
            [] => asked,
            [var only] when asked is null || asked == only.Kind => only.Kind,
            [var only] => throw new InputException(
                file.Name,
                $"the heading {Names.Quote(only.Column.Heading)} contradicts {Flag} {Names.Of(asked!.Value)}. Drop the flag, or rename the columns."),
            _ => throw new InputException(
                file.Name,
                $"{Names.Quote(telling[0].Column.Heading)} and {Names.Quote(telling[1].Column.Heading)} are different kinds of probability. Keep one kind."),
        };
    }

    /// <summary>A title that speaks of exceedance counts only if the numbers can be exceedances.</summary>
    private static ProbabilityKind? Titled(Table table, IReadOnlyList<ProbabilityRow> rows, ProbabilityKind? asked)
    {
        if (table.Titles.FirstOrDefault(ExceedanceTitle().IsMatch) is not string title || rows.Any(row => row.Rises || !row.UndamagedFitsExceedances))
        {
            return null;
        }

        return asked != ProbabilityKind.State ? ProbabilityKind.Exceedance : throw new InputException(
            table.File.Name, $"the title {Names.Quote(title.Trim())} contradicts {Flag} state. Drop the flag, or correct the title.");
    }

    private static ProbabilityKind Inferred(TextFile file, IReadOnlyList<ProbabilityRow> rows)
    {
        ProbabilityRow? notStates = rows.FirstOrDefault(row => !row.FitsStates);
        ProbabilityRow? notExceedances = rows.FirstOrDefault(row => row.Rises || !row.UndamagedFitsExceedances);
        if (notStates is null)
        {
            bool areWhole = rows.All(row => row.IsWhole) && (rows.Count > 1 || rows[0].Undamaged is not null);
            bool kindsDiffer = rows.Any(row => row.Damaged.Skip(1).Any(probability => probability > 0));
            if (notExceedances is null && kindsDiffer && !areWhole)
            {
                file.Warnings.Add($"{file.Name}: nothing shows whether these are the probabilities of being in each state or of exceeding it, "
                    + $"and the first is assumed. Say which with {Flag} state or {Flag} exceedance.");
            }

            return ProbabilityKind.State;
        }

        string sum = Numbers.Brief(notStates.Sum);
        if (notExceedances is not null)
        {
            throw new InputException(
                file.Place(notStates.Line),
                $"the probabilities sum to {sum}, so they are not of being in each state, and those of line {notExceedances.Line} do not fall with "
                    + $"severity as exceedances do. Correct them, list the states mildest first, or give {Flag} exceedance for curves that cross.");
        }

        file.Notes.Add($"{file.Name}: read as probabilities of exceedance, since those of line {notStates.Line} sum to {sum}.");
        return ProbabilityKind.Exceedance;
    }

    /// <summary>One that goes on to a number of years is about the hazard, and one that derives the table from exceedances is about its source.</summary>
    [GeneratedRegex(@"^(?!.*(years?|yrs?|from|being in)\b).*(probabilit(y|ies) of exceed|exceed[ae]nce probabilit)", RegexOptions.IgnoreCase)]
    private static partial Regex ExceedanceTitle();
}
