namespace SdofSuite.IO.Toml;

/// <summary>A number with no unit is SI. Beside numbers that have one, the unit has more likely been forgotten.</summary>
internal static class BareNumbers
{
    /// <summary>A number this many times beyond all its fellows is not what was meant, if their unit would put it among them.</summary>
    private const double ImplausibleRatio = 300;

    /// <summary>Within this ratio, a number is among its fellows.</summary>
    private const double PlausibleRatio = 30;

    /// <summary>Beside other keys, SI is taken without a word if it is this much nearer to them than their unit would be.</summary>
    private const double ClearRatio = 10;

    /// <summary>Neighbours are looked for among this many entries of a list, so that a long one is not read once for each entry.</summary>
    private const int Reach = 50;

    /// <summary>Warns of a doubtful number, and refuses one that is implausible.</summary>
    public static void Check(Setting setting, double number, Quantity quantity)
    {
        Neighbour[] fellows = [.. WithUnits(Fellows(setting), quantity.Dimension)];
        if (Likeliest(fellows, number, quantity) is { } fellow)
        {
            bool implausible = Gap(number, fellows) >= ImplausibleRatio && Gap(number * fellow.UnitSize, fellows) <= PlausibleRatio;
            if (implausible && setting.Context is not { IsOfSavedRun: true })
            {
                throw setting.Error($"{Taken(number, quantity)}, which is implausible beside {fellow.Text}. {Advice(number, quantity, fellow.Unit)}");
            }

            Warn(fellow);
            return;
        }

        Neighbour[] others = [.. WithUnits(Others(setting, quantity.Dimension), quantity.Dimension)];
        if (Likeliest(others, number, quantity) is { } other && Gap(number * other.UnitSize, others) < ClearRatio * Gap(number, others))
        {
            Warn(other);
        }
        else if (fellows.Length == 0 && quantity.Dimension.SiSymbol != "" && PartnerWithUnit(setting) is string partner)
        {
            WarnOfList(setting, $"{Taken(number, quantity)}, but it stands beside {Names.Quote(partner)}. Give each number of the list its unit.");
        }

        void Warn(Neighbour beside) =>
            WarnOfList(setting, $"{Taken(number, quantity)}, but it stands beside {beside.Text}. {Advice(number, quantity, beside.Unit)}");
    }

    private static string AsRead(double number, Quantity quantity) =>
        quantity.Dimension.SiSymbol == "" ? $"{Numbers.Brief(100 * number)}%" : $"{Numbers.Brief(number)} {quantity.Dimension.SiSymbol}";

    private static string Taken(double number, Quantity quantity) => $"{Numbers.Brief(number)} has no unit, so it is taken as {AsRead(number, quantity)}";

    private static string Advice(double number, Quantity quantity, string likelyUnit) =>
        $"Write \"{Numbers.Brief(number)}{(likelyUnit == "%" ? "" : " ")}{likelyUnit}\", or \"{AsRead(number, quantity)}\" if that is meant.";

    /// <summary>A list draws one warning, however many of its numbers are bare.</summary>
    private static void WarnOfList(Setting setting, string problem)
    {
        Setting list = KeyOf(setting);
        if (!list.HasBareNumber)
        {
            list.HasBareNumber = true;
            setting.Warn(problem);
        }
    }

    /// <summary>The neighbour whose unit, if it is not SI and suits the key, would put the number nearest to them all.</summary>
    private static Neighbour? Likeliest(Neighbour[] neighbours, double number, Quantity quantity) => neighbours
        .Where(neighbour => neighbour.UnitSize != 1 && quantity.Allows(number * neighbour.UnitSize))
        .MinBy(neighbour => Gap(number * neighbour.UnitSize, neighbours));

    /// <summary>The ratio to the nearest neighbour, which is at least 1.</summary>
    private static double Gap(double value, Neighbour[] neighbours) => neighbours
        .Where(neighbour => neighbour.Value != 0)
        .Select(neighbour => Math.Exp(Math.Abs(Math.Log(Math.Abs(value / neighbour.Value)))))
        .DefaultIfEmpty(1)
        .Min();

    private static IEnumerable<Neighbour> WithUnits(IEnumerable<Setting> settings, Dimension dimension) =>
        from setting in settings
        where !setting.IsDefault
        let written = setting.Value is string ? Ranges.TrySplit(setting) : null
        where written is { Unit: not "" }
        let size = dimension.SizeOf(written.Value.Unit)
        where size is not null
        select new Neighbour(TomlWriter.Inline(setting), written.Value.Unit, size.Value, written.Value.Number * size.Value);

    /// <summary>The values that measure the same thing: those of its list, its key in like tables, and the other limits.</summary>
    private static IEnumerable<Setting> Fellows(Setting setting)
    {
        if (setting.Parent is not { } parent)
        {
            return [];
        }

        if (!parent.IsTable)
        {
            return Leaves(KeyOf(setting));
        }

        if (parent.Name == "limits")
        {
            return Children(parent).SelectMany(limit => limit.IsTable ? Named(limit, "displacement") : [limit]);
        }

        if (parent.Parent is { Name: "limits", IsTable: true } limits)
        {
            return Children(limits).SelectMany(limit => limit.IsTable ? Named(limit, setting.Name) : setting.Name == "displacement" ? [limit] : []);
        }

        return parent.Parent is { IsTable: false } tables ? Children(tables).SelectMany(table => Named(table, setting.Name)) : [];
    }

    /// <summary>The value that it overrides, and the other keys of its table. Fractions are too unlike each other to compare.</summary>
    private static IEnumerable<Setting> Others(Setting setting, Dimension dimension)
    {
        Setting key = KeyOf(setting);
        IEnumerable<Setting> replaced = key.Replaced is { } before ? Leaves(before) : [];
        return key.Parent is { } table && dimension.SiSymbol != "" ? replaced.Concat(Children(table).SelectMany(Leaves)) : replaced;
    }

    /// <summary>The other number of a pair such as ["4 mm", 6], if it has a unit that is not SI.</summary>
    private static string? PartnerWithUnit(Setting setting) => setting.Parent is { Value: List<Setting> { Count: 2 } pair, Parent.IsTable: false }
        ? pair.Select(item => item.Value).OfType<string>().FirstOrDefault(text => Dimensions.Of(Quantity.UnitOf(text)) is { Size: not 1 })
        : null;

    /// <summary>The setting itself, or the outermost list that holds it.</summary>
    private static Setting KeyOf(Setting setting) => setting.Parent is { IsTable: false } list ? KeyOf(list) : setting;

    private static IEnumerable<Setting> Named(Setting table, string name) =>
        table.IsTable && table.Entries.TryGetValue(name, out Setting? found) ? [found] : [];

    private static IEnumerable<Setting> Children(Setting holder) => (holder.IsTable ? holder.Entries.Values : (IEnumerable<Setting>)holder.Value).Take(Reach);

    private static IEnumerable<Setting> Leaves(Setting setting) => setting.Value is List<Setting> ? Children(setting).SelectMany(Leaves) : [setting];

    /// <summary>A number that was written with a unit. <paramref name="Value"/> is in SI.</summary>
    private sealed record Neighbour(string Text, string Unit, double UnitSize, double Value);
}
