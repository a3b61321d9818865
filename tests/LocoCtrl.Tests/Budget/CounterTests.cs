using System.Reflection;
using System.Reflection.Emit;
using LocoCtrl.Sim.Budget;

namespace LocoCtrl.Tests.Budget;

/// <summary>The samples are written in IL, so that their counts are known whatever the compiler's settings.</summary>
public class CounterTests
{
    private static readonly Samples Counted = new();

    [Theory]
    [InlineData("Add", 0, 4, 1, 1)]
    [InlineData("Branch", 0, 4, 1, 7)]
    [InlineData("Branch", 1, 6, 1, 5)]
    [InlineData("LoopFromTheTop", 1, 8, 1, 0)]
    [InlineData("LoopFromTheTop", 10, 62, 1, 0)]
    [InlineData("Switch", 0, 4, 1, 1)]
    [InlineData("Switch", 1, 5, 1, 1)]
    [InlineData("Switch", 2, 6, 1, 2)]
    [InlineData("CallTwice", 3, 12, 3, 5)]
    [InlineData("Finally", 3, 6, 1, 3)]
    public void It_counts_what_is_executed_and_leaves_the_result_alone(string method, int argument, int il, int calls, int result)
    {
        Tally tally = Counted.Run(method, argument, out int returned);

        Assert.Equal((new Cost(il, calls, 0), 0, result), (tally.Worst, tally.OutsideCalls, returned));
    }

    [Theory]
    [InlineData("NewObject", 1)]
    [InlineData("NewArray", 1)]
    [InlineData("Box", 1)]
    [InlineData("Literal", 1)]
    [InlineData("Delegate", 1)]
    [InlineData("StructLocal", 1)]
    [InlineData("StructLocalLoaded", 2)]
    [InlineData("StructField", 1)]
    [InlineData("StructElement", 2)]
    [InlineData("StructThroughReference", 1)]
    [InlineData("StructArgument", 2)]
    [InlineData("StructAddress", 0)]
    [InlineData("EnumAndTimeSpanLocals", 0)]
    public void It_counts_allocations_as_nanoCLR_makes_them(string method, int allocations) =>
        Assert.Equal(allocations, Counted.Run(method, 1, out _).Worst.Allocations);

    [Theory]
    [InlineData("CallOutside")]
    [InlineData("CallOutsideThroughInterface")]
    public void It_notices_a_call_that_leaves_the_counted_code(string method)
    {
        Tally tally = Counted.Run(method, 1, out _);

        Assert.Equal((1, 2), (tally.OutsideCalls, tally.Worst.Calls));
    }

    [Fact]
    public void It_keeps_the_worst_step_apart_from_each_parts_own_worst()
    {
        var tally = new Tally(Counted.Code, byMethod: true);
        Counted.Run("CallTwice", 0, out _, tally);
        Counted.Run("LoopFromTheTop", 10, out _, tally);
        Counted.Run("LoopFromTheTop", 1, out _, tally);

        Assert.Equal((new Cost(62, 3, 0), "LoopFromTheTop", 10, 82 / 3.0), (tally.Worst, tally.WorstStep.Scenario, tally.WorstStep.Step, tally.MeanIl));
        Assert.Equal(new PartCost("Samples.Add", default, new Cost(8, 2, 0), 8 / 3.0), tally.Parts.Single(part => part.Name == "Samples.Add"));
    }

    private sealed class Samples
    {
        private readonly TypeBuilder _type;
        private readonly Type _counted;

        public Samples()
        {
            var builder = new PersistedAssemblyBuilder(new AssemblyName(nameof(Samples)), typeof(object).Assembly);
            _type = builder.DefineDynamicModule(nameof(Samples)).DefineType(nameof(Samples), TypeAttributes.Public);
            DefineFlow();
            DefineAllocations();
            _type.CreateType();
            string path = Path.GetTempFileName();
            builder.Save(path);
            Code = new CountedCode([path]);
            File.Delete(path);
            _counted = Code.Copies[0].GetType(nameof(Samples));
        }

        public CountedCode Code { get; }

        public Tally Run(string method, int argument, out int result, Tally tally = null)
        {
            tally ??= new Tally(Code, byMethod: true);
            Code.Passes.Clear();
            result = (int)_counted.GetMethod(method).Invoke(null, [argument]);
            tally.Add(new StepPlace(method, 1, argument, 0));
            return tally;
        }

