using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.OwnCode;

/// <summary>A user's own slip controller, loaded from their assembly and put into the firmware in place of ours.</summary>
internal sealed class UserSlipControl
{
    private readonly ConstructorInfo _constructor;

    private UserSlipControl(ConstructorInfo constructor) => _constructor = constructor;

    public Type Type => _constructor.DeclaringType!;

    public string Name => Type.Name;

    public string AssemblyPath => Type.Assembly.Location;

    /// <summary>Its name and a digest of its code, so that the results of two versions are never mixed.</summary>
    public string Identity => $"{Name} {CodeDigest.Of(AssemblyPath)}";

    public IReadOnlyList<BoardLack> BoardLacks => BoardCheck.Of(AssemblyPath);

    /// <summary>As a board's application is given it. It refuses parameters as the firmware does.</summary>
    public SlipControlFactory Factory => parameters =>
    {
        try
        {
            return new Blamed(Construct(parameters), Name);
        }
        catch (InputException refusal)
        {
            throw new ArgumentException(refusal.Message.TrimEnd('.'), refusal);
        }
    };

    public Rig Rig => new(Controller, new Dictionary<string, Func<double?>>()) { SlipControl = Name };

    /// <param name="path">An assembly, or a project or its folder, which is built first.</param>
    public static UserSlipControl Load(string path, CancellationToken cancel = default)
    {
        if (!Path.Exists(path))
        {
            throw new InputException($"{path}: there is no such assembly, project or folder.");
        }

        string assemblyPath = path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) ? Path.GetFullPath(path) : ProjectBuild.Run(path, cancel);
        InputFiles.Note(assemblyPath);
        Type[] types;
        try
        {
            // The default context, so that its ISlipControl is this firmware's and not a copy that lies beside it.
            types = [.. AssemblyLoadContext.Default.LoadFromAssemblyPath(assemblyPath).GetExportedTypes()
                .Where(type => type is { IsAbstract: false } && type.IsAssignableTo(typeof(ISlipControl)))];
        }
        catch (Exception failure) when (failure is BadImageFormatException or TypeLoadException or IOException)
        {
            throw new InputException($"{path}: this cannot be loaded as a .NET assembly: {failure.Message}", failure);
        }

        return types is [Type only] && only.GetConstructor([typeof(ControllerParameters)]) is { } constructor
            ? new UserSlipControl(constructor)
            : throw new InputException($"{path}: it must have one public class that implements ISlipControl, with a constructor that takes ControllerParameters.");
    }

    /// <exception cref="InputException">The parameters give a gain that the controller lacks, or a value out of its range.</exception>
    public IUnitController Controller(int unit, ControllerParameters parameters) => Make(parameters, gain => throw Unknown(gain, parameters));

    /// <summary>A recording may hold the gains of another controller, or of this one before it was changed. Those are left out, with a warning.</summary>
    /// <param name="sets">The replay's `--set`. A gain that is named there must be declared.</param>
    public ControllerFactory ForReplay(IReadOnlyList<string> sets, Action<string> warn)
    {
        string[] asked = [.. new ParameterOverrides(sets).GainNames];
        HashSet<string> told = [];
        return (_, parameters) => Make(parameters, gain =>
        {
            if (asked.Contains(gain.Name))
            {
                throw Unknown(gain, parameters);
            }

            if (told.Add(gain.Name))
            {
                warn($"The recording gives the gain {gain.Name}, which {Name} does not declare.");
            }
        });
    }

    /// <summary>Refuses now a scenario whose gains the controller does not take.</summary>
    public void Check(Scenario scenario) => Controller(0, FirmwareParameters.For(scenario, 0));

    private static string Text(float value) => value.ToString(CultureInfo.InvariantCulture);

    private static IEnumerable<(string Name, Func<double> Read)> Columns(PublishedSignal signal) => signal.PerAxle is { } values
        ? values.Select((_, axle) => ($"axle{axle + 1}_own_{signal.Name}", new Func<double>(() => values[axle])))
        : [($"own_{signal.Name}", () => signal.Value)];

    private InputException Unknown(Gain gain, ControllerParameters parameters)
    {
        string[] declared = [.. parameters.Gains.Where(each => each.IsDeclared).Select(each => each.Name)];
        return new InputException($"controller.gains.{gain.Name}: {Name} declares no such gain. {(declared is [] ? "It has none." : Wording.Suggest(gain.Name, declared))}");
    }

    private Publishing Make(ControllerParameters parameters, Action<Gain> undeclared)
    {
        var control = new Blamed(Construct(parameters), Name);
        Array.ForEach(Array.FindAll(parameters.Gains, gain => gain is { IsGiven: true, IsDeclared: false }), undeclared);
        return new Publishing(new TractionController(parameters, control), [.. parameters.Published.SelectMany(Columns)]);
    }

    private ISlipControl Construct(ControllerParameters parameters)
    {
        try
        {
            UserCodeWatch.Enter();
            return (ISlipControl)_constructor.Invoke([parameters]);
        }
        catch (TargetInvocationException failure)
            when (Array.Find(parameters.Gains, each => each is { IsGiven: true, IsDeclared: true } && !(each.Given >= each.Min && each.Given <= each.Max)) is { } gain)
        {
            throw new InputException(
                $"controller.gains.{gain.Name}: {Text(gain.Given)} is out of the range that {Name} declares; allowed: {Text(gain.Min)} to {Text(gain.Max)}.", failure);
        }
        catch (TargetInvocationException failure)
        {
            throw new InputException($"The constructor of {Name} threw for unit {parameters[Parameter.UnitIndex] + 1}: {failure.InnerException}", failure);
        }
        finally
        {
            UserCodeWatch.Leave();
        }
    }

    /// <summary>An exception in a user's code is theirs to see, and no crash of the tool.</summary>
    private sealed class Blamed(ISlipControl control, string name) : ISlipControl
    {
        private static readonly Action<ISlipControl, UnitState?> CallLimit = (control, unit) => control.Limit(unit!);
        private static readonly Action<ISlipControl, UnitState?> CallRelease = (control, _) => control.Release();

        public void Limit(UnitState unit) => Call(CallLimit, unit);

        public void Release() => Call(CallRelease, null);

        private void Call(Action<ISlipControl, UnitState?> call, UnitState? unit)
        {
            try
            {
                UserCodeWatch.Enter();
                call(control, unit);
            }
            catch (Exception failure)
            {
                throw new InputException($"{name} threw: {failure}", failure);
            }
            finally
            {
                UserCodeWatch.Leave();
            }
        }
    }

    private sealed record Publishing(TractionController Firmware, IReadOnlyList<(string Name, Func<double> Read)> Published) : IUnitController
    {
        public void Step(InputFrame input, OutputFrame output) => Firmware.Step(input, output);
    }
}
