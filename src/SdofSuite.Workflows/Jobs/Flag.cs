using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace SdofSuite.Workflows;

/// <summary>A property of a job under the name that messages give it, with its value as it would be typed; null if it is not given.</summary>
internal readonly record struct Flag(string Name, string? Text)
{
    public bool IsGiven => Text is not null;

    /// <summary>The flag of a property: <c>Given(SkipLines)</c> is --skip-lines.</summary>
    public static Flag Given(string? value, [CallerArgumentExpression(nameof(value))] string property = "") =>
        new($"--{JsonNamingPolicy.KebabCaseLower.ConvertName(property.Split('.')[^1])}", value);

    /// <inheritdoc cref="Given(string, string)"/>
    public static Flag Given(Amount? value, [CallerArgumentExpression(nameof(value))] string property = "") => Given(value?.Text, property);

    /// <inheritdoc cref="Given(string, string)"/>
    public static Flag Given(bool value, [CallerArgumentExpression(nameof(value))] string property = "") => Given(value ? "" : null, property);

    /// <summary>The names of those that were given.</summary>
    public static string[] NamesGiven(params IEnumerable<Flag> flags) => [.. flags.Where(flag => flag.IsGiven).Select(flag => flag.Name)];

    /// <summary>In SI.</summary>
    public double? As(Quantity quantity) => Parsed(quantity.Parse);

    public long? Whole(long lowest, long highest)
    {
        if (Text is null)
        {
            return null;
        }

        bool isWhole = long.TryParse(Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value);
        return isWhole && value >= lowest && value <= highest
            ? value
            : throw new InputException(Name, $"{Names.Quote(Text)} is not a whole number from {lowest} to {highest}. Give one.");
    }

    public int? Count(int highest) => (int?)Whole(1, highest);

    public T? Choice<T>() where T : struct, Enum => Parsed(Names.Parse<T>);

    /// <summary>The flag is blamed for any argument that <paramref name="parse"/> rejects.</summary>
    public T? Parsed<T>(Func<string, T> parse) where T : struct => Text is string text ? InputException.At(Name, () => parse(text)) : null;
}
