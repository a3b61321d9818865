using LocoCtrl.Sim.Fmi.Models;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Fmi.Native;

/// <summary>The values of fmi2Status that these units give.</summary>
internal enum FmiStatus { Ok = 0, Warning = 1, Discard = 2, Error = 3 }

/// <summary>
/// One instance of a model, with the calling sequence of FMI 2.0 for co-simulation. A call that breaks it throws an
/// <see cref="InputException"/> and changes nothing, so the importer may put it right and go on.
/// </summary>
internal sealed class FmuInstance(Func<IFmuModel> create, FmiLog log)
{
    /// <summary>How far a communication point may be from the end of the step before: far more than rounding, and less than any plant step.</summary>
    private const double TimeToleranceS = 1e-5;

    /// <summary>The firmware's microsecond clock must not wrap within one.</summary>
    private const double LongestStepS = 1000;

    private readonly HashSet<string> _warnings = [];
    private IFmuModel _model = create();
    private Phase _phase;
    private double _startS;

    private enum Phase { Instantiated, Initialising, Stepping, Terminated, Failed }

    public FmiLog Log => log;

    /// <summary>The end of the last step, on the importer's clock.</summary>
    public double TimeS { get; private set; }

    public void SetUp(double startS)
    {
        Expect(Phase.Instantiated);
        TimeS = _startS = double.IsFinite(startS) ? startS : throw new InputException($"the start time is {Wording.Number(startS)}.");
    }

    public void EnterInitialisation() => Move(Phase.Instantiated, Phase.Initialising);

    public void ExitInitialisation() => Move(Phase.Initialising, Phase.Stepping);

    public void Terminate() => Move(Phase.Stepping, Phase.Terminated);

    public void Reset()
    {
        (_model, _phase, _startS, TimeS) = (create(), Phase.Instantiated, 0, 0);
        _warnings.Clear();
    }

    public double Get(FmiType type, uint reference) => Find(type, reference).Get();

    /// <summary>Sets all of the values, or none.</summary>
    public void Set(FmiType type, ReadOnlySpan<uint> references, ReadOnlySpan<double> values)
    {
        Expect(Phase.Instantiated, Phase.Initialising, Phase.Stepping);
        for (int i = 0; i < references.Length; i++)
        {
            FmuVariable variable = Find(type, references[i]);
            string? problem = variable.Set is null ? "is an output, and cannot be set."
                : variable.Causality == Causality.Parameter && _phase == Phase.Stepping && values[i] != variable.Get() ? "is a parameter, and cannot change after initialisation."
                : !double.IsFinite(values[i]) ? $"cannot be {Wording.Number(values[i])}."
                : !variable.Range.Contains(values[i]) ? $"cannot be {Wording.Number(values[i])}; allowed: {variable.Range}."
                : null;
            if (problem is not null)
            {
                throw new InputException($"{variable.Name} {problem}");
            }
        }

        for (int i = 0; i < references.Length; i++)
        {
            Find(type, references[i]).Set!(values[i]);
        }
    }

    public FmiStatus DoStep(double fromS, double stepS)
    {
        Expect(Phase.Stepping);
        if (!(Math.Abs(fromS - TimeS) <= TimeToleranceS))
        {
            throw new InputException($"the step starts at {Wording.Number(fromS)} s, and the unit is at {Wording.Number(TimeS)} s. It can neither skip nor go back.");
        }

        if (!(stepS is > 0 and <= LongestStepS))
        {
            throw new InputException($"the step is {Wording.Number(stepS)} s; allowed: over 0, and up to {Wording.Number(LongestStepS)}.");
        }

        // A step that throws leaves the model half way.
        _phase = Phase.Failed;
        string? warning = _model.Advance(TimeS - _startS, fromS + stepS - _startS);
        (_phase, TimeS) = (Phase.Stepping, fromS + stepS);
        return warning is not null && _warnings.Add(warning) ? log.Write(FmiStatus.Warning, warning) : FmiStatus.Ok;
    }

    private FmuVariable Find(FmiType type, uint reference) => reference < _model.Variables.Count && _model.Variables[(int)reference] is var variable && variable.Type == type
        ? variable
        : throw new InputException($"no {type} variable has the value reference {reference}.");

    private void Move(Phase from, Phase to)
    {
        Expect(from);
        _phase = to;
    }

    private void Expect(params ReadOnlySpan<Phase> allowed)
    {
        foreach (Phase phase in allowed)
        {
            if (phase == _phase)
            {
                return;
            }
        }

        throw new InputException(_phase switch
        {
            Phase.Instantiated => "not allowed before fmi2EnterInitializationMode and fmi2ExitInitializationMode.",
            Phase.Initialising => "not allowed in initialisation mode.",
            Phase.Stepping => "not allowed after initialisation. Call fmi2Reset first.",
            Phase.Terminated => "not allowed after fmi2Terminate. Call fmi2Reset first.",
            _ => "not allowed after a step has failed. Call fmi2Reset first.",
        });
    }
}
