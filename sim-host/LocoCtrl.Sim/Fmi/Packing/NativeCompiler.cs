using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using LocoCtrl.Sim.Fmi.Native;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Fmi.Packing;

/// <summary>Compiles the assemblies that this tool is running, and one FMU's content, to a library that needs no .NET. Only `fmu` uses it.</summary>
/// <param name="dotnet">The SDK's command.</param>
internal sealed class NativeCompiler(string dotnet = "dotnet")
{
    /// <summary>The name that LocoCtrl.Sim shows its internals to.</summary>
    private const string AssemblyName = "LocoCtrl.Fmu";
    private const string SubstitutionsName = "substitutions.xml";
    private const int ShownLines = 20;

    /// <summary>The folder under binaries/, as FMI 2.0 names it. That tells no processor from another.</summary>
    public static string Platform => (OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "darwin" : "linux") + (Environment.Is64BitProcess ? "64" : "32");

    public static string Extension => OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";

    private static string Linker => OperatingSystem.IsWindows() ? "Visual Studio's \"Desktop development with C++\""
        : OperatingSystem.IsMacOS() ? "Xcode's command line tools"
        : "gcc or clang, with the C library's development files (on Debian: apt install gcc libc6-dev)";

    private static Assembly Host => typeof(Fmi2Functions).Assembly;

    private static string NeedsSdk => $"Building an FMU needs the .NET {Environment.Version.Major} SDK, with `dotnet` on the PATH. The runtime alone is not enough.";

    /// <summary>Why a build has failed, with what to install where that is the cause.</summary>
    public static string Explain(string output)
    {
        bool Says(params string[] texts) => texts.Any(text => output.Contains(text, StringComparison.OrdinalIgnoreCase));

        string cause = Says("No .NET SDKs were found", "compatible .NET SDK was not found", "NETSDK1045") ? NeedsSdk
            : Says("Platform linker", "Symbol stripping tool", "cannot find crt", "cannot find -l") ? $"Building an FMU needs the platform's linker: {Linker}."
            : Says("error NU1") ? "Building an FMU needs .NET's native compiler, which the SDK fetches from NuGet the first time, and that has failed."
            : "The native compiler has failed.";
        string[] lines = output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return string.Join(Environment.NewLine, [cause, .. lines.Distinct().TakeLast(ShownLines)]);
    }

    /// <exception cref="InputException">A part of the tool chain is missing, or has failed.</exception>
    public byte[] Compile(FmuContent content, CancellationToken cancel)
    {
        string folder = Directory.CreateTempSubdirectory("lococtrl-fmu-").FullName;
        try
        {
            Project(content).Save(Path.Combine(folder, $"{AssemblyName}.csproj"));
            WithoutResources().Save(Path.Combine(folder, SubstitutionsName));
            File.WriteAllText(Path.Combine(folder, "Content.cs"), Source(content));
            Publish(folder, cancel);
            return File.ReadAllBytes(Path.Combine(folder, "out", AssemblyName + Extension));
        }
        finally
        {
            Delete(folder);
        }
    }

    private static string Source(FmuContent content) => $$"""
        internal static class Content
        {
            [System.Runtime.CompilerServices.ModuleInitializer]
            internal static void Offer() => {{typeof(Fmi2Functions).FullName}}.{{nameof(Fmi2Functions.Offer)}}("{{content.Guid}}", () => {{content.Source}});
        }
        """;

    private static XElement Project(FmuContent content)
    {
        static XElement Item(string kind, string include) => new(kind, new XAttribute("Include", Escaped(include)));

        (string Name, object Value)[] properties =
        [
            ("TargetFramework", $"net{Environment.Version.ToString(2)}"),
            ("RuntimeIdentifier", $"{(OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux")}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant()),
            ("PublishAot", true),
            ("NativeLib", "Shared"),
            ("InvariantGlobalization", true),
            ("ConcurrentGarbageCollection", false),
            ("DebugType", "none"),
            ("RunAnalyzers", false),
            ("NuGetAudit", false),
        ];
        return new XElement(
            "Project",
            new XAttribute("Sdk", "Microsoft.NET.Sdk"),
            new XElement("PropertyGroup", properties.Select(property => new XElement(property.Name, property.Value))),
            new XElement(
                "ItemGroup",
                content.Assemblies.Select(path => Item("Reference", path)),

                // Nothing calls the module's initialiser, so the compiler would drop it.
                Item("TrimmerRootAssembly", AssemblyName),
                Item("UnmanagedEntryPointsAssembly", Host.GetName().Name!),
                Item("IlcArg", $"--substitution:{SubstitutionsName}"),

                // Importers unload a library when they have done, which the runtime's own threads would not survive.
                OperatingSystem.IsLinux() ? Item("LinkerArg", "-Wl,-z,nodelete") : null));
    }

    /// <summary>The compiler keeps every embedded file, and a unit has no use for the reports' scripts or the built-in scenarios.</summary>
    private static XElement WithoutResources() => new(
        "linker",
        new XElement(
            "assembly",
            new XAttribute("fullname", Host.GetName().Name!),
            Host.GetManifestResourceNames().Select(name => new XElement("resource", new XAttribute("name", name), new XAttribute("action", "remove")))));

    /// <summary>MSBuild would take these characters of a path for its own syntax.</summary>
    private static string Escaped(string text) => string.Concat(text.Select(letter => "%$@';?*".Contains(letter) ? $"%{(int)letter:X2}" : $"{letter}"));

    private static void Delete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A temporary folder that is left must not hide the outcome of the build.
        }
    }

    private void Publish(string folder, CancellationToken cancel)
    {
        // No server may outlive the command, and no settings of the folders above may reach the project.
        string[] arguments =
        [
            "publish", "--configuration", "Release", "--output", "out", "--disable-build-servers", "--nologo", "--verbosity", "quiet",
            "-p:ImportDirectoryBuildProps=false", "-p:ImportDirectoryBuildTargets=false", "-p:ImportDirectoryPackagesProps=false",
        ];
        var start = new ProcessStartInfo(dotnet, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        using Process build = Start(start);
        Task<string[]> texts = Task.WhenAll(build.StandardOutput.ReadToEndAsync(CancellationToken.None), build.StandardError.ReadToEndAsync(CancellationToken.None));
        using (cancel.Register(() => build.Kill(entireProcessTree: true)))
        {
            build.WaitForExit();
        }

        cancel.ThrowIfCancellationRequested();
        if (build.ExitCode != 0)
        {
            throw new InputException(Explain(string.Join('\n', texts.Result)));
        }
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start) ?? throw new InputException(NeedsSdk);
        }
        catch (Win32Exception failure)
        {
            throw new InputException(NeedsSdk, failure);
        }
    }
}