        private void DefineFlow()
        {
            MethodInfo add = Define("Add", OpCodes.Ldarg_0, OpCodes.Ldc_I4_1, OpCodes.Add, OpCodes.Ret);
            Define("Branch", OpCodes.Ldarg_0, (OpCodes.Brfalse_S, "zero"), OpCodes.Ldc_I4_4, OpCodes.Ldarg_0, OpCodes.Add, OpCodes.Ret, "zero", OpCodes.Ldc_I4_7, OpCodes.Ret);
            Define("LoopFromTheTop", "top", OpCodes.Ldarg_0, OpCodes.Ldc_I4_1, OpCodes.Sub, OpCodes.Dup, (OpCodes.Starg_S, (byte)0), (OpCodes.Brtrue_S, "top"), OpCodes.Ldarg_0, OpCodes.Ret);
            Define("Switch", OpCodes.Ldarg_0, (OpCodes.Switch, new[] { "0", "1" }), OpCodes.Nop, OpCodes.Nop, OpCodes.Ldarg_0, OpCodes.Ret, "1", OpCodes.Nop, "0", OpCodes.Ldc_I4_1, OpCodes.Ret);
            Define("CallTwice", OpCodes.Ldarg_0, (OpCodes.Call, add), (OpCodes.Call, add), OpCodes.Ret);

            // The generator adds the `leave` and the `endfinally`.
            Define("Finally", Do(il => il.BeginExceptionBlock()), OpCodes.Nop, Do(il => il.BeginFinallyBlock()), OpCodes.Nop, Do(il => il.EndExceptionBlock()), OpCodes.Ldarg_0, OpCodes.Ret);
            Define("CallOutside", OpCodes.Ldarg_0, (OpCodes.Call, typeof(Math).GetMethod(nameof(Math.Abs), [typeof(int)])), OpCodes.Ret);
            Define("CallOutsideThroughInterface", (OpCodes.Ldstr, ""), OpCodes.Ldnull, (OpCodes.Callvirt, typeof(IComparable).GetMethod(nameof(IComparable.CompareTo))), OpCodes.Ret);
        }

        private void DefineAllocations()
        {
            FieldInfo field = _type.DefineField("Field", typeof(Guid), FieldAttributes.Static);
            MethodBuilder takesStruct = _type.DefineMethod("TakesStruct", MethodAttributes.Static, typeof(Guid), [typeof(Guid)]);
            takesStruct.GetILGenerator().Emit(OpCodes.Ldarg_0);
            takesStruct.GetILGenerator().Emit(OpCodes.Ret);

            Discard("NewObject", (OpCodes.Newobj, typeof(object).GetConstructor([])));
            Discard("NewArray", OpCodes.Ldarg_0, (OpCodes.Newarr, typeof(int)));
            Discard("Box", OpCodes.Ldarg_0, (OpCodes.Box, typeof(int)));
            Discard("Literal", (OpCodes.Ldstr, "text"));
            Discard("Delegate", (OpCodes.Ldftn, (MethodInfo)takesStruct));
            Discard("StructLocal", typeof(Guid), OpCodes.Ldarg_0);
            Discard("StructLocalLoaded", typeof(Guid), OpCodes.Ldloc_0);
            Discard("StructField", (OpCodes.Ldsfld, field));
            Discard("StructElement", OpCodes.Ldarg_0, (OpCodes.Newarr, typeof(Guid)), OpCodes.Ldc_I4_0, (OpCodes.Ldelem, typeof(Guid)));
            Discard("StructThroughReference", (OpCodes.Ldsflda, field), (OpCodes.Ldobj, typeof(Guid)));
            Discard("StructArgument", (OpCodes.Ldsfld, field), (OpCodes.Call, (MethodInfo)takesStruct));
            Discard("StructAddress", (OpCodes.Ldsflda, field));
            Discard("EnumAndTimeSpanLocals", typeof(DayOfWeek), typeof(TimeSpan), OpCodes.Ldloc_0, OpCodes.Pop, OpCodes.Ldloc_1);
        }

        private static Action<ILGenerator> Do(Action<ILGenerator> action) => action;

        /// <summary>A method that drops the value its instructions leave, and returns its argument.</summary>
        private void Discard(string name, params object[] lines) => Define(name, [.. lines, OpCodes.Pop, OpCodes.Ldarg_0, OpCodes.Ret]);

        /// <summary>A static method from int to int. A line is an instruction, a label's name, or the type of a local.</summary>
        private MethodBuilder Define(string name, params object[] lines)
        {
            MethodBuilder method = _type.DefineMethod(name, MethodAttributes.Public | MethodAttributes.Static, typeof(int), [typeof(int)]);
            ILGenerator il = method.GetILGenerator();
            var labels = lines.OfType<string>().ToDictionary(label => label, _ => il.DefineLabel());
            foreach (object line in lines)
            {
                Action emit = line switch
                {
                    OpCode code => () => il.Emit(code),
                    string label => () => il.MarkLabel(labels[label]),
                    Type local => () => il.DeclareLocal(local),
                    Action<ILGenerator> action => () => action(il),
                    (OpCode code, string text) when code == OpCodes.Ldstr => () => il.Emit(code, text),
                    (OpCode code, string label) => () => il.Emit(code, labels[label]),
                    (OpCode code, string[] cases) => () => il.Emit(code, [.. cases.Select(label => labels[label])]),
                    (OpCode code, byte index) => () => il.Emit(code, index),
                    (OpCode code, Type type) => () => il.Emit(code, type),
                    (OpCode code, FieldInfo field) => () => il.Emit(code, field),
                    (OpCode code, MethodInfo callee) => () => il.Emit(code, callee),
                    (OpCode code, ConstructorInfo constructor) => () => il.Emit(code, constructor),
                    _ => throw new ArgumentException($"{line} is not a line of IL."),
                };
                emit();
            }

            return method;
        }
    }
}
