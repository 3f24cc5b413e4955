using System.CommandLine;
using NormCloud.Core.Results;
using NormCloud.Formats;

namespace NormCloud.Cli.Output;

/// <summary>The options of every command that ends with a result, and their effect.</summary>
internal sealed class ResultOutput
{
    private readonly Option<bool> json = Terminal.JsonOption();
    private readonly Option<bool> reasons = new("--reasons") { Description = "List every norm with its outcome and the reason." };
    private readonly OutputFiles files = new("Write the result to a .json, .csv or .xlsx file. Repeatable.", ".json", ".csv", ".xlsx");

    /// <summary>Adds itself to the command.</summary>
    public ResultOutput(Command command)
    {
        command.Add(json);
        command.Add(files.Option);
        command.Add(reasons);
    }

    public bool IsJson(ParseResult parsed) => parsed.GetValue(json);

    /// <summary>Prints first, so that a file that cannot be written does not cost the answer.</summary>
    public void Write(ParseResult parsed, Result result)
    {
        if (IsJson(parsed))
        {
            Terminal.PrintJson(result);
        }
        else
        {
            Terminal.Print(Summary.Of(result, parsed.GetValue(reasons)));
            Terminal.Report("warning", result.Warnings);
        }

        files.Write(parsed, (extension, stream) =>
        {
            Action<Result, Stream> write = extension switch
            {
                ".csv" => ResultExport.WriteCsv,
                ".xlsx" => ResultExport.WriteXlsx,
                _ => Terminal.WriteJson,
            };
            write(result, stream);
        });
    }
}
