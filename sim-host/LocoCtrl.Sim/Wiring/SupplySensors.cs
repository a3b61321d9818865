using LocoCtrl.Hal;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Wiring;

/// <summary>The gauges of a governed engine and of a store, faults and all. A unit with neither leaves their channels at zero.</summary>
internal sealed class SupplySensors(PowerSupply supply, bool engineIsGoverned, FaultSchedule faults, UnitSensors converter)
{
    private double? _storeSignal;

    public void Read(InputFrame frame)
    {
        if (engineIsGoverned)
        {
            frame.EngineSpeed = faults.Acts(FaultKind.EngineSensorOutOfRange) ? 0 : Gauge(supply.Engine!.Speed);
        }

        if (supply.Store is { } store)
        {
            faults.Acts(FaultKind.StoreSensorOffset, -1, out double offset);
            double signal = faults.Acts(FaultKind.StoreSensorStuck) ? _storeSignal ?? store.Signal : store.Signal;
            _storeSignal = signal;
            frame.StoreLevel = faults.Acts(FaultKind.StoreSensorOutOfRange) ? 0 : Gauge(signal + offset);
        }
    }

    private int Gauge(double share) => converter.Adc(Signals.GaugeZero + (share * Signals.GaugeSpan));
}
