using System.CommandLine;
using System.Text.Json.Nodes;
using SdofSuite.IO;
using SdofSuite.IO.Results;
using SdofSuite.IO.Tables;
using SdofSuite.IO.Text;
using SdofSuite.Reports.Figures;

namespace SdofSuite.Cli.Commands;

/// <summary>What every command shares: --json, --out, --force, the flags for tables, and the printing of warnings.</summary>
internal abstract class SdofCommand : Command
{
    private const int MostNotes = 5;

    private readonly Option<bool> json = new("--json") { Description = "Print one JSON object, in SI units." };
    private readonly Option<bool> force = new("--force") { Description = "Replace earlier results in the output folder. Files of yours are set aside." };
    private readonly Option<string> folder;
    private readonly Option<string> separator =
        new("--separator") { HelpName = "name", Description = "Of a table that leaves it in doubt: comma, semicolon, tab, space or bar." };
    private readonly Option<string> decimalMark =
        new("--decimal") { HelpName = "point|comma", Description = "Decimal mark of such a table; the other then marks thousands." };
    private readonly Option<string> sheet = new("--sheet") { HelpName = "name", Description = "Sheet of an .xlsx workbook, by name or by number from 1." };
    private readonly Option<string> encoding =
        new("--encoding") { HelpName = "code page", Description = "Of text files that are not Unicode, as in cp1251, cp932 or gbk." };

    protected SdofCommand(string name, string description, string example, string written) : base(name, $"{description}\nExample: sdof {example}")
    {
        folder = Flag("--out", "dir", written);
        Add(force);
        Add(json);
        Add(separator);
        Add(decimalMark);
        Add(sheet);
        Add(encoding);
    }

    /// <summary>Runs the command, and prints its result, its notes and its warnings.</summary>
    public void Respond(Invocation call)
    {
        Terminal terminal = call.Terminal;
        bool asJson = PrintsJson(call);
        ReadFileFlags(call);
        Answer answer = Execute(call);
        JsonObject? fields = asJson ? answer.Json() : null;
        terminal.HasResult = true;
        if (fields is null)
        {
            answer.Print(terminal);
        }

        WarnOfIdleFlags(call);
        if (fields is not null)
        {
            fields["warnings"] = JsonOutput.List(call.Inputs.Warnings, warning => warning);
            terminal.Output.Write(JsonOutput.Text(fields));
        }

        string[] notes = [.. call.Inputs.Notes.Distinct()];
        foreach (string note in notes.Length > MostNotes ? [.. notes[..MostNotes], $"and the like for {notes.Length - MostNotes} more files."] : notes)
        {
            terminal.Message($"note: {note}");
        }

        foreach (string warning in call.Inputs.Warnings)
        {
            terminal.Message($"warning: {warning}");
        }

        if (answer.Closing is string closing)
        {
            terminal.Message(closing);
        }
    }

    protected static void Save(OutputFolder output, IEnumerable<Figure> figures)
    {
        foreach (Figure figure in figures)
        {
            output.Write($"figures/{figure.Name}.png", figure.Png);
            output.Write($"figures/{figure.Name}.svg", figure.Svg);
            IEnumerable<object?[]> rows = figure.Points.Select((point, i) => new object?[]
            {
                point.Series, point.Mark, Numbers.Tidy(point.X, 8), Numbers.Tidy(point.Y, 8), i == 0 ? figure.XLabel : null, i == 0 ? figure.YLabel : null,
            });
            output.Write($"figures/{figure.Name}.csv", writer => CsvOutput.Write(writer, "series,mark,x,y,x_axis,y_axis", rows));
        }
    }

    protected abstract Answer Execute(Invocation call);

    /// <summary>Adds a flag that is read as text, so that its unit and range are checked with our own messages.</summary>
    protected Option<string> Flag(string name, string valueName, string description) =>
        Added(new Option<string>(name) { HelpName = valueName, Description = description });

    protected Option<T> Added<T>(Option<T> option)
    {
        Add(option);
        return option;
    }

    protected Argument<string> Positional(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        Add(argument);
        return argument;
    }

    protected OutputFolder OpenOutput(Invocation call, string fallback, params string[] expectedFiles) =>
        new(call.Value(folder) ?? fallback, call.Value(force), call.Inputs, expectedFiles);

    protected string? OutputPath(Invocation call) => call.Value(folder);

    protected bool PrintsJson(Invocation call) => call.Value(json);

    protected bool Forced(Invocation call) => call.Value(force);

    protected bool WritesFiles(Invocation call) => call.Value(folder) is not null;

    /// <summary>Does nothing without --out.</summary>
    protected void WriteIfAsked(Invocation call, Action<OutputFolder> write)
    {
        if (call.Value(folder) is string path)
        {
            using OutputFolder output = OpenOutput(call, path);
            write(output);
            Commit(call, output);
            call.Terminal.Message($"Wrote {path}");
        }
    }

    /// <summary>The last moment at which a signal leaves the folder as it was.</summary>
    protected static void Commit(Invocation call, OutputFolder output)
    {
        call.Cancellation.ThrowIfCancellationRequested();
        output.Commit();
        call.Terminal.WhatWasKept = $"The results are in {output.Location}.";
    }

    /// <summary>A dry run takes the flags of the run that it stands for.</summary>
    protected void AcceptOutputFlags(Invocation call) => call.Accept(folder, force);

    private void ReadFileFlags(Invocation call)
    {
        call.Inputs.Tables = new TableOptions(
            call.Parsed(separator, TableOptions.ParseSeparator), call.Parsed(decimalMark, TableOptions.ParseDecimal), call.Value(sheet));
        if (call.Value(encoding) is string name)
        {
            call.Inputs.Decoder.Given = InputException.At(encoding.Name, () => CodePages.Parse(name));
        }
    }

    private void WarnOfIdleFlags(Invocation call)
    {
        foreach (Option flag in call.IdleFlags())
        {
            call.Warn(flag == force && !WritesFiles(call)
                ? "--force has no effect without --out, since nothing is written."
                : $"{flag.Name} has no effect with this input and these flags.");
        }

        (Option<string> Flag, bool Used, string Reason)[] fileFlags =
        [
            (separator, call.Inputs.HasReadTextTable, "no text file of yours was read as a table"),
            (decimalMark, call.Inputs.HasReadTextTable || call.Inputs.HasReadWorkbook, "no file of yours was read as a table"),
            (sheet, call.Inputs.HasReadWorkbook, "no .xlsx workbook was read"),
            (encoding, call.Inputs.Decoder.UsedGiven, "no file was read that is not Unicode"),
        ];
        foreach ((Option<string> flag, _, string reason) in fileFlags.Where(entry => !entry.Used && call.Value(entry.Flag) is not null))
        {
            call.Warn($"{flag.Name} has no effect, because {reason}.");
        }
    }

    /// <summary>A command's result in its two forms, and a last message.</summary>
    protected sealed record Answer(Func<JsonObject> Json, Action<Terminal> Print, string? Closing = null);
}
