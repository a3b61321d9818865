using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Cli.Live;

/// <summary>Finds ASP.NET Core beside the runtime when a live page is first asked for. Other commands neither pay for it nor need it installed.</summary>
internal static class AspNetCore
{
    private const string Framework = "Microsoft.AspNetCore.App";
    private const string Server = "Microsoft.AspNetCore.Server.Kestrel.Core";

    static AspNetCore() => AssemblyLoadContext.Default.Resolving += (context, name) =>
        Folder() is { } folder && Path.Combine(folder, $"{name.Name}.dll") is var path && File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;

    /// <summary>Call it before any method that uses a type of ASP.NET Core is compiled.</summary>
    /// <exception cref="InputException">It is not installed.</exception>
    public static void Load()
    {
        try
        {
            Assembly.Load(Server);
        }
        catch (FileNotFoundException failure)
        {
            throw new InputException($"--live needs the ASP.NET Core {Environment.Version.Major} runtime, which comes with the .NET SDK. It is not installed.", failure);
        }
    }

    /// <summary>The latest patch of the version that is running.</summary>
    private static string? Folder()
    {
        var versions = new DirectoryInfo(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", Framework));
        return !versions.Exists ? null : versions.GetDirectories($"{Environment.Version.ToString(2)}.*")
            .MaxBy(folder => Version.TryParse(folder.Name, out Version? version) ? version : new Version())?.FullName;
    }
}
