using System.Reflection;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Studies.Adhesion;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Studies.Calibrating;

/// <summary>A slip controller whose constants the search can vary: the float fields of its tuning class, all of them positive.</summary>
internal sealed class Tunable
{
    private readonly Type _type;
    private readonly FieldInfo[] _fields;
    private readonly Func<object, Entrant> _entrant;

    private Tunable(string name, Type type, Func<object, Entrant> entrant)
    {
        Name = name;
        _type = type;
        _fields = [.. type.GetFields().Where(field => field.FieldType == typeof(float) && !field.IsStatic)];
        _entrant = entrant;
    }

    public static IReadOnlyList<Tunable> All { get; } =
    [
        InFirmware<Tuning>(SlipMode.Adaptive),
        InFirmware<ThresholdTuning>(SlipMode.Threshold),
        InFirmware<CreepPiTuning>(SlipMode.CreepPi),
        InFirmware<ObserverTuning>(SlipMode.Observer),
        new(Entrant.Informed.Name, typeof(InformedTuning), tuning => Entrant.InformedWith((InformedTuning)tuning)),
    ];

    public string Name { get; }

    public string ClassName => _type.Name;

    public IEnumerable<string> Names => _fields.Select(each => each.Name);

    /// <summary>The values in the source.</summary>
    public double[] Present => [.. _fields.Select(each => (double)(float)each.GetValue(Activator.CreateInstance(_type))!)];

    public Entrant With(IReadOnlyList<double> values)
    {
        object tuning = Activator.CreateInstance(_type)!;
        foreach (var (i, field) in _fields.Index())
        {
            field.SetValue(tuning, (float)values[i]);
        }

        return _entrant(tuning);
    }

    private static Tunable InFirmware<T>(SlipMode mode) => new(
        Diagnostics.Name(mode), typeof(T), tuning => Entrant.Of(Diagnostics.Name(mode), mode, (_, parameters) => new LocalController(new TractionController(parameters, null, tuning))));
}
