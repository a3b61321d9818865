using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Mono.Cecil;

namespace LocoCtrl.Sim.Budget;

/// <summary>Private copies of some assemblies, which count what they execute. For one thread.</summary>
internal sealed class CountedCode
{
    private readonly AssemblyLoadContext _context = new(nameof(CountedCode));
    private readonly int[] _passes;

    public CountedCode(IReadOnlyList<string> assemblyPaths)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        resolver.AddSearchDirectory(RuntimeEnvironment.GetRuntimeDirectory());
        var reading = new ReaderParameters { AssemblyResolver = resolver, InMemory = true };
        var instrumenter = new Instrumenter();
        Copies = [.. assemblyPaths.Select(path => _context.LoadFromStream(instrumenter.Rewrite(ModuleDefinition.ReadModule(path, reading))))];
        Methods = instrumenter.Methods;
        Blocks = instrumenter.Blocks;
        _passes = new int[Blocks.Count];
        foreach (Assembly copy in Copies)
        {
            copy.GetType(Instrumenter.CounterType)!.GetField(Instrumenter.CounterField)!.SetValue(null, _passes);
        }

        // nanoCLR runs every static constructor at boot, so no step pays for one.
        foreach (MethodDefinition method in Methods.Where(method => method is { IsConstructor: true, IsStatic: true }))
        {
            Assembly copy = Copies.First(each => each.FullName == method.Module.Assembly.FullName);
            RuntimeHelpers.RunClassConstructor(copy.GetType(method.DeclaringType.FullName.Replace('/', '+'))!.TypeHandle);
        }
    }

    public IReadOnlyList<Assembly> Copies { get; }

    public IReadOnlyList<MethodDefinition> Methods { get; }

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>How often each of <see cref="Blocks"/> has run since this was last cleared.</summary>
    public Span<int> Passes => _passes;

    /// <summary>
    /// A static method from a second load of its assembly, which calls the copies in place of the originals.
    /// Its parameters must be of types that both sides share, such as .NET's own.
    /// </summary>
    public T Twin<T>(T original)
        where T : Delegate
    {
        Assembly twin = _context.LoadFromAssemblyPath(original.Method.Module.Assembly.Location);
        const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        return twin.GetType(original.Method.DeclaringType!.FullName!)!.GetMethod(original.Method.Name, AnyStatic)!.CreateDelegate<T>();
    }
}
