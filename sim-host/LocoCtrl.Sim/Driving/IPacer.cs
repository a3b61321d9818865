using LocoCtrl.Sim.Driving.Planning;

namespace LocoCtrl.Sim.Driving;

/// <summary>Decides how the time in hand is used on the way to a timing point.</summary>
internal interface IPacer
{
    /// <summary>Called once in each control step.</summary>
    Pace PaceAt(in TrainState now);
}

/// <summary>How fast a driver means to go, within the limits.</summary>
/// <param name="CruiseMps">Not passed, even if that takes the brake.</param>
/// <param name="PullToMps">Above this the train coasts, or follows the advice if there is any.</param>
/// <param name="PulseN">In place of the advice's force for the moment: a pulse of traction or braking, or 0 between pulses.</param>
internal readonly record struct Pace(double CruiseMps, double PullToMps, Advice? Advice = null, double? PulseN = null)
{
    public static Pace Fastest { get; } = new(double.PositiveInfinity, double.PositiveInfinity);
}
