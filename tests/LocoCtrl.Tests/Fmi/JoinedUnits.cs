using LocoCtrl.Sim.Fmi.Native;
using LocoCtrl.Sim.Fmi.Packing;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Fmi;

/// <summary>A scenario's two FMUs, with each input joined to the other's output of that name. Both step at once.</summary>
internal sealed class JoinedUnits(Scenario scenario, UserSlipControl own = null) : IDisposable
{
    public ImportedUnit Plant { get; } = new(FmuContent.Plant(scenario));

    public ImportedUnit Controller { get; } = new(FmuContent.Controller(scenario, own));

    /// <summary>In SI units, the controller is given none of the raw frame but the gauges.</summary>
    public JoinedUnits Run(double stepS, bool si = false, double startS = 0, double forS = double.PositiveInfinity)
    {
        Controller["si_inputs"] = si ? 1 : 0;
        Plant.Initialise(startS);
        Controller.Initialise(startS);
        string[] raw = ["pulses", "current", "time_us", "lever_a", "lever_b", "digital_in", "_bus"];
        string[] sensed = [.. Controller.Names("input").Where(name => !si || !raw.Any(name.EndsWith))];
        string[] commands = Plant.Names("input");
        for (double timeS = startS; Plant["ended"] == 0 && timeS < startS + forS - (stepS / 2); timeS += stepS)
        {
            Array.ForEach(sensed, name => Controller[name] = Plant[name]);
            Array.ForEach(commands, name => Plant[name] = Controller[name]);
            Assert.True(Controller.Step(timeS, stepS) <= FmiStatus.Warning, string.Concat(Controller.Log));
            Assert.True(Plant.Step(timeS, stepS) <= FmiStatus.Warning, string.Concat(Plant.Log));
        }

        return this;
    }

    public void Dispose()
    {
        Plant.Dispose();
        Controller.Dispose();
    }
}
