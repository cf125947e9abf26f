using System.Collections.Concurrent;
using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using SdofSuite.IO;
using SdofSuite.IO.Text;
using SdofSuite.IO.Units;

namespace SdofSuite.Cli;

/// <summary>One run of a command: its flags, read with their units and ranges, and the files that it opens.</summary>
internal sealed class Invocation(ParseResult parsed, Inputs inputs, Terminal terminal, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<Option, bool> consulted = [];

    public Inputs Inputs => inputs;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public T Value<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public T? Value<T>(Option<T> option)
    {
        Accept(option);
        return parsed.GetValue(option);
    }

    /// <summary>Keeps flags out of <see cref="IdleFlags"/> although their values are not needed.</summary>
    public void Accept(params IEnumerable<Option> options)
    {
        foreach (Option option in options)
        {
            consulted[option] = true;
        }
    }

    /// <summary>The flags that were given, but that the command has not looked at.</summary>
    public IEnumerable<Option> IdleFlags() => parsed.CommandResult.Children.OfType<OptionResult>()
        .Where(given => !given.Implicit && !consulted.ContainsKey(given.Option))
        .Select(given => given.Option);

    /// <summary>In SI; null if the flag is absent.</summary>
    public double? Quantity(Option<string> option, Quantity quantity) => Parsed(option, quantity.Parse);

    public long? Whole(Option<string> option, long lowest, long highest) => Value(option) is not string text ? null
        : long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value) && value >= lowest && value <= highest ? value
        : throw new InputException(option.Name, $"{Names.Quote(text)} is not a whole number from {lowest} to {highest}. Give one.");

    public int? Count(Option<string> option, int highest) => (int?)Whole(option, 1, highest);

    public T? Choice<T>(Option<string> option) where T : struct, Enum => Parsed(option, Names.Parse<T>);

    /// <summary>Null if the flag is absent. The flag is blamed for any argument that <paramref name="parse"/> rejects.</summary>
    public T? Parsed<T>(Option<string> option, Func<string, T> parse) where T : struct =>
        Value(option) is string text ? InputException.At(option.Name, () => parse(text)) : null;

    /// <summary>Shows the progress of work that turns out to be slow. Each report of it is also where a signal stops it.</summary>
    public T WithProgress<T>(string task, long total, Func<Action<long>, T> work)
    {
        T? result = default;
        terminal.WithProgressIfSlow(task, total, progress => result = work(count =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress(count);
        }));
        return result!;
    }

    /// <inheritdoc cref="WithProgress{T}"/>
    public void WithProgress(string task, long total, Action<Action<long>> work) => WithProgress(task, total, progress =>
    {
        work(progress);
        return true;
    });

    public void Warn(string warning) => Inputs.Warnings.Add(warning);

    /// <summary>A bare number is SI, which is seldom what is meant by one for a quantity that people read in g or percent.</summary>
    public void WarnIfBare(Option<string> flag, string text, string siUnit, (string Name, double Size) usual)
    {
        string warning = $"{flag.Name} has a number with no unit, which is taken as {(siUnit == "fraction" ? "a fraction" : siUnit)}, not {usual.Name}.";
        if (Numbers.TryParse(text.Trim(), out double number) && number != 0 && usual.Size != 1 && !Inputs.Warnings.Contains(warning))
        {
            Warn(warning);
        }
    }
}
