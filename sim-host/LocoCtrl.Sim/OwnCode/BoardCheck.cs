using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LocoCtrl.Sim.OwnCode;

/// <summary>Something that a user's code uses and the board lacks.</summary>
/// <param name="Place">The file and line as a compiler gives them, or with no symbols the method.</param>
internal sealed record BoardLack(string Place, string What)
{
    public string Message => $"The board lacks {What}.";
}

/// <summary>Holds a user's compiled code against nanoFramework's mscorlib and the firmware, which is all that the board's application has.</summary>
internal sealed class BoardCheck
{
    private static readonly string?[] FirmwareAssemblies = [typeof(ISlipControl).Assembly.GetName().Name, typeof(InputFrame).Assembly.GetName().Name];

    /// <summary>Calls that the compiler makes by itself, and leaves out or chooses otherwise when it compiles for the board.</summary>
    private static readonly string[] CompilersOwn =
    [
        "System.Array.Empty", "System.String.Concat", "System.String.Format", "System.Threading.Monitor.Enter", "System.Threading.Interlocked.CompareExchange",
        "System.Type.op_Equality", "System.Type.op_Inequality",
    ];

    private readonly ModuleDefinition _core;

    private BoardCheck(ModuleDefinition core) => _core = core;

    public static IReadOnlyList<BoardLack> Of(string assemblyPath)
    {
        using var core = ModuleDefinition.ReadModule(typeof(BoardCheck).Assembly.GetManifestResourceStream("board/mscorlib"));
        using ModuleDefinition module = Read(assemblyPath);
        var check = new BoardCheck(core);

        // The compiler's own attributes and helpers are made afresh for the board.
        TypeDefinition[] types = [.. module.GetTypes().Where(type => type.BaseType?.FullName != typeof(Attribute).FullName && !type.FullName.StartsWith('<'))];
        return [.. types.SelectMany(type => type.Methods).SelectMany(check.InBody).Concat(types.SelectMany(check.InDeclarations)).DistinctBy(lack => lack.What)];
    }

    private static ModuleDefinition Read(string path)
    {
        try
        {
            return ModuleDefinition.ReadModule(path, new ReaderParameters { SymbolReaderProvider = new DefaultSymbolReaderProvider(throwIfNoSymbol: false), ThrowIfSymbolsAreNotMatching = false });
        }
        catch (Exception failure) when (failure is BadImageFormatException or InvalidOperationException or IOException)
        {
            // Damaged symbols cost only the line numbers.
            return ModuleDefinition.ReadModule(path);
        }
    }

    private static string Plain(TypeReference type) => type.GetElementType().FullName.Split('`')[0].Replace('/', '.');

    private static string PlaceOf(MethodDefinition method, Instruction? instruction) =>
        method.DebugInformation.SequencePoints.Where(point => !point.IsHidden).TakeWhile((point, i) => i == 0 || point.Offset <= instruction?.Offset).LastOrDefault() is { } at
            ? $"{at.Document.Url}({at.StartLine},{at.StartColumn})"
            : $"{method.DeclaringType.Name}.{method.Name}";

    private static string Spell(MemberReference member) => member switch
    {
        MethodReference { Name: ['g' or 's', 'e', 't', '_', .. var property] } => property,
        MethodReference method => $"{method.Name.TrimStart('.')}({string.Join(", ", method.Parameters.Select(parameter => parameter.ParameterType.Name))})",
        _ => member.Name,
    };

    private static bool IsOwn(TypeReference type) => type.Scope is ModuleDefinition || FirmwareAssemblies.Contains(type.Scope.Name);

    private IEnumerable<BoardLack> InBody(MethodDefinition method) => !method.HasBody ? [] : method.Body.Instructions
        .Select(instruction => (What: LackIn(instruction.Operand), Instruction: (Instruction?)instruction))
        .Concat(method.Body.Variables.Select(local => (What: LackIn(local.VariableType), Instruction: (Instruction?)null)))
        .Where(use => use.What is not null)
        .Select(use => new BoardLack(PlaceOf(method, use.Instruction), use.What!));

    private IEnumerable<BoardLack> InDeclarations(TypeDefinition type) => type.Fields.Select(field => field.FieldType)
        .Concat(type.Interfaces.Select(each => each.InterfaceType))
        .Concat(type.Methods.SelectMany(method => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)))
        .Append(type.BaseType)
        .Append(type)
        .Select(LackIn)
        .Concat(type.Methods.Where(method => method.IsPInvokeImpl).Select(method => $"native libraries, such as that of {method.Name}"))
        .OfType<string>()
        .Select(what => new BoardLack(type.Name, what));

    private string? LackIn(object? used) => used switch
    {
        ArrayType { Rank: > 1 } => "arrays of several dimensions: use an array of arrays",
        GenericParameter => null,
        GenericInstanceType or TypeDefinition { HasGenericParameters: true } => $"generics, such as {Plain((TypeReference)used)}",
        TypeSpecification wrapped => LackIn(wrapped.ElementType),
        TypeReference type => IsOwn(type) || OnBoard(type) is not null ? null : Plain(type),
        MemberReference member when CompilersOwn.Contains($"{member.DeclaringType.FullName}.{member.Name}") => null,
        GenericInstanceMethod method => $"generics, such as {Plain(method.DeclaringType)}.{method.Name}",
        MemberReference { DeclaringType: TypeSpecification owner } => LackIn(owner),
        MemberReference member => IsOwn(member.DeclaringType) || Has(member) ? null : $"{Plain(member.DeclaringType)}.{Spell(member)}",
        _ => null,
    };

    private TypeDefinition? OnBoard(TypeReference type) => _core.GetType(type.FullName) is { } found && (found.IsPublic || found.IsNestedPublic) ? found : null;

    private bool Has(MemberReference member)
    {
        static IEnumerable<string> Takes(MethodReference method) => method.Parameters.Select(parameter => parameter.ParameterType.FullName);

        for (TypeDefinition? type = OnBoard(member.DeclaringType); type is not null; type = member.Name == ".ctor" ? null : type.BaseType as TypeDefinition)
        {
            if (member is MethodReference called
                ? type.Methods.Any(method => method.Name == called.Name && (method.IsPublic || method.IsFamily) && Takes(method).SequenceEqual(Takes(called)))
                : type.Fields.Any(field => field.Name == member.Name && field.IsPublic))
            {
                return true;
            }
        }

        return false;
    }
}
