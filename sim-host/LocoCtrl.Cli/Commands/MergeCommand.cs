using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Studies.Falsification;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create()
    {
        var places = new Argument<string[]>("SHARDS") { Description = "Shard files, or folders that have them at any depth.", Arity = ArgumentArity.OneOrMore };
        var output = CommonOptions.Out($"{SweepOutput.DefaultFolder}, or out/{FindingsOutput.Name}");
        return new ToolCommand("merge", "Join the shards of `sweep` or `falsify` into the results of the whole.", Run) { places, output, CommonOptions.Json() };

        ExitCode Run(Invocation call)
        {
            if (FindingsFiles.Merge(call.Get(places)) is { } findings)
            {
                using var folder = new ResultFolder(CommonOptions.Folder(call.Get(output), FindingsOutput.Name));
                FindingsFiles.Save(findings, folder);
                return FindingsOutput.Print(call, findings, folder.Folder);
            }

            SweepResult sweep = ShardFile.Merge(call.Get(places));
            using var files = new ResultFolder(SweepOutput.Folder(call.Get(output), sweep.Scenario));
            SweepFiles.Save(sweep, files);
            return SweepOutput.Print(call, sweep, files.Folder);
        }
    }
}
