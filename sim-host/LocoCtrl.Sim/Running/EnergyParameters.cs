using LocoCtrl.Firmware;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running;

/// <summary>Tells a controller about its engine, converters and store. A unit with none of them leaves these at their defaults.</summary>
internal static class EnergyParameters
{
    public static void Fill(ControllerParameters parameters, VehicleSpec vehicle, EnergySpec energy)
    {
        void Set(Parameter id, double value, int index = 0) => parameters[id, index] = (float)value;

        Set(Parameter.DriveEfficiency, vehicle.Drive.Efficiency * (vehicle.Converters?.PeakEfficiency ?? 1));
        Set(Parameter.DriveIdleLossW, vehicle.IdleLossW());
        Set(Parameter.DriveCopperLossWPerN2, vehicle.CopperLossWPerN2());
        if (vehicle.GovernsEngine() && vehicle.Engine is { } engine)
        {
            Set(Parameter.EnginePowerW, vehicle.NetEngineW());
            Set(Parameter.EngineIdleSpeed, engine.IdleSpeed);
            Set(Parameter.EngineNotches, engine.Notches);
            Set(Parameter.EngineLagS, engine.LagS);
            Set(Parameter.EngineStartS, engine.StartS);
        }

        if (vehicle.Converters is { } converters)
        {
            Set(Parameter.ConverterSpeedMps, converters.DesignSpeedsKmh[0] / Si.KmhPerMps);
            Set(Parameter.ConverterSpeedMps, converters.DesignSpeedsKmh[^1] / Si.KmhPerMps, 1);
            Set(Parameter.ConverterFillS, converters.FillS);
            Set(Parameter.AssistSpeed, vehicle.AssistSpeed());
        }

        if (vehicle.Store is { } store)
        {
            Set(Parameter.AssistW, store.AssistKw * Si.Kilo);
            Set(Parameter.ChargeW, store.ChargeKw * Si.Kilo);
            Set(Parameter.StoreCapacityJ, store.CapacityJ());
            Set(Parameter.StoreEmptySignal, store.EmptyShare());
            Set(Parameter.StoreFlowW, store.FullFlowW());
            Set(Parameter.StoreEfficiency, store.Efficiency);
        }

        Configure(parameters, energy);
    }

    /// <summary>The scenario's settings, for the parts that the parameters say the unit has.</summary>
    public static void Configure(ControllerParameters parameters, EnergySpec energy)
    {
        void Set(Parameter id, double value) => parameters[id] = (float)value;

        if (parameters[Parameter.EnginePowerW] > 0)
        {
            Set(Parameter.EngineOff, energy.EngineOff ? 1 : 0);
            Set(Parameter.EngineLeastOnS, energy.LeastOnS);
            Set(Parameter.EngineLeastOffS, energy.LeastOffS);
            Set(Parameter.DepartureM, energy.DepartureM);
        }

        if (parameters[Parameter.StoreCapacityJ] > 0)
        {
            Set(Parameter.StoreReserve, energy.ReservePercent / 100);
            Set(Parameter.StoreTopUp, Math.Max(energy.ReservePercent, energy.TopUpPercent) / 100);
            Set(Parameter.AssistAdhesion, energy.AssistAdhesion);
            Set(Parameter.LineBaseW, energy.LineBaseKw * Si.Kilo);
        }
    }

    /// <summary>The inverse of <see cref="Configure"/>, so that a replay can change one setting and keep the rest.</summary>
    public static EnergySpec SettingsIn(ControllerParameters parameters) => new()
    {
        EngineOff = parameters[Parameter.EngineOff] != 0,
        LeastOnS = parameters[Parameter.EngineLeastOnS],
        LeastOffS = parameters[Parameter.EngineLeastOffS],
        DepartureM = parameters[Parameter.DepartureM],
        ReservePercent = parameters[Parameter.StoreReserve] * 100.0,
        TopUpPercent = parameters[Parameter.StoreTopUp] * 100.0,
        LineBaseKw = parameters[Parameter.LineBaseW] / Si.Kilo,
    };
}
