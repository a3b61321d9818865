using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Commands;

internal static class SchemaCommand
{
    private const string Scenario = "scenario";
    private const string Vehicle = "vehicle";

    public static Command Create()
    {
        var kind = new Argument<string>("KIND") { Description = "The kind of file.", DefaultValueFactory = _ => Scenario };
        kind.AcceptOnlyFromAmong(Scenario, Vehicle);
        return new ToolCommand("schema", "Print the JSON Schema of scenario or vehicle files, for an editor.", Run) { kind };

        ExitCode Run(Invocation call)
        {
            call.Text.Write(call.Get(kind) == Vehicle ? GeneratedFiles.VehicleSchema() : GeneratedFiles.ScenarioSchema());
            return ExitCode.Done;
        }
    }
}
