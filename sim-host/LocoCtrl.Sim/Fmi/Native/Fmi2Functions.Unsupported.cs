using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Fmi.Native;

/// <summary>The functions of the capabilities that the model description does not claim. Importers look them up all the same.</summary>
internal static partial class Fmi2Functions
{
    [UnmanagedCallersOnly(EntryPoint = "fmi2GetFMUstate", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetFMUstate(nint handle, nint state) => Refuse(handle);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetFMUstate", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SetFMUstate(nint handle, nint state) => Refuse(handle);

    [UnmanagedCallersOnly(EntryPoint = "fmi2FreeFMUstate", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus FreeFMUstate(nint handle, nint state) => Refuse(handle);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SerializedFMUstateSize", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SerializedFMUstateSize(nint handle, nint state, nint size) => Refuse(handle);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SerializeFMUstate", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SerializeFMUstate(nint handle, nint state, nint bytes, nuint size) => Refuse(handle);

    [UnmanagedCallersOnly(EntryPoint = "fmi2DeSerializeFMUstate", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus DeSerializeFMUstate(nint handle, nint bytes, nuint size, nint state) => Refuse(handle);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetDirectionalDerivative", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetDirectionalDerivative(nint handle, nint unknowns, nuint unknownCount, nint knowns, nuint knownCount, nint seeds, nint results) => Refuse(handle);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetRealInputDerivatives", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SetRealInputDerivatives(nint handle, nint references, nuint count, nint orders, nint values) => Refuse(handle);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetRealOutputDerivatives", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetRealOutputDerivatives(nint handle, nint references, nuint count, nint orders, nint values) => Refuse(handle);

    [UnmanagedCallersOnly(EntryPoint = "fmi2CancelStep", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus CancelStep(nint handle) => Refuse(handle);

    private static FmiStatus Refuse(nint handle, [CallerMemberName] string function = "") =>
        Ask(handle, _ => throw new InputException("this unit does not have that capability."), function);
}
