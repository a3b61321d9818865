using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running;

/// <summary>The columns that one unit's frames and controller give, in a run, in a replay or from a board.</summary>
/// <param name="unit">Counted from 0 at the lead.</param>
/// <param name="firstAxle">How many axles the units ahead of it have.</param>
internal sealed class UnitColumns(int unit, int firstAxle, ControllerParameters parameters, InputFrame input, OutputFrame output)
{
    private const int PublishedDecimals = 6;

    private readonly double _motorN = parameters[Parameter.AxleForceN];
    private readonly double _brakeN = parameters[Parameter.AxleBrakeForceN];

    public IEnumerable<int> Axles => Enumerable.Range(0, parameters.AxleCount);

    public TraceColumn Lever => new("lever", 4, "The master controller as its two tracks read, from -1 for full brake to 1 for the greatest tractive effort.", ReadLever);

    public TraceColumn Reference => new("reference_speed_mps", 3, "The lead controller's estimate of the train's speed.", () => output.ReferenceSpeedMmps / Si.Kilo);

    public TraceColumn Command(int axle) =>
        new(Name(axle, "command_n"), 1, "The commanded motor force less the commanded friction brake force.", () => MotorN(axle) + FrictionN(axle));

    public TraceColumn Reason(int axle) =>
        new(Name(axle, "cut_reason"), 0, "Why the axle gives less than the master controller asks.", () => Diagnostics.OfAxle(output.CutReasons, axle)) { Codes = typeof(CutReason) };

    public IEnumerable<TraceColumn> Inputs() => Axles.SelectMany(axle => new TraceColumn[]
    {
        new(Name(axle, "pulse_speed_mps"), 3, "The wheel's speed from the pulses of this step alone, at the nominal diameter.", PulseSpeed(axle)),
        new(Name(axle, "current_percent"), 2, "The motor current as read, as a share of the rated current; negative in electric braking.",
            () => 100.0 * (input.Currents[axle] - Signals.AdcMid) / Signals.CurrentSpan),
    });

    public IEnumerable<TraceColumn> Outputs() =>
    [
        Reference with { Name = Name("reference_speed_mps"), Help = "This controller's estimate of the train's speed." },
        new(Name("motor_command_n"), 1, "The force commanded of all its motors; negative in electric braking.", () => Sum(MotorN)) { IsReported = true },
        new(Name("friction_command_n"), 1, "The force commanded of all its friction brakes.", () => Sum(FrictionN)) { IsReported = true },
        new(Name("sanding"), 0, "1 while the sand valves are open.", () => (output.Digital & OutputBits.Sand) != 0 ? 1 : 0),
        new(Name("faults"), 0, "The latched faults of the whole unit: bit N stands for the fault with code N.", () => output.UnitFaults),
        .. Axles.SelectMany(axle => new TraceColumn[]
        {
            new(Name(axle, "motor_command_n"), 1, "The force commanded of its motor; negative in electric braking.", () => MotorN(axle)),
            new(Name(axle, "friction_command_n"), 1, "The force commanded of its friction brake. The valve is driven past its target to hurry the cylinder.", () => FrictionN(axle)),
            new(Name(axle, "fault"), 0, "The axle's latched fault.", () => Diagnostics.OfAxle(output.AxleFaults, axle)) { Codes = typeof(FaultCode) },
        }),
    ];

    /// <summary>What the firmware measured and decided on the way from one frame to the other.</summary>
    /// <param name="firmware">Gives null from the step in which its state is no longer known, and then so do the columns.</param>
    public IEnumerable<TraceColumn> Inner(Func<TractionController?> firmware)
    {
        if (firmware() is not { } known)
        {
            return [];
        }

        var signals = new FirmwareSignals(known, parameters);
        return signals.OfUnit().Select(column => column with { Name = Name(column.Name) })
            .Concat(Axles.SelectMany(axle => signals.OfAxle(axle).Select(column => column with { Name = Name(axle, column.Name) })))
            .Select(column => column.While(() => firmware() is not null));
    }

    /// <summary>What a user's slip controller publishes.</summary>
    public IEnumerable<TraceColumn> Published(IUnitController? controller) => (controller?.Published ?? []).Select(signal =>
    {
        // A unit has eight axles at most, so the number is one digit.
        string name = signal.Name is ['a', 'x', 'l', 'e', var axle, '_', .. var rest] ? Name(axle - '1', rest) : Name(signal.Name);
        return new TraceColumn(name, PublishedDecimals, "Published by the slip controller.", signal.Read);
    });

    public string Name(int axle, string signal) => $"axle{firstAxle + axle + 1}_{signal}";

    private string Name(string signal) => $"unit{unit + 1}_{signal}";

    private double MotorN(int axle) => (output.Digital & (1 << axle)) == 0 ? 0
        : ((output.Digital & OutputBits.ElectricBrake) != 0 ? -_motorN : _motorN) * output.DriveDuty[axle] / Signals.DutyFull;

    private double FrictionN(int axle) => -_brakeN * output.BrakeDuty[axle] / Signals.DutyFull;

    private double Sum(Func<int, double> ofAxle)
    {
        double total = 0;
        for (int axle = parameters.AxleCount - 1; axle >= 0; axle--)
        {
            total += ofAxle(axle);
        }

        return total;
    }

    private double ReadLever()
    {
        double counts = 0.5 * (input.LeverA - input.LeverB);
        double travel = Math.Clamp((Math.Abs(counts) - Signals.LeverDeadband) / (Signals.LeverSpan - Signals.LeverDeadband), 0, 1);
        return (input.Digital & InputBits.EmergencyBrake) != 0 ? -1 : Math.CopySign(travel, counts);
    }

    /// <summary>It remembers the frame before, so it must be read in every step.</summary>
    private Func<double> PulseSpeed(int axle)
    {
        (int Count, int TimeUs)? last = null;
        double metresPerPulse = parameters.MetresPerPulse;
        double speedMps = double.NaN;
        return () =>
        {
            if (last is var (count, timeUs) && timeUs != input.TimeUs)
            {
                // Across a gap, a 16-bit counter may have wrapped any number of times.
                int elapsedUs = input.TimeUs - timeUs;
                double pulses = (short)(input.Pulses[axle] - count) * ((input.Digital & InputBits.Reverse) != 0 ? -1 : 1);
                speedMps = elapsedUs > 0 && elapsedUs < 3 * parameters.StepUs ? pulses * metresPerPulse * Si.Mega / elapsedUs : double.NaN;
            }

            last = (input.Pulses[axle], input.TimeUs);
            return speedMps;
        };
    }
}
