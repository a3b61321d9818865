using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LocoCtrl.Sim.Fmi.Models;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Fmi.Native;

/// <summary>The C functions that an FMU's library exports. An exception that left one would end the importer's process, so none may.</summary>
internal static unsafe partial class Fmi2Functions
{
    private const int CoSimulation = 1;
    private const int LastSuccessfulTime = 2;
    private const int Terminated = 3;
    private const string OtherGuid =
        "the GUID is not this library's. A library stays loaded until its process ends, so after building a unit anew, unpack it elsewhere or restart the importer.";

    private static readonly nint TypesPlatform = Marshal.StringToCoTaskMemUTF8("default");
    private static readonly nint Version = Marshal.StringToCoTaskMemUTF8("2.0");
    private static readonly ConcurrentDictionary<string, Func<IFmuModel>> Models = new();

    /// <summary>A handle is a number that is never used again, and no address, so that a stale one is an error and not a crash.</summary>
    private static readonly ConcurrentDictionary<nint, FmuInstance> Instances = new();
    private static long _lastHandle;

    /// <summary>A library calls this as it is loaded, with the one model that is built into it.</summary>
    public static void Offer(string guid, Func<IFmuModel> create) => Models[guid] = create;

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetTypesPlatform", CallConvs = [typeof(CallConvCdecl)])]
    public static nint GetTypesPlatform() => TypesPlatform;

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetVersion", CallConvs = [typeof(CallConvCdecl)])]
    public static nint GetVersion() => Version;

