using System.Xml.Linq;
using LocoCtrl.Sim.Fmi.Models;
using LocoCtrl.Sim.Fmi.Native;

namespace LocoCtrl.Sim.Fmi.Packing;

/// <summary>Writes modelDescription.xml from a model's own list of variables.</summary>
internal static class ModelDescription
{
    /// <summary>A variable's name ends in its unit, as every name in the project does. A longer ending stands before any that it ends with.</summary>
    private static readonly Unit[] Units =
    [
        new("_mps2", "m/s2", M: 1, S: -2),
        new("_mps", "m/s", M: 1, S: -1),
        new("_m", "m", M: 1),
        new("_s", "s", S: 1),
        new("_n", "N", Kg: 1, M: 1, S: -2),
        new("_w", "W", Kg: 1, M: 2, S: -3),
        new("_a", "A", A: 1),
        new("_mpa", "MPa", Kg: 1, M: -1, S: -2, Factor: 1e6),
        new("_percent", "%", Factor: 0.01),
        new("", "1"),
    ];

    /// <param name="identifier">The name of the library, without its extension.</param>
    public static XDocument Of(FmuContent content, string identifier)
    {
        IReadOnlyList<FmuVariable> variables = content.Create().Variables;

        // No output depends on an input of the same instant, so joining units makes no algebraic loop.
        IEnumerable<XElement> Outputs() => variables.Index().Where(entry => entry.Item.Causality == Causality.Output)
            .Select(entry => Element("Unknown", ("index", entry.Index + 1), ("dependencies", "")));

        XElement root = Element(
            "fmiModelDescription",
            ("fmiVersion", "2.0"),
            ("modelName", identifier),
            ("guid", content.Guid),
            ("description", content.Description),
            ("generationTool", $"LocoCtrl {typeof(ModelDescription).Assembly.GetName().Version!.ToString(3)}"),
            ("variableNamingConvention", "flat"),
            ("numberOfEventIndicators", 0));
        root.Add(
            Element("CoSimulation", ("modelIdentifier", identifier), ("canHandleVariableCommunicationStepSize", true), ("canNotUseMemoryManagementFunctions", true)),
            new XElement("UnitDefinitions", variables.Select(UnitOf).OfType<Unit>().Distinct().Select(unit => unit.Definition())),
            new XElement("LogCategories", Element("Category", ("name", FmiLog.WarningCategory)), Element("Category", ("name", FmiLog.ErrorCategory))),
            Element("DefaultExperiment", ("startTime", 0), ("stopTime", content.StopTimeS), ("stepSize", content.StepS)),
            new XElement("ModelVariables", variables.Select(Describe)),
            new XElement("ModelStructure", new XElement("Outputs", Outputs()), new XElement("InitialUnknowns", Outputs())));
        return new XDocument(root);
    }

    private static XElement Describe(FmuVariable variable, int reference)
    {
        object? start = variable.Causality == Causality.Output ? null : variable.Type == FmiType.Boolean ? variable.Get() != 0 : variable.Get();
        XElement element = Element(
            "ScalarVariable",
            ("name", variable.Name),
            ("valueReference", reference),
            ("description", variable.Help),
            ("causality", variable.Causality.ToString().ToLowerInvariant()),
            ("variability", variable.Causality == Causality.Parameter ? "fixed" : variable.Type == FmiType.Real ? "continuous" : "discrete"));
        element.Add(Element(variable.Type.ToString(), ("unit", UnitOf(variable)?.Name), ("min", Finite(variable.Range.Min)), ("max", Finite(variable.Range.Max)), ("start", start)));
        return element;
    }

    /// <summary>FMI 2.0 gives a unit to a Real alone. The scale of a count is in its description.</summary>
    private static Unit? UnitOf(FmuVariable variable) =>
        variable.Type == FmiType.Real ? Array.Find(Units, unit => variable.Name.EndsWith(unit.Ending, StringComparison.Ordinal)) : null;

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) =>
        new(name, attributes.Where(attribute => attribute.Value is not null).Select(attribute => new XAttribute(attribute.Name, attribute.Value!)));

    private sealed record Unit(string Ending, string Name, int? Kg = null, int? M = null, int? S = null, int? A = null, double? Factor = null)
    {
        public XElement Definition() => new("Unit", new XAttribute("name", Name), Element("BaseUnit", ("kg", Kg), ("m", M), ("s", S), ("A", A), ("factor", Factor)));
    }
}
