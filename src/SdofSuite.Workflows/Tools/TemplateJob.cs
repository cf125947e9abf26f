using SdofSuite.IO.Studies;

namespace SdofSuite.Workflows.Tools;

/// <inheritdoc cref="BuiltIn.Template"/>
internal sealed record TemplateJob(string Name) : Job<JobResult>
{
    private protected override bool WritesWithoutFolder => true;

    private protected override JobResult Execute(JobContext context)
    {
        Template chosen = InputException.At("init", () => Template.Find(Name));
        string folder = Folder ?? "";
        (string Name, byte[] Content)[] files = [.. chosen.Files()];
        string[] paths = [.. files.Select(file => Path.Combine(folder, file.Name))];
        bool Differs(string path, int index) => File.Exists(path) && !File.ReadAllBytes(path).SequenceEqual(files[index].Content);
        if (!Force && paths.Where(Differs).FirstOrDefault() is string existing)
        {
            throw new InputException(existing, "this file exists. Choose another folder with --out, or set it aside with --force.");
        }

        using (var output = new OutputFolder(folder == "" ? "." : folder, force: true, context.Inputs))
        {
            Array.ForEach(files, file => output.Write(file.Name, file.Content));
            output.HandOver();
        }

        return new JobResult(new Presentation(
            () => new JsonObject { ["template"] = chosen.Name, ["files"] = JsonOutput.List(paths, path => path) },
            page => Array.ForEach(paths, path => page.Line(path)))
        {
            Remark = $"Next{(folder == "" ? "" : $", in {folder}")}: {chosen.NextStep}",
        });
    }
}
