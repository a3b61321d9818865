using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LocoCtrl.Sim.Budget;

/// <summary>Where nanoCLR allocates. Unlike .NET it keeps every struct on the heap, and makes a new string for each literal that it loads.</summary>
internal static class NanoAllocations
{
    /// <summary>These fit one of the interpreter's own cells, as the primitives do.</summary>
    private static readonly string[] InlineStructs = ["System.DateTime", "System.TimeSpan"];

    public static int AtEntry(MethodDefinition method) => method.Body.Variables.Count(local => IsHeapStruct(local.VariableType));

    /// <param name="instruction">In its long form, with a local or an argument as its operand.</param>
    public static bool IsMadeBy(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Newarr or Code.Box or Code.Ldstr or Code.Ldftn or Code.Ldvirtftn => true,
        Code.Newobj => !InlineStructs.Contains(((MethodReference)instruction.Operand).DeclaringType.FullName),
        Code.Ldloc => IsHeapStruct(((VariableDefinition)instruction.Operand).VariableType),
        Code.Ldarg => IsHeapStruct(((ParameterDefinition)instruction.Operand).ParameterType),
        Code.Ldfld or Code.Ldsfld => IsHeapStruct(((FieldReference)instruction.Operand).FieldType),
        Code.Ldelem_Any or Code.Ldobj or Code.Unbox_Any => IsHeapStruct((TypeReference)instruction.Operand),
        _ => false,
    };

    private static bool IsHeapStruct(TypeReference type) =>
        type.IsValueType && !type.IsPrimitive && !InlineStructs.Contains(type.FullName) && !type.Resolve().IsEnum;
}
