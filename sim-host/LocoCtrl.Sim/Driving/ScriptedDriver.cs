using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving;

/// <summary>Moves the lever at the times that the scenario lists. A stall does not end its run, since that may be the very thing under study.</summary>
internal sealed class ScriptedDriver(IReadOnlyList<DriverStep> steps, Train train, Line line, double stepS) : IDriver
{
    /// <summary>A train that never went faster than this was being held, and has not been brought to rest.</summary>
    private const double MovedMps = 0.2;

    private readonly ShortfallWatch _watch = new(train, stepS);
    private bool _moved;
    private DriverCommand _command;

    public RunEnd? End { get; private set; }

    public string? Complaint => _watch.Complaint;

    public Timeline<DriverStep> Steps { get; } = new(steps, step => step.AtS);

    public DriverCommand Decide(double timeS)
    {
        while (Steps.Next(timeS) is { } step)
        {
            double forceN = (step.ForceKn ?? 0) * Si.Kilo;
            double lever = step.Demand ?? (forceN / (forceN < 0 ? train.MaxUnitBrakeN : train.MaxTractionN));
            _command = new DriverCommand(Math.Clamp(lever, -1, 1), step.Emergency, step.ResetFaults, step.StopAhead);
        }

        _watch.Observe(_command);
        _moved |= Math.Abs(train.SpeedMps) > MovedMps;
        if (train.PositionM >= line.LengthM)
        {
            End = new RunEnd($"The train reached the end of the line. {Complaint}".TrimEnd());
        }
        else if (Steps.IsOver && _command.BrakeShare > 0 && _moved && train.AtRest)
        {
            End = new RunEnd("The train came to rest.");
        }

        return _command;
    }
}
