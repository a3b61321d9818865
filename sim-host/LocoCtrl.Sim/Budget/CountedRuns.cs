using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Budget;

/// <summary>Runs that are called through <see cref="CountedCode.Twin"/>, so that the firmware in their loop is the one that counts.</summary>
internal static class CountedRuns
{
    /// <param name="before">Called just before each step of each controller.</param>
    /// <param name="after">Called just after it, with the unit from 0, its axles, and the time in seconds.</param>
    public static void Steps(string yaml, Action before, Action<int, int, double> after)
    {
        Simulator? simulator = null;
        simulator = new Simulator(
            ScenarioLoader.Parse(yaml),
            (unit, parameters) =>
            {
                int axles = parameters.AxleCount;
                return new Bracketed(new TractionController(parameters), before, () => after(unit, axles, simulator!.TimeS));
            });
        simulator.Run();
    }

    private sealed class Bracketed(TractionController firmware, Action before, Action after) : IUnitController
    {
        public void Step(InputFrame input, OutputFrame output)
        {
            before();
            firmware.Step(input, output);
            after();
        }
    }
}
