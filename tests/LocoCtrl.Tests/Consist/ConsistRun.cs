using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Consist;

/// <summary>A closed-loop run with what its units did in each step.</summary>
internal sealed class ConsistRun
{
    private readonly List<Moment> _moments = [];

    public ConsistRun(string yaml, params string[] sets)
    {
        var run = new Simulator(ScenarioLoader.Parse(yaml, ["plant.step_ms=2", .. sets]));
        Summary = run.Run(() =>
        {
            var units = run.Units.ToArray();
            _moments.Add(new Moment(
                run.TimeS,
                run.Train.SpeedMps,
                [.. units.Select(unit => unit.Unit.Axles.ToArray().Sum(axle => axle.RailForceN) / 1000)],
                units.Count(StagingMeter.IsRunning),
                units.Sum(StagingMeter.MotorsOn),
                units.Sum(unit => unit.Output.DriveDuty.Count(duty => duty > 0))));
        });
    }

    public Summary Summary { get; }

    /// <summary>The faults of whole units, each as its code and the unit that reported it.</summary>
    public IEnumerable<(string, int)> UnitFaults => Summary.Faults.Where(fault => fault.Axle is null).Select(fault => (fault.Code, fault.Unit));

    public Moment At(double timeS) => _moments.First(moment => moment.TimeS >= timeS);

    public IEnumerable<Moment> From(double timeS) => _moments.Where(moment => moment.TimeS >= timeS);

    public sealed record Moment(double TimeS, double SpeedMps, double[] UnitKn, int UnitsRunning, int MotorsOn, int MotorsLoaded)
    {
        public double TotalKn => UnitKn.Sum();
    }
}