    [UnmanagedCallersOnly(EntryPoint = "fmi2Instantiate", CallConvs = [typeof(CallConvCdecl)])]
    public static nint Instantiate(nint name, int type, nint guid, nint resources, FmiCallbacks* callbacks, int visible, int loggingOn)
    {
        FmiLog log = FmiLog.Unnamed;
        try
        {
            log = new FmiLog(Marshal.PtrToStringUTF8(name) ?? "LocoCtrl", callbacks is null ? default : *callbacks);
            Func<IFmuModel> create = type != CoSimulation ? throw new InputException("this unit is for co-simulation, and not for model exchange.")
                : Models.GetValueOrDefault(Marshal.PtrToStringUTF8(guid) ?? "") ?? throw new InputException(OtherGuid);
            nint handle = (nint)Interlocked.Increment(ref _lastHandle);
            Instances[handle] = new FmuInstance(create, log);
            return handle;
        }
        catch (Exception failure)
        {
            Fail(log, nameof(Instantiate), failure);
            return 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fmi2FreeInstance", CallConvs = [typeof(CallConvCdecl)])]
    public static void FreeInstance(nint handle)
    {
        if (handle != 0)
        {
            Call(handle, instance => Instances.TryRemove(handle, out _));
        }
    }

    /// <summary>There is nothing to switch on: warnings and errors are all that is logged, and they always are.</summary>
    [UnmanagedCallersOnly(EntryPoint = "fmi2SetDebugLogging", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SetDebugLogging(nint handle, int loggingOn, nuint count, nint categories) =>
        Call(handle, _ => { });

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetupExperiment", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SetupExperiment(nint handle, int hasTolerance, double tolerance, double startS, int hasStop, double stopS) =>
        Call(handle, instance => instance.SetUp(startS));

    [UnmanagedCallersOnly(EntryPoint = "fmi2EnterInitializationMode", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus EnterInitializationMode(nint handle) => Call(handle, instance => instance.EnterInitialisation());

    [UnmanagedCallersOnly(EntryPoint = "fmi2ExitInitializationMode", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus ExitInitializationMode(nint handle) => Call(handle, instance => instance.ExitInitialisation());

    [UnmanagedCallersOnly(EntryPoint = "fmi2Terminate", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus Terminate(nint handle) => Call(handle, instance => instance.Terminate());

    [UnmanagedCallersOnly(EntryPoint = "fmi2Reset", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus Reset(nint handle) => Call(handle, instance => instance.Reset());

    [UnmanagedCallersOnly(EntryPoint = "fmi2DoStep", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus DoStep(nint handle, double fromS, double stepS, int noRollBack) => Ask(handle, instance => instance.DoStep(fromS, stepS));

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetReal", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetReal(nint handle, uint* references, nuint count, double* values) => Get(handle, FmiType.Real, references, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetInteger", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetInteger(nint handle, uint* references, nuint count, int* values) => Get(handle, FmiType.Integer, references, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetBoolean", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetBoolean(nint handle, uint* references, nuint count, int* values) => Get(handle, FmiType.Boolean, references, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetString", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetString(nint handle, uint* references, nuint count, nint* values) => Get(handle, FmiType.String, references, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetReal", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SetReal(nint handle, uint* references, nuint count, double* values) => Set(handle, FmiType.Real, references, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetInteger", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SetInteger(nint handle, uint* references, nuint count, int* values) => Set(handle, FmiType.Integer, references, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetBoolean", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SetBoolean(nint handle, uint* references, nuint count, int* values) => Set(handle, FmiType.Boolean, references, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetString", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus SetString(nint handle, uint* references, nuint count, nint* values) => Set(handle, FmiType.String, references, count, values);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetRealStatus", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetRealStatus(nint handle, int kind, double* value) =>
        Ask(handle, instance => kind == LastSuccessfulTime ? Put(value, instance.TimeS) : FmiStatus.Discard);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetBooleanStatus", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetBooleanStatus(nint handle, int kind, int* value) => Ask(handle, _ => kind == Terminated ? Put(value, 0) : FmiStatus.Discard);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetStatus", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetStatus(nint handle, int kind, nint value) => Ask(handle, _ => FmiStatus.Discard);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetIntegerStatus", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetIntegerStatus(nint handle, int kind, nint value) => Ask(handle, _ => FmiStatus.Discard);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetStringStatus", CallConvs = [typeof(CallConvCdecl)])]
    public static FmiStatus GetStringStatus(nint handle, int kind, nint value) => Ask(handle, _ => FmiStatus.Discard);

    private static FmiStatus Get<T>(nint handle, FmiType type, uint* references, nuint count, T* values, [CallerMemberName] string function = "")
        where T : unmanaged, INumber<T>
    {
        void Fill(FmuInstance instance)
        {
            int length = Length(references, count, values);
            for (int i = 0; i < length; i++)
            {
                values[i] = T.CreateSaturating(instance.Get(type, references[i]));
            }
        }

        return Call(handle, Fill, function);
    }

    private static FmiStatus Set<T>(nint handle, FmiType type, uint* references, nuint count, T* values, [CallerMemberName] string function = "")
        where T : unmanaged, INumber<T>
    {
        void Take(FmuInstance instance)
        {
            int length = Length(references, count, values);
            instance.Set(type, new ReadOnlySpan<uint>(references, length), Array.ConvertAll(new ReadOnlySpan<T>(values, length).ToArray(), double.CreateSaturating));
        }

        return Call(handle, Take, function);
    }

    private static int Length(uint* references, nuint count, void* values) =>
        count > int.MaxValue ? throw new InputException($"{count} is too many values.")
        : count > 0 && (references is null || values is null) ? throw new InputException("an array is a null pointer.")
        : (int)count;

    private static FmiStatus Put<T>(T* place, T value)
        where T : unmanaged
    {
        *(place is null ? throw new InputException("the place for the value is a null pointer.") : place) = value;
        return FmiStatus.Ok;
    }

    private static FmiStatus Call(nint handle, Action<FmuInstance> act, [CallerMemberName] string function = "") => Ask(
        handle,
        instance =>
        {
            act(instance);
            return FmiStatus.Ok;
        },
        function);

    private static FmiStatus Ask(nint handle, Func<FmuInstance, FmiStatus> act, [CallerMemberName] string function = "")
    {
        FmuInstance? instance = Instances.GetValueOrDefault(handle);
        try
        {
            return act(instance ?? throw new InputException("there is no such instance, or it has been freed."));
        }
        catch (Exception failure)
        {
            return Fail(instance?.Log ?? FmiLog.Unnamed, function, failure);
        }
    }

    /// <summary>Anything but a refusal comes from a user's slip controller or from a bug, and needs its stack.</summary>
    private static FmiStatus Fail(FmiLog log, string function, Exception failure) =>
        log.Write(FmiStatus.Error, $"fmi2{function}: {(failure is InputException ? failure.Message : failure)}");
}
