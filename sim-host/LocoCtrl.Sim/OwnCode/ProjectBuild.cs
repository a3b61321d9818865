using System.ComponentModel;
using System.Diagnostics;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.OwnCode;

/// <summary>Builds a user's project with the .NET SDK, against this tool's own firmware.</summary>
internal static class ProjectBuild
{
    /// <returns>The path of the assembly.</returns>
    public static string Run(string project, CancellationToken cancel)
    {
        if (project.EndsWith(".cs", StringComparison.OrdinalIgnoreCase) && File.Exists(project))
        {
            throw new InputException($"{project}: this is a source file. Name its project or that project's folder; `lococtrl new controller DIR` writes one.");
        }

        // A debugger cannot show the variables of optimised code.
        string firmware = Path.GetDirectoryName(typeof(ISlipControl).Assembly.Location)!;
        string[] arguments =
        [
            "build", Path.GetFullPath(project), "-c", Debugger.IsAttached ? "Debug" : "Release", "-t:Build", "-getProperty:TargetPath",
            $"-p:LocoCtrlFolder={ControllerProject.ForMsBuild(firmware)}",
        ];
        using Process build = Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true }, project);
        using CancellationTokenRegistration stop = cancel.Register(() => build.Kill(entireProcessTree: true));
        Task<string> errors = build.StandardError.ReadToEndAsync(CancellationToken.None);
        string output = build.StandardOutput.ReadToEnd().Trim();
        build.WaitForExit();
        cancel.ThrowIfCancellationRequested();

        // A build that fails may still print the path of its assembly.
        string messages = (errors.Result + (Path.IsPathFullyQualified(output) && output.EndsWith(".dll", StringComparison.Ordinal) ? "" : output)).Trim();
        return build.ExitCode == 0 && File.Exists(output) ? output : throw new InputException($"{project}: it does not build.{Environment.NewLine}{messages}");
    }

    private static Process Start(ProcessStartInfo start, string project)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new InputException($"{project}: building it needs the .NET SDK, with `dotnet` on the PATH.", failure);
        }
    }
}
