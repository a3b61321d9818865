using System.Globalization;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Falsification;

/// <summary>Makes a find as short as it can be: it leaves out each key and rounds each number that the failure does not need.</summary>
/// <param name="fails">Runs a scenario, and gives the violation if it still shows the find.</param>
internal sealed class Shrinker(Subject subject, Func<Scenario, Violation?> fails)
{
    private const string DurationKey = "duration_s";

    /// <summary>The file runs on for a little after the rule is broken, so that its report shows what came next.</summary>
    private const double AfterS = 2;

    private static readonly Origin Here = new("find");

    /// <summary>The scenario that is left, which expects no violation, and the violation that it has.</summary>
    public (Scenario Scenario, Violation Violation) Shrink(string yaml, Violation violation)
    {
        MapNode document = Document.Parse(yaml, Here);
        int departures = SafetyEnvelope.Departures(subject.Load(yaml)).Count();
        for (bool gained = true; gained;)
        {
            MapNode cut = document.With(DurationKey, Number(Math.Ceiling(violation.AtS + AfterS)));
            document = Try(cut, departures) is null ? document : cut;
            gained = false;

            // A change that is taken removes what it was made to, so the next one to try has the same place in the list.
            for (int i = 0; Simpler(document).ElementAtOrDefault(i) is MapNode candidate; i++)
            {
                if (Try(candidate, departures) is { } still)
                {
                    (document, violation, gained) = (candidate, still, true);
                    i--;
                }
            }
        }

        document = document.With("expect", Document.Parse("violation_count: { max: 0 }", Here));
        return (subject.Load(YamlWriter.Write(document)), violation);
    }

    private static ScalarNode Number(double value) => new(Here, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Each document that is one step simpler, the largest steps first.</summary>
    private static IEnumerable<Node> Simpler(Node node) => node switch
    {
        MapNode map => map.Entries.Where(entry => entry.Key != DurationKey).Select(entry => (Node)map.Without([entry.Key]))
            .Concat(map.Entries.Where(entry => entry.Key is not (DurationKey or "seed" or "axles"))
                .SelectMany(entry => Simpler(entry.Value).Select(value => map.With(entry.Key, value)))),
        ListNode list => Enumerable.Range(0, list.Items.Count > 1 ? list.Items.Count : 0).Reverse()
            .Select(i => (Node)(list with { Items = [.. list.Items.Take(i), .. list.Items.Skip(i + 1)] }))
            .Concat(list.Items.SelectMany((item, i) => Simpler(item).Select(value => list with { Items = [.. list.Items.Take(i), value, .. list.Items.Skip(i + 1)] }))),
        ScalarNode scalar when double.TryParse(scalar.Text, CultureInfo.InvariantCulture, out double value) && OneDigit(value) != value => [Number(OneDigit(value))],
        _ => [],
    };

    private static double OneDigit(double value) => double.Parse(value.ToString("G1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private Violation? Try(MapNode document, int departures)
    {
        try
        {
            Scenario scenario = subject.Load(YamlWriter.Write(document));
            return SafetyEnvelope.Departures(scenario).Count() > departures ? null : fails(scenario);
        }
        catch (InputException)
        {
            // Many a key cannot be left out or rounded.
            return null;
        }
    }
}
