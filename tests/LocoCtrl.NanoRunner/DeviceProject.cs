using System.Text.Json;

namespace LocoCtrl.NanoRunner;

/// <summary>What goes into one assembly for the board.</summary>
/// <param name="Packages">File names of the packages' assemblies, mscorlib first.</param>
/// <param name="Projects">Full paths of the projects that it refers to.</param>
internal sealed record DeviceProject(string Name, bool IsExe, string[] Sources, string[] Packages, string[] Projects, string[] Options)
{
    public string FileName => Name + (IsExe ? ".exe" : ".dll");

    /// <summary>Has MSBuild evaluate an .nfproj, which needs no nanoFramework extension, so that what is compiled is what the project says.</summary>
    public static DeviceProject Read(string path, string vehicleFile)
    {
        using var evaluated = JsonDocument.Parse(Shell.Run(
            "dotnet",
            "msbuild",
            path,
            $"-p:VehicleFile={vehicleFile}",
            "-getProperty:AssemblyName,OutputType,LangVersion,Optimize,Nullable",
            "-getItem:Compile,Reference,ProjectReference"));
        return new DeviceProject(
            Property("AssemblyName"),
            Property("OutputType") == "Exe",
            Items("Compile", "FullPath"),
            [.. Items("Reference", "HintPath").Select(hint => hint.Split('\\', '/')[^1])],
            Items("ProjectReference", "FullPath"),
            [$"-langversion:{Property("LangVersion")}", $"-nullable:{Property("Nullable")}", Property("Optimize") == "true" ? "-optimize+" : "-optimize-"]);

        string Property(string name) => evaluated.RootElement.GetProperty("Properties").GetProperty(name).GetString()!;

        string[] Items(string kind, string field) =>
            [.. evaluated.RootElement.GetProperty("Items").GetProperty(kind).EnumerateArray().Select(item => item.GetProperty(field).GetString()!)];
    }
}
