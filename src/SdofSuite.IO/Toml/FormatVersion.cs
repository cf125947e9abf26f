namespace SdofSuite.IO.Toml;

/// <summary>The version of study files, model files and result folders. A file that states none is version 1.</summary>
internal static class FormatVersion
{
    public const int Current = 1;

    public static readonly CountKey Key = new("format_version", 1, int.MaxValue, "{default}.")
    {
        Form = ValueForm.Whole,
        Meaning = "Of the file's format.",
        Default = 1,
        Tags = KeyTags.WholeStudy,
    };

    public static Setting Check(Setting root) => root.Get(Key) is > Current and int version
        ? throw root[Key].Error($"the file has format {version}, but this release reads up to {Current}. Update sdof.")
        : root;
}
