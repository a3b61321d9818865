using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running;

/// <summary>The firmware refuses a sensor that is too fine for its step, but knows only pulses per wheel turn. This names the user's own key.</summary>
internal static class PulseRate
{
    /// <summary>The firmware's limit, which leaves a 16-bit counter room for a spinning wheel and a missed step.</summary>
    private const double MostPulsesPerStep = 8000;

    public static void Check(Scenario scenario)
    {
        SensorSpec sensors = scenario.Spec.Sensors;
        ControllerSpec controller = scenario.Spec.Controller;
        double pulsesPerStep = scenario.Units.Max(unit =>
            unit.MaxSpeedKmh / Si.KmhPerMps * controller.StepS * sensors.PulsesPerWheelTurn(unit) / (Math.Tau * unit.WheelRadiusM));
        if (pulsesPerStep > MostPulsesPerStep)
        {
            int given = sensors.PulsesPerWheelRev ?? sensors.PulsesPerMotorRev;
            throw scenario.Error(
                sensors.PulsesPerWheelRev is null ? "sensors.pulses_per_motor_rev" : "sensors.pulses_per_wheel_rev",
                $"{given} is too many for a controller.step_ms of {controller.StepMs}: at top speed a 16-bit counter could wrap within a step; "
                    + $"allowed: up to {Wording.Number(Math.Floor(given * MostPulsesPerStep / pulsesPerStep))}.");
        }
    }
}
