using System.Xml.Linq;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using Mono.Cecil;

namespace LocoCtrl.Tests.Board;

/// <summary>What can be checked of the .nfproj projects without nanoFramework's tools. They take their sources by wildcard.</summary>
public class DeviceProjectTests
{
    private static readonly string[] Projects =
        [.. new[] { "hal", "firmware", "tests" }.SelectMany(folder => Directory.GetFiles(Path.Combine(Repository.Root, folder), "*.nfproj", SearchOption.AllDirectories))];

    [Fact]
    public void Each_is_in_the_solution_and_is_built_only_for_the_device()
    {
        string[] solution = File.ReadAllLines(Path.Combine(Repository.Root, "LocoCtrl.sln"));

        Assert.NotEmpty(Projects);
        Assert.All(Projects, project =>
        {
            string guid = Values(project, "ProjectGuid").Single();
            Assert.Contains(solution, line => line.Contains($"{Path.GetRelativePath(Repository.Root, project).Replace('/', '\\')}\", \"{guid}"));
            Assert.Contains(".Device|", Assert.Single(solution, line => line.Contains(guid) && line.Contains(".Build.0")));
        });
    }

    [Fact]
    public void Each_lists_the_packages_that_it_refers_to_and_all_use_one_version_of_each()
    {
        Assert.All(Projects, project => Assert.Equal(
            Values(project, "HintPath").Select(hint => hint.Split('\\')[^3]).Distinct().Order(),
            Packages(project).Select(package => $"{package.Id}.{package.Version}").Order()));

        var central = XDocument.Load(Path.Combine(Repository.Root, "Directory.Packages.props")).Descendants("PackageVersion")
            .Select(package => (Id: (string)package.Attribute("Include"), Version: (string)package.Attribute("Version")));
        Assert.All(Projects.SelectMany(Packages).Concat(central).Distinct().GroupBy(package => package.Id), versions => Assert.Single(versions));
    }

    /// <summary>The budget counts the build for .NET, which only holds if the board gets the same instructions.</summary>
    [Fact]
    public void The_step_compiles_to_the_same_instructions_against_nanoFrameworks_mscorlib()
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        using var forBoard = ModuleDefinition.ReadModule(Directory.GetFiles(
            Path.Combine(Repository.Root, "firmware", "LocoCtrl.NanoCheck", "bin", configuration), "LocoCtrl.NanoCheck.dll", SearchOption.AllDirectories)[0]);
        var code = new Sim.Budget.CountedCode([typeof(InputFrame).Assembly.Location, typeof(TractionController).Assembly.Location]);
        string[] ofStep = [.. new Sim.Budget.CallGraph(code).ReachableFrom("TractionController.Step").Select(index => code.Methods[index].FullName)];
        var boardIl = forBoard.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody).ToLookup(method => method.FullName, method => method.Body.Instructions.Count);
        var countedIl = code.Blocks.ToLookup(block => code.Methods[block.Method].FullName, block => (int)block.Cost.Il);

        Assert.True(ofStep.Length > 20);
        Assert.All(ofStep, method => Assert.Equal(boardIl[method].Single(), countedIl[method].Sum()));
    }

    /// <summary>nanoCLR runs them all at boot, in the order of the metadata, and not when a class is first used. The other class's field may still be null.</summary>
    [Fact]
    public void No_static_initialiser_reads_a_static_field_of_another_class()
    {
        var code = new Sim.Budget.CountedCode([typeof(InputFrame).Assembly.Location, typeof(TractionController).Assembly.Location]);
        var graph = new Sim.Budget.CallGraph(code);
        MethodDefinition[] initialisers = [.. code.Methods.Where(method => method is { IsConstructor: true, IsStatic: true })];

        Assert.NotEmpty(initialisers);
        Assert.Empty(
            from initialiser in initialisers
            from index in graph.ReachableFrom(Sim.Budget.CallGraph.NameOf(initialiser))
            from field in code.Methods[index].Body.Instructions.Select(instruction => instruction.Operand).OfType<FieldDefinition>()
            where field.IsStatic && field.DeclaringType != initialiser.DeclaringType && initialisers.Any(other => other.DeclaringType == field.DeclaringType)
            select $"{initialiser.DeclaringType.Name} reads {field.DeclaringType.Name}.{field.Name}");
    }

    private static IEnumerable<string> Values(string project, string element) =>
        XDocument.Load(project).Descendants().Where(each => each.Name.LocalName == element).Select(each => each.Value);

    private static IEnumerable<(string Id, string Version)> Packages(string project) =>
        XDocument.Load(Path.Combine(Path.GetDirectoryName(project), "packages.config")).Descendants("package")
            .Select(package => ((string)package.Attribute("id"), (string)package.Attribute("version")));
}
