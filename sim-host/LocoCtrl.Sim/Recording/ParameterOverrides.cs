using System.Globalization;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Recording;

/// <summary>`--set controller.KEY=VALUE`, laid over recorded parameters.</summary>
internal sealed class ParameterOverrides
{
    private const string Section = "controller";

    private readonly Assignment[] _sets;
    private readonly ControllerSpec _values;

    /// <param name="sets">Each `KEY=VALUE`, applied in order.</param>
    public ParameterOverrides(IReadOnlyList<string> sets)
    {
        _sets = [.. sets.Select(Assignment.Parse)];
        if (_sets.FirstOrDefault(set => !set.IsUnder(Section) || set.Steps.Count < 2) is { } other)
        {
            throw other.Origin.Error($"a replay has no plant, so only the controller's keys can be set. {Suggest(other)}");
        }

        var empty = new MapNode(new Origin("--set"), []);
        _values = Binder.Bind<Settings>(_sets.Aggregate(empty, (keys, set) => set.Apply(keys, Shape.Section<Settings>(), under: null))).Controller;
    }

    /// <summary>The gains that are given a value.</summary>
    public IEnumerable<string> GainNames => _values.Gains.Keys;

    public void ApplyTo(ControllerParameters parameters)
    {
        foreach (Assignment set in _sets)
        {
            DeclaredKey key = Shape.Section<ControllerSpec>().Key(set.Steps[1]) ?? throw set.Origin.Error($"unknown key. {Suggest(set)}");
            switch (key.Property.Name)
            {
                case nameof(ControllerSpec.Allocation):
                    Allocate(parameters, set.Origin);
                    break;
                case nameof(ControllerSpec.Gains):
                    SetGains(parameters, set);
                    break;
                case nameof(ControllerSpec.Energy):
                    SetEnergy(parameters, set);
                    break;
                default:
                    SetByName(parameters, key, set.Origin);
                    break;
            }
        }

        try
        {
            parameters.Validate();
        }
        catch (ArgumentException problem)
        {
            throw new InputException($"--set: the firmware refuses these settings: {problem.Message}", problem);
        }
    }

    private static string Suggest(Assignment set) =>
        Wording.Suggest(string.Join('.', set.Steps), Shape.Section<ControllerSpec>().Keys.Select(key => $"{Section}.{key.Name}"));

    /// <summary>Most keys have a firmware parameter of the same name.</summary>
    private void SetByName(ControllerParameters parameters, DeclaredKey key, Origin origin)
    {
        ParameterDeclaration declaration = ParameterDeclaration.All.FirstOrDefault(known => known.Name == key.Name || known.Name == $"{key.Name}_mode")
            ?? throw origin.Error("this key cannot be changed in a replay. Use `lococtrl run`.");
        object value = key.Property.GetValue(_values) ?? throw origin.Error("give a value: this key's default depends on the scenario.");
        parameters[declaration.Id] = Convert.ToSingle(value, CultureInfo.InvariantCulture);
    }

    /// <summary>A gain that is set to null goes back to the default that the controller declares.</summary>
    private void SetGains(ControllerParameters parameters, Assignment set)
    {
        string name = set.Steps is [_, _, var last] ? last.ToLowerInvariant() : throw set.Origin.Error("set one gain at a time, as in controller.gains.target_mps=0.3.");
        try
        {
            Gain gain = parameters.Own.GainOf(name);
            (gain.IsGiven, gain.Given) = (_values.Gains.TryGetValue(name, out double value), (float)value);
        }
        catch (ArgumentException problem)
        {
            throw set.Origin.Error($"{problem.Message}.");
        }
    }

    private void SetEnergy(ControllerParameters parameters, Assignment set)
    {
        DeclaredKey key = (set.Steps is [_, _, var name] ? Shape.Section<EnergySpec>().Key(name) : null)
            ?? throw set.Origin.Error("set one of its keys at a time, as in controller.energy.engine_off=false.");
        EnergySpec energy = EnergyParameters.SettingsIn(parameters) with { AssistAdhesion = parameters[Parameter.AssistAdhesion] };
        key.Property.SetValue(energy, key.Property.GetValue(_values.Energy));
        EnergyParameters.Configure(parameters, energy);
    }

    private void Allocate(ControllerParameters parameters, Origin origin)
    {
        int[] PerAxle(Parameter id) => [.. Enumerable.Range(0, parameters.AxleCount).Select(axle => (int)parameters[id, axle])];

        int[] groups = FeedGroups.Parse(_values.Allocation, PerAxle(Parameter.AxleMotor), PerAxle(Parameter.AxleBogie), message => origin.Error(message));
        foreach (var (axle, group) in groups.Index())
        {
            parameters[Parameter.AxleGroup, axle] = group;
        }
    }

    /// <summary>The part of a scenario that a replay can change.</summary>
    private sealed record Settings
    {
        [Key(Section, "Settings of the firmware.")]
        public ControllerSpec Controller { get; init; } = new();
    }
}
