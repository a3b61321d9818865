using LocoCtrl.Hal;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Tests.Plant;

/// <summary>The plant and its sensors with no controller: the test sets the duties itself.</summary>
internal sealed class OpenLoop : IUnitController
{
    /// <summary>A ChME3 that nothing slows.</summary>
    public const string Frictionless = "vehicle: chme3\nvehicle_overrides: { resistance: { base_n_per_kn: 0, per_kmh: 0, per_kmh2: 0, starting_n_per_kn: 0 } }\nduration_s: 10000";

    public OpenLoop(string yaml, params string[] sets) => Simulator = new Simulator(ScenarioLoader.Parse(yaml, sets), (_, _) => this);

    public Simulator Simulator { get; }

    public Train Train => Simulator.Train;

    public TractionUnit Unit => Train.Units[0];

    public double DriveShare { get; set; }

    public double BrakeShare { get; set; }

    /// <summary>Runs whole control steps, and reads a value at each one's start, when the sensors have just been read.</summary>
    public double[] EachControlStep(double forS, Func<InputFrame, double> read)
    {
        List<double> values = [];
        for (int i = 0; i < Math.Round(forS / Simulator.StepS); i++)
        {
            Simulator.Step(() => values.Add(read(Simulator.Units[0].Input)));
        }

        return [.. values];
    }

    /// <summary>Hands the plant the present duties at once, and reads a value after each of the plant steps that follow.</summary>
    public double[] EachMillisecond(double forS, Func<double> read)
    {
        var wiring = Simulator.Units[0];
        Step(wiring.Input, wiring.Output);
        wiring.Actuate(0, default);
        return [.. Enumerable.Range(0, (int)Math.Round(1000 * forS)).Select(_ =>
        {
            Train.Advance(1);
            return read();
        })];
    }

    public void Step(InputFrame input, OutputFrame output)
    {
        output.Digital = OutputBits.BrakeByWire | OutputBits.DriveEnableMask;
        Array.Fill(output.DriveDuty, (int)(DriveShare * Signals.DutyFull));
        Array.Fill(output.BrakeDuty, (int)(BrakeShare * Signals.DutyFull));
    }
}
