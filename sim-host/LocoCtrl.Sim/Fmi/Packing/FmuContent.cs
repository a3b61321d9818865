using System.Security.Cryptography;
using System.Text;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Fmi.Models;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Fmi.Packing;

/// <summary>What goes into one FMU. All of it is built into the library, which reads no file where it runs.</summary>
/// <param name="Create">Makes the model in this process.</param>
/// <param name="Source">The same, as a C# expression for the native compiler.</param>
/// <param name="Assemblies">The files that hold the code which that expression names.</param>
internal sealed record FmuContent(string Description, Func<IFmuModel> Create, string Source, IReadOnlyList<string> Assemblies, Scenario Scenario)
{
    private const int GuidBytes = 16;

    private static readonly string[] OwnAssemblies = [.. new[] { typeof(FmuContent), typeof(TractionController), typeof(InputFrame) }.Select(type => type.Assembly.Location)];

    /// <summary>Ties a model description to its library: it changes with the data and with the code.</summary>
    public string Guid { get; init; } =
        new Guid(SHA256.HashData([.. Encoding.UTF8.GetBytes(Source), .. Assemblies.SelectMany(path => SHA256.HashData(File.ReadAllBytes(path)))]).AsSpan(0, GuidBytes)).ToString("B");

    public double StepS => Scenario.Spec.Controller.StepS;

    /// <summary>Null where an automatic driver takes as long as the line needs.</summary>
    public double? StopTimeS => Scenario.Spec.DurationS ?? (Scenario.Spec.Driver.IsAutomatic && double.IsFinite(Scenario.Line.LengthM) ? null : ScenarioSpec.DefaultDurationS);

    public static FmuContent Plant(Scenario scenario)
    {
        // What `run` would refuse is refused here, with the line of the scenario's file.
        _ = new Simulator(scenario);
        byte[] json = PortableScenario.Write(scenario);
        return new FmuContent(
            $"LocoCtrl's plant for {Wording.OneLine(scenario.Title)}: train, line, driver and sensors.",
            () => new PlantModel(PortableScenario.Read(json)),
            $"new {typeof(PlantModel).FullName}({typeof(PortableScenario).FullName}.{nameof(PortableScenario.Read)}({Literal(json)}))",
            OwnAssemblies,
            scenario);
    }

    public static FmuContent Controller(Scenario scenario, UserSlipControl? own = null)
    {
        // A gain that their controller lacks or refuses gets the message that `run` gives.
        _ = new Simulator(scenario, own?.Rig.Controllers);
        byte[][] blocks = [.. scenario.Units.Select((_, unit) => ParameterBlock.Write(FirmwareParameters.For(scenario, unit)))];
        string theirs = own is null ? "null" : $"parameters => new global::{string.Join('.', own.Type.FullName!.Split('.', '+').Select(name => $"@{name}"))}(parameters)";
        return new FmuContent(
            $"LocoCtrl's firmware for {Wording.OneLine(scenario.Title)}, with the slip controller {own?.Name ?? Diagnostics.Name(scenario.Spec.Controller.Slip)}.",
            () => new ControllerModel(blocks, own is null ? null : parameters => (ISlipControl)Activator.CreateInstance(own.Type, parameters)!),
            $"new {typeof(ControllerModel).FullName}(new byte[][] {{ {string.Join(", ", blocks.Select(Literal))} }}, {theirs})",
            own is null ? OwnAssemblies : [.. OwnAssemblies, own.AssemblyPath],
            scenario);
    }

    private static string Literal(byte[] bytes) => $"System.Convert.FromBase64String(\"{Convert.ToBase64String(bytes)}\")";
}
