using System.CommandLine;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;

namespace SdofSuite.Cli.Commands;

/// <summary>Warnings about flags that were accepted, but do nothing or not what they seem to.</summary>
internal static class IdleFlags
{
    /// <summary>Names those of the <paramref name="options"/> that were given. The <paramref name="reason"/> follows "because".</summary>
    public static void Warn(Invocation call, string reason, params Option[] options)
    {
        string[] given = [.. options.Where(option => IsGiven(call, option)).Select(option => option.Name)];
        if (given.Length > 0)
        {
            call.Warn($"{string.Join(", ", given)} {(given.Length == 1 ? "has" : "have")} no effect, because {reason}.");
        }
    }

    public static bool HasUnit(string quantity) => Quantity.UnitOf(quantity) != "";

    /// <summary>Zero is the same in any unit.</summary>
    public static bool IsBare(string quantity) => Numbers.TryParse(quantity.Trim(), out double number) && number != 0;

    /// <summary>In "1,2,5mm" only the last is in mm.</summary>
    public static void WarnOfBareNumber(Invocation call, string place, string[] quantities)
    {
        if (quantities.FirstOrDefault(IsBare) is string bare && quantities.FirstOrDefault(HasUnit) is string other)
        {
            call.Warn($"{place}: {bare.Trim()} has no unit, so it is taken as SI, and not as {Quantity.UnitOf(other)} like its neighbour. Give each its unit.");
        }
    }

    private static bool IsGiven(Invocation call, Option option) => option switch
    {
        Option<bool> flag => call.Value(flag),
        Option<string> text => call.Value(text) is not null,
        Option<string[]> texts => call.Value(texts) is [_, ..],
        _ => throw new ArgumentException($"{option.Name} is of a type that no flag has."),
    };
}
