namespace LocoCtrl.NanoRunner;

/// <summary>Compiles our projects with the SDK's C# compiler and nanoFramework's metadata processor, and runs them on nanoCLR.</summary>
/// <param name="folder">Where the results go.</param>
internal sealed class Toolchain(string nanoClr, string metadataProcessor, string libraries, string folder)
{
    private readonly string _compiler = FindCompiler();

    /// <returns>Its assembly and every one that it needs, mscorlib first. Each has its .pe beside it.</returns>
    public string[] Build(DeviceProject project, IEnumerable<string> referencedProjects)
    {
        string[] references = [.. project.Packages.Select(Package).Concat(referencedProjects).Distinct()];
        string assembly = Path.Combine(folder, project.FileName);
        Shell.Run("dotnet",
        [
            _compiler, "-nologo", "-noconfig", "-nostdlib", "-warnaserror", "-runtimemetadataversion:v4.0.30319", .. project.Options,
            project.IsExe ? "-target:exe" : "-target:library", $"-out:{assembly}", .. references.Select(path => $"-reference:{path}"), .. project.Sources,
        ]);
        Shell.Run(metadataProcessor,
        [
            .. references.SelectMany(path => new[] { "-loadhints", Path.GetFileNameWithoutExtension(path), path }),
            "-parse", assembly, "-compile", Image(assembly), "false",
        ]);
        return File.Exists(Image(assembly)) ? [.. references, assembly] : throw new RunFailure($"The metadata processor made nothing of {project.FileName}.");
    }

    /// <returns>The lines printed. nanoCLR exits 0 whatever happens, so only they tell.</returns>
    public string[] Run(IEnumerable<string> assemblies) =>
        Shell.Run(nanoClr, ["run", "--assemblies", .. assemblies.Distinct().Select(Image)]).Split('\n', StringSplitOptions.TrimEntries);

    private static string Image(string assembly) => Path.ChangeExtension(assembly, ".pe");

    private static string FindCompiler()
    {
        string project = Path.Combine(AppContext.BaseDirectory, "..", "..", "..");
        return Path.Combine(Shell.Run("dotnet", "msbuild", project, "-getProperty:RoslynTargetsPath").Trim(), "bincore", "csc.dll");
    }

    private string Package(string fileName) =>
        Directory.EnumerateFiles(Path.GetFullPath(libraries), fileName, SearchOption.AllDirectories).FirstOrDefault(path => File.Exists(Image(path)))
        ?? throw new RunFailure($"{fileName} or its .pe is missing from '{libraries}'; set NANO_LIBS.", RunFailure.ToolMissing);
}
