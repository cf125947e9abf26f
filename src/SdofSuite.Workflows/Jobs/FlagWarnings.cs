namespace SdofSuite.Workflows;

/// <summary>Warnings about flags that were accepted, but do nothing or not what they seem to.</summary>
internal static class FlagWarnings
{
    /// <summary>One warning for those of the <paramref name="flags"/> that were given. The reason follows "because".</summary>
    public static void WarnOfIdle(this JobContext context, string reason, params IEnumerable<Flag> flags)
    {
        string[] given = Flag.NamesGiven(flags);
        if (given.Length > 0)
        {
            context.Warn($"{string.Join(", ", given)} {(given.Length == 1 ? "has" : "have")} no effect, because {reason}.");
        }
    }

    /// <summary>A warning for each of the <paramref name="flags"/> that was given.</summary>
    public static void WarnOfUnused(this JobContext context, string reason, params IEnumerable<Flag> flags) =>
        context.Warn(Flag.NamesGiven(flags).Select(name => $"{name} is not used: {reason}."));

    public static bool HasUnit(string quantity) => Quantity.UnitOf(quantity) != "";

    /// <summary>Zero is the same in any unit.</summary>
    public static bool IsBare(string quantity) => Numbers.TryParse(quantity.Trim(), out double number) && number != 0;

    /// <summary>In "1,2,5mm" only the last is in mm.</summary>
    public static void WarnOfBareNumber(this JobContext context, string place, string[] quantities)
    {
        if (quantities.FirstOrDefault(IsBare) is string bare && quantities.FirstOrDefault(HasUnit) is string other)
        {
            string unit = Quantity.UnitOf(other);
            context.Warn($"{place}: {bare.Trim()} has no unit, so it is taken as SI, and not as {unit} like its neighbour. Give each its unit.");
        }
    }

    /// <summary>A bare number is SI, which is seldom what is meant by one for a quantity that people read in g or percent.</summary>
    public static void WarnIfBare(this JobContext context, string flag, string text, string siUnit, (string Name, double Size) usual)
    {
        if (IsBare(text) && usual.Size != 1)
        {
            string takenAs = siUnit == "fraction" ? "a fraction" : siUnit;
            context.WarnOnce($"{flag} has a number with no unit, which is taken as {takenAs}, not {usual.Name}.");
        }
    }
}
