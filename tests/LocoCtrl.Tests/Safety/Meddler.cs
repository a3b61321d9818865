using LocoCtrl.Hal;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Tests.Safety;

/// <summary>The firmware with its outputs changed after the guard, so that a rule is broken whatever protections the firmware has.</summary>
/// <param name="meddle">Gets the time and the outputs of each step.</param>
internal sealed class Meddler(IUnitController firmware, double stepS, Action<double, OutputFrame> meddle) : IUnitController
{
    private readonly OutputFrame _own = new();
    private int _steps;

    public static ControllerFactory That(Action<double, OutputFrame> meddle) => (_, parameters) => new Meddler(new LocalController(parameters), parameters.StepS, meddle);

    /// <summary>Takes over every axle's motor and brake. Each is a share of the rating.</summary>
    public static void Drive(OutputFrame output, double motor, double brake)
    {
        output.Digital = OutputBits.BrakeByWire | (motor > 0 ? (1 << Signals.MaxAxles) - 1 : 0);
        Array.Fill(output.DriveDuty, (int)(motor * Signals.DutyFull));
        Array.Fill(output.BrakeDuty, (int)(brake * Signals.DutyFull));
    }

    /// <summary>It reports no fault but those that the test sets, since the firmware would rightly complain of the meddling.</summary>
    public void Step(InputFrame input, OutputFrame output)
    {
        firmware.Step(input, _own);
        _own.DriveDuty.CopyTo(output.DriveDuty, 0);
        _own.BrakeDuty.CopyTo(output.BrakeDuty, 0);
        (output.Digital, output.ReferenceSpeedMmps, output.AxleFaults, output.UnitFaults) = (_own.Digital, _own.ReferenceSpeedMmps, 0, 0);
        meddle(_steps++ * stepS, output);
    }
}
