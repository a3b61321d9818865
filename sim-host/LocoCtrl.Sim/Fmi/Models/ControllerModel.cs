using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;

namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>
/// The firmware of each traction unit of a train, from its parameter block alone. It steps at its own period whatever the importer's,
/// and as on a board, what a step works out comes out at the start of the next.
/// </summary>
internal sealed class ControllerModel : IFmuModel
{
    private const string SiInputsName = "si_inputs";

    /// <summary>An importer's times are sums of steps, and may miss a control step by this share of it.</summary>
    private const double Slack = 1e-4;
    private const double SilenceS = 1;

    private readonly Unit[] _units;
    private readonly SiDesk _desk = new();
    private readonly double _stepS;
    private bool _siInputs;
    private long _steps;
    private double _lastPointS;

    /// <param name="blocks">Lead first.</param>
    /// <param name="slipControl">A user's slip controller, in place of the one that the blocks name.</param>
    public ControllerModel(IReadOnlyList<byte[]> blocks, Func<ControllerParameters, ISlipControl>? slipControl = null)
    {
        ControllerParameters[] all = [.. blocks.Select(ParameterBlock.Read)];
        _stepS = all[0].StepUs / Si.Mega;
        _units = [.. all.Select((parameters, i) =>
        {
            var port = new FramePort(i, all.Length, all.Take(i).Sum(ahead => ahead.AxleCount), parameters.AxleCount);
            return new Unit(parameters, slipControl?.Invoke(parameters), port, new RawFace(port), new SiFace(parameters, port, _desk));
        })];
        FmuVariable choice = FmuVariable.Flag(
            SiInputsName, "Read the wheel speeds, motor forces and desk in SI units, and not the raw frame.", () => _siInputs, value => _siInputs = value);
        Variables =
        [
            choice with { Causality = Causality.Parameter },
            .. _desk.Variables(),
            .. _units.SelectMany(unit => unit.Si.Variables()),
            .. _units.SelectMany(unit => unit.Port.Variables(isController: true)),
            .. _units.SelectMany((unit, i) => all[i].Published.SelectMany(signal => Own(signal, unit.Port))),
        ];
    }

    public IReadOnlyList<FmuVariable> Variables { get; }

    public string? Advance(double fromS, double toS)
    {
        double excessS = toS - fromS - _stepS;
        if (_steps == 0 && excessS > Slack * _stepS)
        {
            Array.ForEach(_units, unit => unit.AllowFor(excessS));
        }

        long begun = (long)Math.Floor((fromS / _stepS) + Slack) + 1;
        int due = (int)(begun - _steps);
        if (due > 0)
        {
            Publish();
        }

        if (_siInputs)
        {
            StepOnSi(fromS, begun);
        }
        else
        {
            Array.ForEach(_units, unit => unit.Raw.Feed(due, unit.Step));
        }

        (_steps, _lastPointS) = (begun, fromS);

        // At the last communication point that is not after the next control step, so that a plant has them when that begins.
        if ((toS + (toS - fromS)) / _stepS > begun + Slack)
        {
            Publish();
        }

        return !_siInputs && fromS >= SilenceS && !_units[0].Raw.HasBegun
            ? $"The input time_us has not moved, so the firmware has not run. Connect the raw frame, or set the parameter {SiInputsName}."
            : excessS > Slack * _stepS
            ? $"The communication step is longer than the control step of {Wording.Number(_stepS)} s. Inputs are interpolated and come late, so slip control is worse than on a board."
            : null;
    }

    /// <summary>What a user's slip controller publishes, under the trace's names.</summary>
    private static IEnumerable<FmuVariable> Own(PublishedSignal signal, FramePort port)
    {
        const string Help = "Published by the slip controller in its latest step.";
        return signal.PerAxle is { } values
            ? values.Select((_, axle) => new FmuVariable(port.AxleName(axle, $"own_{signal.Name}"), FmiType.Real, Help, () => values[axle]))
            : [new FmuVariable(port.UnitName($"own_{signal.Name}"), FmiType.Real, Help, () => signal.Value)];
    }

    private void StepOnSi(double nowS, long begun)
    {
        for (long step = _steps; step < begun; step++)
        {
            // With no plant to carry them, the words of the train bus arrive in the next step, and none is lost.
            int[] words = Array.ConvertAll(_units, unit => unit.Answer.BusWord);
            foreach (var (i, unit) in _units.Index())
            {
                InputFrame frame = unit.Si.FrameAt(step, (step * _stepS) - _lastPointS, nowS - _lastPointS, unit.Answer);
                words.CopyTo(frame.Bus, 0);
                frame.Bus[i] = 0;
                unit.Step(frame);
            }
        }

        Array.ForEach(_units, unit => unit.Si.MoveOn(nowS - _lastPointS));
    }

    private void Publish() => Array.ForEach(_units, unit => FrameSignals.Copy(unit.Answer, unit.Port.Output));

    private sealed record Unit(ControllerParameters Parameters, ISlipControl? SlipControl, FramePort Port, RawFace Raw, SiFace Si)
    {
        private TractionController _firmware = new(Parameters, SlipControl);

        /// <summary>Of the latest step, whether or not it has come out yet.</summary>
        public OutputFrame Answer { get; } = new() { Digital = OutputBits.BrakeByWire };

        public void Step(InputFrame frame) => _firmware.Step(frame, Answer);

        /// <summary>A long communication step delays the commands as a slow drive would. A firmware that was not told so would blame its motors.</summary>
        public void AllowFor(double delayS)
        {
            float longestS = ParameterDeclaration.All.Single(declared => declared.Id == Parameter.DriveLagS).Max;
            Parameters[Parameter.DriveLagS] = Math.Min(Parameters[Parameter.DriveLagS] + (float)delayS, longestS);
            _firmware = new TractionController(Parameters, SlipControl);
        }
    }
}
