using LocoCtrl.Hal;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Live;

/// <summary>Shows a monitored board on a feed: its steps in pin mode, or its raw readings in the wiring check.</summary>
internal sealed class LiveBoard
{
    private const double ReadingEveryS = 0.05;

    private readonly BoardMonitor _monitor;
    private readonly LiveFeed _feed;
    private readonly FaultLog _faults = new(units: 1);
    private LiveTable? _steps;
    private LiveTable? _readings;
    private int _starts;
    private int _faultsShown;
    private int? _lastUs;
    private double _intervalMs;
    private double _readingsS;

    private LiveBoard(BoardMonitor monitor, LiveFeed feed) => (_monitor, _feed) = (monitor, feed);

    private OutputCheck Check => _monitor.Steps.Check;

    private TraceColumn Interval => new("step_interval_ms", 2, "Time since the frame before, by the board's clock.", () => _intervalMs);

    private TraceColumn Skipped => Figure("link_skipped_bytes", () => _monitor.SkippedBytes);

    public static void Show(BoardMonitor monitor, BoardView view, LiveFeed feed)
    {
        var board = new LiveBoard(monitor, feed);
        view.Said += sentence => feed.Say(sentence);
        monitor.Steps.Stepped += board.ShowStep;
        monitor.Read += board.ShowReadings;
    }

    private static TraceColumn Figure(string name, Func<double> read) => new(name, 0, "", read);

    private static TraceColumn Time(Func<double> read) => new("time_s", 3, "Time by the board's clock.", read);

    private void ShowStep()
    {
        if (_steps is null || _starts != Check.Starts)
        {
            (_steps, _readings, _starts, _lastUs) = (_feed.Begin(StepsTable()), null, Check.Starts, null);
        }

        Tick(Check.Input);
        _steps.Add();
        _faults.Observe(Check.Unit, 0, Check.Recorded, Check.TimeS);
        while (_faultsShown < _faults.Reported.Count)
        {
            _feed.Say(_faults.Reported[_faultsShown++].ToString(), isAlarm: true);
        }
    }

    private void ShowReadings(InputFrame input)
    {
        if (_readings is null)
        {
            (_readings, _steps, _lastUs) = (_feed.Begin(ReadingsTable(input)), null, null);
        }

        Tick(input);
        _readingsS += _intervalMs > 0 ? _intervalMs / Si.Kilo : 0;
        _readings.Add();
    }

    private void Tick(InputFrame input)
    {
        _intervalMs = (input.TimeUs - _lastUs) / Si.Kilo ?? double.NaN;
        _lastUs = input.TimeUs;
    }

    /// <summary>The outputs are the board's own. The inner signals are this PC's, for as long as it answers as the board does.</summary>
    private LiveTable StepsTable()
    {
        var unit = new UnitColumns(Check.Unit, 0, Check.Parameters!, Check.Input, Check.Recorded);
        TraceColumn[] columns =
        [
            Time(() => Check.TimeS), unit.Lever, unit.Reference, .. unit.Axles.SelectMany(axle => new[] { unit.Command(axle), unit.Reason(axle) }),
            .. unit.Inputs(), .. unit.Inner(() => Check.Twin), .. unit.Outputs(), Interval,
        ];
        TraceColumn[] figures =
        [
            Figure("checked_steps", () => Check.CheckedSteps), Figure("differing_steps", () => Check.DifferingSteps), Figure("unchecked_steps", () => Check.UncheckedSteps),
            Figure("gaps", () => Check.Gaps), Figure("missing_steps", () => Check.MissingSteps), Skipped,
        ];
        return new LiveTable(new TraceTable(columns, TraceTable.UnitsOf([Check.Parameters!.AxleCount])), figures, Check.Parameters.StepS);
    }

    private LiveTable ReadingsTable(InputFrame input)
    {
        TraceColumn Counts(string name, Func<double> read) => new(name, 0, "As the board reads it, in counts.", read);

        TraceColumn[] columns =
        [
            Time(() => _readingsS),
            Counts("lever_a", () => input.LeverA), Counts("lever_b", () => input.LeverB), Counts("store_level", () => input.StoreLevel), Counts("engine_speed", () => input.EngineSpeed),
            new("digital_in", 0, "The switches, a bit for each.", () => input.Digital),
            .. Enumerable.Range(0, Channels.Axles).SelectMany(axle => new[]
            {
                Counts($"axle{axle + 1}_pulses", () => (ushort)input.Pulses[axle]), Counts($"axle{axle + 1}_current", () => input.Currents[axle]),
            }),
            Interval,
        ];
        return new LiveTable(new TraceTable(columns, TraceTable.UnitsOf([Channels.Axles])), [Figure("readings", () => _monitor.Readings), Skipped], ReadingEveryS);
    }
}
