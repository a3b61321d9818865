using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Commands;

internal static class ListCommand
{
    public static Command Create() => new ToolCommand("list", "List the built-in scenarios and vehicles.", Run) { CommonOptions.Json() };

    private static ExitCode Run(Invocation call)
    {
        call.Text.WriteLine(Table("Scenario", BuiltIns.Scenarios));
        call.Text.Write(Table("Vehicle", BuiltIns.Vehicles));
        call.WriteJson(new { Scenarios = Entries(BuiltIns.Scenarios), Vehicles = Entries(BuiltIns.Vehicles) });
        return ExitCode.Done;
    }

    private static TextTable Table(string kind, BuiltIns builtIns)
    {
        var table = new TextTable(kind, "Description");
        foreach (string name in builtIns.Names)
        {
            table.Add(name, builtIns.Description(name));
        }

        return table;
    }

    private static IEnumerable<object> Entries(BuiltIns builtIns) => builtIns.Names.Select(name => new { Name = name, Description = builtIns.Description(name) });
}
