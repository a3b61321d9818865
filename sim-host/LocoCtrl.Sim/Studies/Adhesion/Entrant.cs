using LocoCtrl.Firmware;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Studies.Adhesion;

/// <summary>A slip controller that is to be scored.</summary>
/// <param name="Start">Sets up its run of a scenario, whatever `controller.slip` says there.</param>
internal sealed record Entrant(string Name, Func<Scenario, Simulator> Start)
{
    /// <summary>Those in the firmware, in the order of <see cref="SlipMode"/>.</summary>
    public static IReadOnlyList<Entrant> BuiltIn { get; } = [.. Enum.GetValues<SlipMode>().Select(mode => Of(Diagnostics.Name(mode), mode))];

    public static Entrant Off => BuiltIn[(int)SlipMode.Off];

    public static IEnumerable<Entrant> Rivals => BuiltIn.Skip(1).Where(each => each != Off);

    /// <summary>`adaptive` at a range of `controller.max_slip_mps`.</summary>
    public static IEnumerable<Entrant> WearSettings => ((double[])[0.1, 0.2, 0.3, 0.45, 0.7, 1, 2]).Select(mostMps => new Entrant(
        FormattableString.Invariant($"adaptive {mostMps} m/s"),
        scenario => new Simulator(scenario with { Spec = scenario.Spec with { Controller = scenario.Spec.Controller with { Slip = SlipMode.Adaptive, MaxSlipMps = mostMps } } })));

    public static Entrant Informed { get; } = InformedWith(new InformedTuning());

    public static Entrant Of(UserSlipControl control) => Of(control.Name, SlipMode.Adaptive, control.Controller);

    public static Entrant Of(string name, SlipMode mode, ControllerFactory? controllers = null) => new(name, scenario => new Simulator(With(scenario, mode), controllers));

    public static Entrant InformedWith(InformedTuning tuning) => new("informed", scenario =>
    {
        Simulator? run = null;
        var roughness = new Roughness(scenario.Spec.Plant);
        return run = new Simulator(
            With(scenario, SlipMode.Adaptive), (unit, parameters) => new LocalController(parameters, new InformedSlipControl(parameters, tuning, roughness, () => run!.Train.Units[unit])));
    });

    private static Scenario With(Scenario scenario, SlipMode mode) => scenario with { Spec = scenario.Spec with { Controller = scenario.Spec.Controller with { Slip = mode } } };
}
