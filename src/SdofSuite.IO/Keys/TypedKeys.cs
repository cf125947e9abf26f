namespace SdofSuite.IO.Keys;

/// <summary>A key whose value is read and checked by its declaration alone.</summary>
internal abstract record Key<T>(string Name, ValueForm Form, string Hint) : Key(Name, Form, Hint)
{
    public abstract T Read(Setting setting);
}

/// <summary>A quantity, which is read in SI.</summary>
internal sealed record NumberKey(string Name, Quantity Range, string Hint) : Key<double>(Name, ValueForm.NumberIn(Range), Hint)
{
    /// <summary>A bare stress below this many Pa has surely lost its unit.</summary>
    private const double LeastBareStress = 1000;

    /// <summary>For a stress that may be absent, but whose small values are a forgotten unit.</summary>
    public bool AllowsZero { get; init; }

    /// <summary>The same key, where another value limits it.</summary>
    public NumberKey UpTo(double highest) => this with { Range = Range with { Highest = highest } };

    public override double Read(Setting setting)
    {
        if (!AllowsZero)
        {
            return setting.As(Range);
        }

        bool isZero = setting.As(Range with { Lowest = 0 }) == 0;
        return isZero ? 0 : setting.As(setting.Unit == "" ? Range with { Lowest = Math.Max(Range.Lowest, LeastBareStress) } : Range);
    }
}

/// <summary>A list of one or more quantities.</summary>
internal sealed record NumberListKey(string Name, Quantity Range, string Hint) : Key<double[]>(Name, ValueForm.ListOf(ValueForm.NumberIn(Range)), Hint)
{
    public override double[] Read(Setting setting) => [.. setting.NonEmptyItems.Select(item => item.As(Range))];
}

internal sealed record CountKey(string Name, int Lowest, int Highest, string Hint) : Key<int>(Name, ValueForm.WholeIn(Lowest, Highest), Hint)
{
    public override int Read(Setting setting) => setting.Count(Lowest, Highest);
}

internal sealed record ChoiceKey<T>(string Name, string Hint) : Key<T>(Name, ValueForm.Choice(typeof(T)), Hint) where T : struct, Enum
{
    public override T Read(Setting setting) => (T)setting.Choice(typeof(T));
}

internal sealed record TextKey(string Name, string Hint) : Key<string>(Name, ValueForm.Text, Hint)
{
    public override string Read(Setting setting) => setting.Text;
}

internal sealed record FlagKey(string Name, string Hint) : Key<bool>(Name, ValueForm.Flag, Hint)
{
    public override bool Read(Setting setting) => setting.Flag;
}

internal static class KeyReading
{
    /// <summary>The value of a key, or its default. Without a default, an absent key is a fault.</summary>
    public static T Get<T>(this Setting table, Key<T> key) => key.Read(key.In(table));

    /// <summary>Null if the key is absent.</summary>
    public static T? Find<T>(this Setting table, Key<T> key) where T : struct => table.Optional(key) is { } given ? key.Read(given) : null;

    /// <summary>Rejects every key that the table does not declare.</summary>
    public static Setting Allow(this Setting table, KeyTable keys) => table.Allow(keys.Names);

    /// <summary>Rejects keys that the table allows, but not in the form that it has.</summary>
    public static void Refuse(this Setting table, IEnumerable<string> keys, string problem)
    {
        if (keys.FirstOrDefault(table.Entries.ContainsKey) is string key)
        {
            throw table[key].Error(problem);
        }
    }
}
