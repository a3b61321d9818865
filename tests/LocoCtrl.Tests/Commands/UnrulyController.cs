using System.Reflection;
using System.Reflection.Emit;
using LocoCtrl.Firmware;

namespace LocoCtrl.Tests.Commands;

/// <summary>Writes an assembly with a user's slip controller that misbehaves, without the seconds that a build would take.</summary>
public static class UnrulyController
{
    public static string ThatPrints(string folder, string text) => Write(folder, "Chatty", limit => limit.EmitWriteLine(text));

    public static string ThatThrows(string folder) => Write(folder, "Thrower", limit => limit.ThrowException(typeof(DivideByZeroException)));

    /// <summary>It uses generics, a library and a method that the board lacks, and allocates.</summary>
    public static string ThatIsForThePc(string folder) => Write(folder, "Desktop", limit =>
    {
        limit.Emit(OpCodes.Newobj, typeof(List<float>).GetConstructor([]));
        limit.Emit(OpCodes.Pop);
        limit.Emit(OpCodes.Ldc_R4, 2f);
        limit.Emit(OpCodes.Call, typeof(MathF).GetMethod(nameof(MathF.Sqrt)));
        limit.Emit(OpCodes.Dup);
        limit.Emit(OpCodes.Call, typeof(float).GetMethod(nameof(float.IsNaN)));
        limit.Emit(OpCodes.Pop);
        limit.Emit(OpCodes.Call, typeof(float).GetMethod(nameof(float.IsSubnormal)));
        limit.Emit(OpCodes.Pop);
    });

    /// <summary>It sets every axle's limit to zero.</summary>
    public static string ThatGivesNoForce(string folder) => Write(folder, "Idle", limit =>
    {
        limit.Emit(OpCodes.Ldarg_1);
        limit.Emit(OpCodes.Call, typeof(UnrulyController).GetMethod(nameof(AllowNothing)));
    });

    /// <summary>Public, for the assembly that is written to call.</summary>
    public static void AllowNothing(UnitState unit) => new Control.FixedLimit(0).Limit(unit);

    /// <param name="sign">A file that it makes as it enters its loop.</param>
    public static string ThatNeverReturns(string folder, string sign) => Write(folder, "Endless", limit =>
    {
        limit.Emit(OpCodes.Ldstr, sign);
        limit.Emit(OpCodes.Ldstr, "");
        limit.Emit(OpCodes.Call, typeof(File).GetMethod(nameof(File.WriteAllText), [typeof(string), typeof(string)]));
        Label again = limit.DefineLabel();
        limit.MarkLabel(again);
        limit.Emit(OpCodes.Br, again);
    });

    private static string Write(string folder, string name, Action<ILGenerator> limit)
    {
        var assembly = new PersistedAssemblyBuilder(new AssemblyName(name), typeof(object).Assembly);
        TypeBuilder type = assembly.DefineDynamicModule(name).DefineType(name, TypeAttributes.Public, typeof(object), [typeof(ISlipControl)]);
        type.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, [typeof(ControllerParameters)]).GetILGenerator().Emit(OpCodes.Ret);
        foreach (MethodInfo method in typeof(ISlipControl).GetMethods())
        {
            Type[] parameters = [.. method.GetParameters().Select(parameter => parameter.ParameterType)];
            ILGenerator body = type.DefineMethod(method.Name, MethodAttributes.Public | MethodAttributes.Virtual, typeof(void), parameters).GetILGenerator();
            if (method.Name == nameof(ISlipControl.Limit))
            {
                limit(body);
            }

            body.Emit(OpCodes.Ret);
        }

        type.CreateType();
        string path = Path.Combine(folder, $"{name}.dll");
        assembly.Save(path);
        return path;
    }
}
