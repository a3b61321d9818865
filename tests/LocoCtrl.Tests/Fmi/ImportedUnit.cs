using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using LocoCtrl.Sim.Fmi.Native;
using LocoCtrl.Sim.Fmi.Packing;

namespace LocoCtrl.Tests.Fmi;

/// <summary>
/// An instance as an importer has it: known by its model description alone, and called through the C functions.
/// They run as managed code here, so no native compiler is needed. tests/installed/fmu does the same with the real files.
/// </summary>
internal sealed unsafe class ImportedUnit : IDisposable
{
    private readonly Dictionary<string, (uint Reference, string Type, string Causality)> _variables;
    private readonly GCHandle _log;

    public ImportedUnit(FmuContent content, bool hasLogger = true, string guid = null, int type = 1)
    {
        Fmi2Functions.Offer(content.Guid, content.Create);
        Description = ModelDescription.Of(content, "unit").Root;
        _variables = Description.Descendants("ScalarVariable").ToDictionary(
            variable => (string)variable.Attribute("name"),
            variable => ((uint)variable.Attribute("valueReference"), variable.Elements().Single().Name.LocalName, (string)variable.Attribute("causality")));
        _log = GCHandle.Alloc(Log);
        var callbacks = new FmiCallbacks((nint)(delegate* unmanaged[Cdecl]<nint, nint, int, nint, nint, void>)&Write, 0, 0, 0, GCHandle.ToIntPtr(_log));
        nint guidText = Marshal.StringToCoTaskMemUTF8(guid ?? (string)Description.Attribute("guid"));
        Handle = ((delegate* unmanaged[Cdecl]<nint, int, nint, nint, FmiCallbacks*, int, int, nint>)&Fmi2Functions.Instantiate)(0, type, guidText, 0, hasLogger ? &callbacks : null, 0, 0);
        Marshal.FreeCoTaskMem(guidText);
    }

    public nint Handle { get; }

    public XElement Description { get; }

    public List<string> Log { get; } = [];

    public double this[string name]
    {
        get
        {
            var (reference, type, _) = _variables[name];
            double real = 0;
            int whole = 0;
            Assert.Equal(FmiStatus.Ok, type switch
            {
                "Real" => GetReal(&reference, 1, &real),
                "Integer" => ((delegate* unmanaged[Cdecl]<nint, uint*, nuint, int*, FmiStatus>)&Fmi2Functions.GetInteger)(Handle, &reference, 1, &whole),
                _ => ((delegate* unmanaged[Cdecl]<nint, uint*, nuint, int*, FmiStatus>)&Fmi2Functions.GetBoolean)(Handle, &reference, 1, &whole),
            });
            return real + whole;
        }

        set => Assert.Equal(FmiStatus.Ok, Set(name, value));
    }

    public string[] Names(string causality) => [.. _variables.Where(variable => variable.Value.Causality == causality).Select(variable => variable.Key)];

    public FmiStatus GetReal(uint* references, nuint count, double* values) =>
        ((delegate* unmanaged[Cdecl]<nint, uint*, nuint, double*, FmiStatus>)&Fmi2Functions.GetReal)(Handle, references, count, values);

    public FmiStatus Set(string name, double value)
    {
        var (reference, type, _) = _variables[name];
        int whole = (int)value;
        return type switch
        {
            "Real" => ((delegate* unmanaged[Cdecl]<nint, uint*, nuint, double*, FmiStatus>)&Fmi2Functions.SetReal)(Handle, &reference, 1, &value),
            "Integer" => ((delegate* unmanaged[Cdecl]<nint, uint*, nuint, int*, FmiStatus>)&Fmi2Functions.SetInteger)(Handle, &reference, 1, &whole),
            _ => ((delegate* unmanaged[Cdecl]<nint, uint*, nuint, int*, FmiStatus>)&Fmi2Functions.SetBoolean)(Handle, &reference, 1, &whole),
        };
    }

    public ImportedUnit Initialise(double startS = 0)
    {
        Assert.Equal(FmiStatus.Ok, ((delegate* unmanaged[Cdecl]<nint, int, double, double, int, double, FmiStatus>)&Fmi2Functions.SetupExperiment)(Handle, 0, 0, startS, 0, 0));
        Assert.Equal(FmiStatus.Ok, Call(&Fmi2Functions.EnterInitializationMode));
        Assert.Equal(FmiStatus.Ok, Call(&Fmi2Functions.ExitInitializationMode));
        return this;
    }

    public FmiStatus Step(double fromS, double stepS) => ((delegate* unmanaged[Cdecl]<nint, double, double, int, FmiStatus>)&Fmi2Functions.DoStep)(Handle, fromS, stepS, 1);

    public FmiStatus Reset() => Call(&Fmi2Functions.Reset);

    public FmiStatus Call(delegate* unmanaged[Cdecl]<nint, FmiStatus> function) => function(Handle);

    public void Free() => ((delegate* unmanaged[Cdecl]<nint, void>)&Fmi2Functions.FreeInstance)(Handle);

    public void Dispose()
    {
        Free();
        _log.Free();
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Write(nint log, nint instance, int status, nint category, nint message) =>
        ((List<string>)GCHandle.FromIntPtr(log).Target).Add($"{Marshal.PtrToStringUTF8(category)}: {Marshal.PtrToStringUTF8(message)}");
}
