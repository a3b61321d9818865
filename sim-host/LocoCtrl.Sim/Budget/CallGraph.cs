using Mono.Cecil;

namespace LocoCtrl.Sim.Budget;

/// <summary>Which of the counted methods can call which.</summary>
internal sealed class CallGraph(CountedCode code)
{
    private readonly ILookup<string, int> _byName = code.Methods.Index().ToLookup(each => each.Item.Name, each => each.Index);

    public static string NameOf(MemberReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    /// <summary>The counted methods that a call may land in. An interface or a virtual method may have several.</summary>
    public IEnumerable<int> Targets(MethodReference callee) =>
        _byName[callee.Name].Where(index => code.Methods[index] is var method
            && (method.FullName == callee.FullName || (method.IsVirtual && Derives(method.DeclaringType, callee.DeclaringType))));

    public HashSet<int> ReachableFrom(string rootName)
    {
        var callees = code.Blocks.ToLookup(block => block.Method, block => block.Callees);
        var waiting = new Queue<int>(Enumerable.Range(0, code.Methods.Count).Where(index => NameOf(code.Methods[index]) == rootName));
        HashSet<int> found = [.. waiting];
        while (waiting.TryDequeue(out int caller))
        {
            foreach (int target in callees[caller].SelectMany(each => each).SelectMany(Targets).Where(found.Add))
            {
                waiting.Enqueue(target);
            }
        }

        return found;
    }

    private static bool Derives(TypeDefinition type, TypeReference ancestor) =>
        type.Interfaces.Any(each => each.InterfaceType.FullName == ancestor.FullName)
        || (type.BaseType is TypeDefinition parent && (parent.FullName == ancestor.FullName || Derives(parent, ancestor)));
}
