using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Live;

/// <summary>What a person does on the live page, in a scenario's own keys. Each `at_s` is replaced by the time of the step that takes it.</summary>
internal sealed record LiveAction
{
    [Key("driver", "A step of the master controller.")]
    public DriverStep? Driver { get; init; }

    [Key("rail", "A change of the whole rail.")]
    public RailChange? Rail { get; init; }

    [Key("fault", "A failure to inject.")]
    public FaultSpec? Fault { get; init; }

    [Key("stop", "Ends the run.")]
    public bool Stop { get; init; }

    /// <exception cref="InputException">The scenario's own file could not have it.</exception>
    public static LiveAction Parse(string json, Scenario scenario)
    {
        const string Name = "action.json";
        try
        {
            LiveAction action = Binder.Bind<LiveAction>(Document.Parse(json, new Origin(Name))).At(0);
            ScenarioSpec spec = scenario.Spec with
            {
                Driver = action.Driver is null ? scenario.Spec.Driver : new DriverSpec { Steps = [action.Driver] },
                Faults = action.Fault is null ? [] : [action.Fault],
            };
            ScenarioChecks.Check(scenario with { Name = Name, Spec = spec, Source = null });
            return action;
        }
        catch (InputException refusal) when (refusal.Message.Split(": ", 2) is [_, var reason])
        {
            // A person at the page has no file for a message to name.
            throw new InputException(reason.Replace("faults.0.", "", StringComparison.Ordinal), refusal);
        }
    }

    public LiveAction At(double timeS) => this with
    {
        Driver = Driver is null ? null : Driver with { AtS = timeS },
        Rail = Rail is null ? null : Rail with { AtS = timeS },
        Fault = Fault is null ? null : Fault with { AtS = timeS },
    };
}
