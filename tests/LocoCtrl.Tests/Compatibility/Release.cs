using System.Reflection;
using System.Runtime.Loader;
using LocoCtrl.Hal;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Compatibility;

/// <summary>The files of release 0.1.0, and its firmware, loaded beside today's.</summary>
internal static class Release
{
    private static readonly AssemblyLoadContext Context = new("0.1.0");

    public static Assembly Hal { get; } = Context.LoadFromAssemblyPath(File("assemblies/LocoCtrl.Hal.dll"));

    public static Assembly Firmware { get; } = Context.LoadFromAssemblyPath(File("assemblies/LocoCtrl.Firmware.dll"));

    public static string File(string name) => Path.GetFullPath(Bytes.Fixture(Path.Combine("0.1.0", name)));

    public static TheoryData<string> NamesIn(string folder) => [.. Directory.GetFiles(File(folder)).Select(Path.GetFileNameWithoutExtension).Order()];

    /// <summary>Starts its link loop, on a board with no pins, and returns the loop's `Poll`.</summary>
    public static Action Board(IClock clock, IByteLink link)
    {
        Type loop = Firmware.GetType("LocoCtrl.Firmware.LinkLoop", throwOnError: true);
        return loop.GetMethod("Poll").CreateDelegate<Action>(Activator.CreateInstance(loop, Bridge.To<IBoard>(null), Bridge.To(clock), Bridge.To(link), null));
    }

    /// <summary>Gives one of today's objects the release's interface of the same name.</summary>
#pragma warning disable CA1852 // The proxy derives from it.
    internal class Bridge : DispatchProxy
#pragma warning restore CA1852
    {
        private Func<string, object[], object> _call;

        public static object To<T>(T target)
        {
            var bridge = (Bridge)Create(Hal.GetType(typeof(T).FullName, throwOnError: true), typeof(Bridge));
            bridge._call = (name, args) => target is null ? null : typeof(T).GetMethod(name).Invoke(target, args);
            return bridge;
        }

        protected override object Invoke(MethodInfo targetMethod, object[] args) => _call(targetMethod.Name, args);
    }
}
