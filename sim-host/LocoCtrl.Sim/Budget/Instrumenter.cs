using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace LocoCtrl.Sim.Budget;

/// <summary>Instructions that always run together, or the entry into a method, which has none.</summary>
/// <param name="Method">Its index in <see cref="Instrumenter.Methods"/>.</param>
/// <param name="Cost">Of one pass. A call is counted at the entry of the method called.</param>
/// <param name="Callees">What its call instructions name.</param>
internal sealed record Block(int Method, Cost Cost, MethodReference[] Callees);

/// <summary>Rewrites assemblies so that each block counts its passes in an array. The costs are those of the code before the rewrite.</summary>
internal sealed class Instrumenter
{
    public const string CounterType = "<BlockCounter>";
    public const string CounterField = "Passes";

    public List<MethodDefinition> Methods { get; } = [];

    public List<Block> Blocks { get; } = [];

    /// <summary>Returns the new image. Its <see cref="CounterField"/> must be given an array with a place for every block before it runs.</summary>
    public MemoryStream Rewrite(ModuleDefinition module)
    {
        MethodDefinition[] methods = [.. module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)];
        var passes = new FieldDefinition(CounterField, FieldAttributes.Public | FieldAttributes.Static, module.TypeSystem.Int32.MakeArrayType());
        module.Types.Add(new TypeDefinition("", CounterType, TypeAttributes.Public, module.TypeSystem.Object) { Fields = { passes } });
        foreach (MethodDefinition method in methods)
        {
            Instrument(method, passes);
        }

        // Drops any precompiled code, which would not count.
        module.Attributes = ModuleAttributes.ILOnly;
        module.Architecture = TargetArchitecture.I386;
        var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return image;
    }

    private void Instrument(MethodDefinition method, FieldDefinition passes)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        Methods.Add(method);
        ILProcessor il = body.GetILProcessor();
        foreach (List<Instruction> block in Split(body))
        {
            MethodReference[] callees = [.. block.Where(each => each.OpCode.FlowControl == FlowControl.Call).Select(each => each.Operand).OfType<MethodReference>()];
            Instruction[] probe = Probe(passes, new Cost(block.Count, 0, block.Count(NanoAllocations.IsMadeBy)), callees);

            // Branches and handlers point at the block's first instruction, so it trades places with the probe's first.
            Instruction first = block[0];
            (first.OpCode, first.Operand, probe[0].OpCode, probe[0].Operand) = (probe[0].OpCode, probe[0].Operand, first.OpCode, first.Operand);
            il.InsertAfter(first, probe[0]);
            Array.ForEach(probe[1..], each => il.InsertBefore(probe[0], each));
        }

        // The entry has its own probe, since a loop may come back to the first block.
        Instruction start = body.Instructions[0];
        Array.ForEach(Probe(passes, new Cost(0, 1, NanoAllocations.AtEntry(method)), []), each => il.InsertBefore(start, each));
    }

    /// <summary>Adds a block, and returns the instructions that count a pass through it.</summary>
    private Instruction[] Probe(FieldDefinition passes, Cost cost, MethodReference[] callees)
    {
        Blocks.Add(new Block(Methods.Count - 1, cost, callees));
        return
        [
            Instruction.Create(OpCodes.Ldsfld, passes),
            Instruction.Create(OpCodes.Ldc_I4, Blocks.Count - 1),
            Instruction.Create(OpCodes.Ldelema, passes.FieldType.GetElementType()),
            Instruction.Create(OpCodes.Dup),
            Instruction.Create(OpCodes.Ldind_I4),
            Instruction.Create(OpCodes.Ldc_I4_1),
            Instruction.Create(OpCodes.Add),
            Instruction.Create(OpCodes.Stind_I4),
        ];
    }

    private static List<List<Instruction>> Split(MethodBody body)
    {
        HashSet<Instruction?> starts = [body.Instructions[0], .. body.ExceptionHandlers.SelectMany(handler => new[] { handler.HandlerStart, handler.FilterStart })];
        foreach (Instruction instruction in body.Instructions)
        {
            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw)
            {
                starts.Add(instruction.Next);
                starts.UnionWith(instruction.Operand as Instruction?[] ?? [instruction.Operand as Instruction]);
            }
        }

        List<List<Instruction>> blocks = [];
        foreach (Instruction instruction in body.Instructions)
        {
            if (starts.Contains(instruction))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(instruction);
        }

        return blocks;
    }
}
