using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.StaticLimits;

namespace LocoCtrl.Cli.Commands;

internal static class LimitsCommand
{
    public static Command Create()
    {
        var vehicle = new Argument<string>("VEHICLE") { Description = "A built-in vehicle or a vehicle file." };
        var adhesion = new Option<string>("--adhesion") { Description = "The rail's peak adhesion coefficient.", HelpName = "X", Required = true };
        var allocation = new Option<string>("--allocation")
        {
            Description = "per-axle, all, bogie, or groups of axles that share one tractive effort command, such as 1+2+4,3+5+6.",
            HelpName = "A",
            DefaultValueFactory = _ => "per-axle",
        };
        var model = new Option<string>("--model")
        {
            Description = "The weight transfer: as published, which creates weight, or the plant's, which conserves it.",
            DefaultValueFactory = _ => "conserving",
        };
        model.AcceptOnlyFromAmong("published", "conserving");
        var reverse = new Option<bool>("--reverse") { Description = "End 2 leads. Axles are still counted from end 1." };
        var braking = new Option<bool>("--braking") { Description = "The limit in braking, where axles with no motor work too." };
        return new ToolCommand("limits", "Work out the greatest steady force that adhesion allows each axle.", Run)
        {
            vehicle, adhesion, allocation, model, reverse, braking, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            double peak = NumberOption.Parse("--adhesion", call.Get(adhesion), Shape.RangeOf<RailSpec>("peak_adhesion"));
            var transfer = Enum.Parse<TransferModel>(call.Get(model), ignoreCase: true);
            Print(call, AdhesionLimit.Of(VehicleLoader.Load(call.Get(vehicle)), peak, call.Get(allocation), transfer, call.Get(reverse), call.Get(braking)));
            return ExitCode.Done;
        }
    }

    private static void Print(Invocation call, AdhesionLimit limit)
    {
        var table = new TextTable("Axle", "Force, kN", "Load, kN", "Share of static load");
        void Add(string name, double forceN, double loadN, double staticN) => table.Add(name, $"{forceN / Si.Kilo:0.00}", $"{loadN / Si.Kilo:0.00}", $"{loadN / staticN:0.000}");

        foreach (var (i, forceN) in limit.ForcesN.Index())
        {
            Add($"{i + 1}", forceN, limit.LoadsN[i], limit.StaticLoadsN[i]);
        }

        Add("Total", limit.TotalN, limit.LoadsN.Sum(), limit.StaticLoadsN.Sum());
        call.Text.WriteLine(table);
        call.Text.WriteLine($"Weight utilisation: {limit.WeightUtilisation:0.000}");
        call.WriteJson(new
        {
            AxleForceKn = limit.ForcesN.Select(forceN => forceN / Si.Kilo),
            TotalKn = limit.TotalN / Si.Kilo,
            limit.WeightUtilisation,
            AxleLoadKn = limit.LoadsN.Select(loadN => loadN / Si.Kilo),
        });
    }
}
