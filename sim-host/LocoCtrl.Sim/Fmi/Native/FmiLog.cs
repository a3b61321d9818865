using System.Runtime.InteropServices;
using System.Text;

namespace LocoCtrl.Sim.Fmi.Native;

/// <summary>fmi2CallbackFunctions. The units have their own memory, and finish each step before they return.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct FmiCallbacks(nint Logger, nint AllocateMemory, nint FreeMemory, nint StepFinished, nint Environment);

/// <summary>Where an instance's warnings and errors go: to the importer's logger, or to standard error if it has none.</summary>
internal sealed class FmiLog(string instanceName, FmiCallbacks callbacks)
{
    public const string WarningCategory = "logStatusWarning";
    public const string ErrorCategory = "logStatusError";

    /// <summary>For a call that names no instance.</summary>
    public static FmiLog Unnamed { get; } = new("LocoCtrl", default);

    /// <summary>Never throws, since it is the last thing that a failing call does.</summary>
    public unsafe FmiStatus Write(FmiStatus status, string message)
    {
        try
        {
            if (callbacks.Logger == 0)
            {
                Console.Error.WriteLine($"{instanceName}: {status}: {message}");
                return status;
            }

            // The logger takes the message as a printf format, in which # also marks a value reference.
            fixed (byte* name = Text(instanceName), category = Text(status == FmiStatus.Error ? ErrorCategory : WarningCategory), format = Text(message.Replace("%", "%%").Replace("#", "##")))
            {
                ((delegate* unmanaged[Cdecl]<nint, byte*, FmiStatus, byte*, byte*, void>)callbacks.Logger)(callbacks.Environment, name, status, category, format);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            // The status is all that can be given.
        }

        return status;
    }

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');
}
