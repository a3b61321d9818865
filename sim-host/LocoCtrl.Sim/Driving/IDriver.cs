namespace LocoCtrl.Sim.Driving;

/// <summary>Whoever works the desk. Like a person, a driver may know the line and see the train's true speed and position.</summary>
internal interface IDriver
{
    /// <summary>How the run ended, once the driver has nothing more to do.</summary>
    RunEnd? End { get; }

    /// <summary>A sentence on a stall or a runaway that is under way, for a run that ends for another reason.</summary>
    string? Complaint { get; }

    /// <summary>Called once in each control step.</summary>
    DriverCommand Decide(double timeS);
}

/// <param name="Lever">From -1, full brake, to 1, the greatest tractive force.</param>
internal readonly record struct DriverCommand(double Lever, bool Emergency = false, bool ResetFaults = false, bool StopAhead = false)
{
    /// <summary>The brake that is asked for, from 0 to 1.</summary>
    public double BrakeShare => Emergency ? 1 : Math.Max(0, -Lever);
}

/// <param name="Message">Why the run ended, as a sentence for the user.</param>
/// <param name="Failed">The train could not do what the scenario asked.</param>
internal sealed record RunEnd(string Message, bool Failed = false);
