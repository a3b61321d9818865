using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Tests;

/// <summary>A finished run, with its whole trace and its lead controller's state.</summary>
internal sealed class ClosedLoopRun : IUnitController
{
    private readonly Dictionary<string, List<double>> _columns;
    private TractionController _lead;

    public ClosedLoopRun(string yaml, params string[] sets)
        : this(ScenarioLoader.Parse(yaml, sets))
    {
    }

    public ClosedLoopRun(Scenario scenario, Func<ControllerParameters, ISlipControl> slipControl = null)
    {
        Simulator = new Simulator(scenario, (unit, parameters) =>
        {
            if (unit > 0)
            {
                return new LocalController(parameters);
            }

            _lead = new TractionController(parameters, slipControl?.Invoke(parameters));
            return this;
        });
        var columns = TraceColumns.Of(Simulator);
        _columns = columns.ToDictionary(column => column.Name, _ => new List<double>());
        Summary = Simulator.Run(() =>
        {
            foreach (TraceColumn column in columns)
            {
                _columns[column.Name].Add(column.Read());
            }
        });
    }

    public Simulator Simulator { get; }

    public Summary Summary { get; }

    public TractionController Firmware => _lead;

    public IEnumerable<int> Axles => Enumerable.Range(1, Simulator.Train.AxleCount);

    public IEnumerable<int> Rows => Enumerable.Range(0, _columns["time_s"].Count);

    public (string Code, int? Axle)[] Faults => [.. Summary.Faults.Select(fault => (fault.Code, fault.Axle))];

    public double this[SummaryKey key] => Summary[key];

    public IReadOnlyList<double> this[string column] => _columns[column];

    public int RowAt(double timeS) => (int)Math.Round(timeS / Simulator.StepS);

    public double At(double timeS, string column) => _columns[column][RowAt(timeS)];

    public double[] PerAxle(int row, string column) => [.. Axles.Select(axle => _columns[$"axle{axle}_{column}"][row])];

    public double[] PerAxleAt(double timeS, string column) => PerAxle(RowAt(timeS), column);

    public CutReason[] ReasonsAt(double timeS) => [.. PerAxleAt(timeS, "cut_reason").Select(reason => (CutReason)(int)reason)];

    public double Mean(string column, double fromS, double toS) => _columns[column][RowAt(fromS)..RowAt(toS)].Average();

    void IUnitController.Step(InputFrame input, OutputFrame output) => _lead.Step(input, output);
}
