namespace SdofSuite.IO.Toml;

/// <summary>The version of study files, model files and result folders. A file that states none is version 1.</summary>
internal static class FormatVersion
{
    public const string Key = "format_version";
    public const int Current = 1;

    public static Setting Check(Setting root) => root.Or(Key, 1).Count(1, int.MaxValue) is > Current and int version
        ? throw root[Key].Error($"the file has format {version}, but this release reads up to {Current}. Update sdof.")
        : root;
}
