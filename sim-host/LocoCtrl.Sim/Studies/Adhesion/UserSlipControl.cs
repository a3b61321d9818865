using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Studies.Adhesion;

/// <summary>A user's own slip controller, loaded from their assembly and put into the firmware in place of ours.</summary>
internal sealed class UserSlipControl
{
    private readonly ConstructorInfo _constructor;

    private UserSlipControl(ConstructorInfo constructor) => _constructor = constructor;

    public string Name => _constructor.DeclaringType!.Name;

    public Rig Rig => new(Controller, new Dictionary<string, Func<double?>>()) { SlipControl = Name };

    /// <param name="path">An assembly, or a project or its folder, which is built first.</param>
    public static UserSlipControl Load(string path)
    {
        if (!Path.Exists(path))
        {
            throw new InputException($"{path}: there is no such assembly, project or folder.");
        }

        string assemblyPath = path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) ? Path.GetFullPath(path) : Build(path);
        InputFiles.Note(assemblyPath);
        Type[] types;
        try
        {
            // The default context, so that its ISlipControl is this firmware's and not a copy that lies beside it.
            types = [.. AssemblyLoadContext.Default.LoadFromAssemblyPath(assemblyPath).GetExportedTypes()
                .Where(type => type is { IsAbstract: false } && type.IsAssignableTo(typeof(ISlipControl)))];
        }
        catch (Exception failure) when (failure is BadImageFormatException or TypeLoadException or IOException)
        {
            throw new InputException($"{path}: this cannot be loaded as a .NET assembly: {failure.Message}", failure);
        }

        return types is [Type only] && only.GetConstructor([typeof(ControllerParameters)]) is { } constructor
            ? new UserSlipControl(constructor)
            : throw new InputException($"{path}: it must have one public class that implements ISlipControl, with a constructor that takes ControllerParameters.");
    }

    public IUnitController Controller(int unit, ControllerParameters parameters)
    {
        try
        {
            UserCodeWatch.Enter();
            return new Blamed(new LocalController(parameters, (ISlipControl)_constructor.Invoke([parameters])), Name);
        }
        catch (TargetInvocationException failure)
        {
            throw new InputException($"The constructor of {Name} threw for unit {unit + 1}: {failure.InnerException}", failure);
        }
        finally
        {
            UserCodeWatch.Leave();
        }
    }

    private static string Build(string project)
    {
        var start = new ProcessStartInfo("dotnet", ["build", project, "-c", "Release", "-t:Build", "-getProperty:TargetPath"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process build = Process.Start(start) ?? throw new InputException($"{project}: building it needs the .NET SDK.");
        Task<string> errors = build.StandardError.ReadToEndAsync();
        string output = build.StandardOutput.ReadToEnd().Trim();
        build.WaitForExit();
        return build.ExitCode == 0 ? output : throw new InputException($"{project}: it does not build.{Environment.NewLine}{errors.Result}{output}");
    }

    /// <summary>The firmware's own step never throws, so an exception is the user's to see and no crash of the tool.</summary>
    private sealed class Blamed(IUnitController controller, string name) : IUnitController
    {
        public void Step(InputFrame input, OutputFrame output)
        {
            try
            {
                UserCodeWatch.Enter();
                controller.Step(input, output);
            }
            catch (Exception failure)
            {
                throw new InputException($"{name} threw: {failure}", failure);
            }
            finally
            {
                UserCodeWatch.Leave();
            }
        }
    }
}
