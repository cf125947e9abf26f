using SdofSuite.IO.Studies;
using SdofSuite.Pushover;

namespace SdofSuite.IO.Structures;

/// <summary>Reads a structure's table with values that are being tried out, and are not the user's. Nothing is warned of.</summary>
internal static class StructureTrial
{
    /// <summary>With any uncertain input at its median; null if the table is refused.</summary>
    public static EquivalentSystem? Read(Setting root, string kind, Setting table)
    {
        Setting study = Setting.NewTable(root.Origin);
        study.Entries[kind] = table;
        if (root.Optional(StudyKeys.Variables) is { } variables)
        {
            study.Entries[StudyKeys.Variables] = variables.Copy();
        }

        study.Context = new ReadContext { Uncertain = new UncertainInputs(study), IsTrial = true };
        study.Context.Finish();
        try
        {
            return StructureReader.Read(kind, study[kind], new Inputs());
        }
        catch (Exception fault) when (fault is InputException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>A wall with its modulus or its period changed; null for a structure that has neither key, or whose curve does not allow it.</summary>
    public static EquivalentSystem? WithStiffness(Setting root, string kind, Setting entry, EquivalentSystem nominal, double factor)
    {
        if (kind != StudyKeys.Wall)
        {
            return null;
        }

        Setting table = entry.Copy();
        if (nominal.Modulus is double modulus)
        {
            table.Entries[WallKeys.ElasticModulus] = new Setting(factor * modulus, entry.Origin);
        }

        bool isNoTension = entry.Find(WallKeys.Curve) == CurveKind.NoTension;
        if (isNoTension)
        {
            table.Entries.Remove(WallKeys.Period);
        }
        else
        {
            double crackedPeriod = nominal.Oscillator.PeriodAt(nominal.Oscillator.CrackedRule.InitialStiffness);
            table.Entries[WallKeys.Period] = new Setting(crackedPeriod / Math.Sqrt(factor), entry.Origin);
        }

        return Read(root, kind, table);
    }
}
