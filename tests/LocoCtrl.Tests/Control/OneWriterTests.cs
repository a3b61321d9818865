using LocoCtrl.Firmware;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LocoCtrl.Tests.Control;

/// <summary>Reads the firmware's IL, so that the block diagram in the manual stays the whole truth about who writes what.</summary>
public class OneWriterTests
{
    private static readonly ModuleDefinition Firmware = ModuleDefinition.ReadModule(typeof(TractionController).Assembly.Location);

    /// <summary>A stage is one class, unless it is listed here as a family under its first name.</summary>
    private static readonly string[][] Families =
    [
        ["AdhesionControl", "AdaptiveSlipControl", "PeakSearch", "Steepness", "RailPreview", "SlipControlHost", "ThresholdSlipControl", "CreepPiSlipControl", "ObserverSlipControl"],
        ["ConsistRole", "LeadRole", "FollowerRole", "LoneRole"],
    ];

    [Fact]
    public void Each_signal_is_written_by_one_stage()
    {
        ILookup<string, string> writers = Writers(Firmware.GetTypes(), SignalTypes());

        Assert.InRange(writers.Count, 100, 200);
        Assert.Empty(writers.Where(signal => signal.Count() > 1).Select(signal => $"{signal.Key}: {string.Join(", ", signal)}"));
    }

    [Fact]
    public void A_second_writer_would_be_found()
    {
        TypeDefinition intruder = ModuleDefinition.ReadModule(typeof(Intruder).Assembly.Location).GetTypes().Single(type => type.Name == nameof(Intruder));

        Assert.Equal(["ReferenceSpeed", nameof(Intruder)], Writers([.. Firmware.GetTypes(), intruder], SignalTypes())["Motion.SpeedMps"]);
    }

    /// <summary>What the controller and each axle hold for all stages to read.</summary>
    private static HashSet<string> SignalTypes() =>
    [
        .. Firmware.GetType(typeof(TractionController).FullName).Fields.Where(field => field.IsAssembly)
            .Concat(Firmware.GetType(typeof(AxleSignals).FullName).Fields)
            .Select(field => field.FieldType.Name),
    ];

    private static ILookup<string, string> Writers(IEnumerable<TypeDefinition> types, HashSet<string> signalTypes) => types
        .SelectMany(type => type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
            .Where(instruction => instruction.OpCode == OpCodes.Stfld || instruction.OpCode == OpCodes.Ldflda)
            .Select(instruction => (FieldReference)instruction.Operand)
            .Where(field => signalTypes.Contains(field.DeclaringType.Name) && field.DeclaringType.Name != type.Name)
            .Select(field => (Signal: $"{field.DeclaringType.Name}.{field.Name}", Stage: Families.FirstOrDefault(family => family.Contains(type.Name))?[0] ?? type.Name)))
        .Distinct()
        .ToLookup(write => write.Signal, write => write.Stage);

    private static class Intruder
    {
        public static void Write(Motion motion) => motion.SpeedMps = 1;
    }
}
