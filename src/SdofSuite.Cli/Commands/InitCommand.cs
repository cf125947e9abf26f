using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Results;
using SdofSuite.IO.Studies;

namespace SdofSuite.Cli.Commands;

internal sealed class InitCommand : SdofCommand
{
    private readonly Argument<string> template = new("template")
    {
        Description = string.Join("; ", Template.All.Select(entry => $"{entry.Name}: {entry.Purpose}")) + ".",
        DefaultValueFactory = _ => Template.All[0].Name,
    };

    public InitCommand() : base(
        "init", "Write a commented study.toml that runs as it stands, with the files that it needs.",
        "init sweep --out results/my-sweep", "The current folder by default.") => Add(template);

    protected override Answer Execute(Invocation call)
    {
        Template chosen = InputException.At("init", () => Template.Find(call.Value(template)));
        string folder = OutputPath(call) ?? "";
        (string Name, byte[] Content)[] files = [.. chosen.Files()];
        string[] paths = [.. files.Select(file => Path.Combine(folder, file.Name))];
        bool Differs(string path, int index) => File.Exists(path) && !File.ReadAllBytes(path).SequenceEqual(files[index].Content);
        if (!Forced(call) && paths.Where(Differs).FirstOrDefault() is string existing)
        {
            throw new InputException(existing, "this file exists. Choose another folder with --out, or set it aside with --force.");
        }

        using (var output = new OutputFolder(folder == "" ? "." : folder, force: true, call.Inputs))
        {
            Array.ForEach(files, file => output.Write(file.Name, file.Content));
            output.HandOver();
        }

        return new Answer(
            () => new JsonObject { ["template"] = chosen.Name, ["files"] = JsonOutput.List(paths, path => path) },
            terminal => Array.ForEach(paths, path => terminal.Line(path)),
            $"Next{(folder == "" ? "" : $", in {folder}")}: {chosen.NextStep}");
    }
}
