using System.Text.Json;
using LocoCtrl.Firmware;

namespace LocoCtrl.Sim.Running;

/// <summary>Unpacks the diagnostic words of an output frame.</summary>
internal static class Diagnostics
{
    /// <summary>Each fault's name, by its code.</summary>
    public static IReadOnlyDictionary<int, string> FaultNames => Enum.GetValues<FaultCode>().ToDictionary(code => (int)code, code => Name(code));

    /// <summary>An axle's four bits of the cut reasons or the axle faults.</summary>
    public static int OfAxle(int word, int axle) => (word >> (4 * axle)) & 0xF;

    /// <summary>A code as users see it: `speed-sensor-dead`.</summary>
    public static string Name(Enum code) => JsonNamingPolicy.KebabCaseLower.ConvertName(code.ToString());
}
