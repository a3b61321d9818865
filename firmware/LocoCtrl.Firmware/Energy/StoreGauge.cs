using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Reads the store's pressure or voltage, and checks it against the energy that was moved and the force that came of it.</summary>
    internal sealed class StoreGauge : EnergyJob
    {
        private const int BrokenRoundsToReport = 2;

        /// <summary>A sensor is stuck if its level has not moved this far when this share of the capacity has gone in or out.</summary>
        private const float MovedLevel = 0.015f;
        private const float StuckOfCapacity = 0.11f;

        // A small flow need not move a sound reading. The auxiliaries may take this share of the engine's power from it,
        // and a gas that cools or warms holds its pressure against one that would fill it in this time.
        private const float HiddenOfEngine = 0.08f;
        private const float HiddenByHeatS = 250;

        /// <summary>No flow moves the signal further in one round than this, and a few times what the store's rating would.</summary>
        private const float JumpSignal = 0.07f;
        private const float JumpFlows = 3;

        /// <summary>The assist is judged only while it stands for this much of the power, and the force for this much of the greatest.</summary>
        private const float TellingShare = 0.2f;
        private const float TellingForce = 0.05f;
        private const float LostS = 1.2f;
        private const float SlipMps = 0.7f;

        /// <summary>A level that has fallen this far shows that the store is giving, whatever else is short.</summary>
        private const float FlowingLevel = 0.006f;

        /// <summary>The assist is not given up before this share of the capacity was asked for, which must have moved the level.</summary>
        private const float LostOfCapacity = 3 * FlowingLevel;

        private readonly FaultLatch _faults;
        private readonly float _emptySignal;
        private readonly float _levelPerSignal;
        private readonly float _stuckW;
        private readonly float _hiddenW;
        private readonly float _lostW;
        private readonly float _tellingN;
        private readonly float _electricShare;
        private readonly int _roundsToLose;
        private readonly float _jumpSignal;
        private bool _read;
        private int _brokenRounds;
        private float _anchorLevel;

        /// <summary>The sum, over the rounds since the level last moved, of the power into the store.</summary>
        private float _movedW;
        private float _earlierN;
        private float _doubtedLevel;
        private float _doubtedW;

        public StoreGauge(ControllerParameters parameters, UnitSignals unit, EnergyState energy, FaultLatch faults, float roundS)
            : base(unit, energy)
        {
            _faults = faults;
            _emptySignal = parameters[Parameter.StoreEmptySignal];
            _levelPerSignal = 1 / (1 - _emptySignal);
            _stuckW = StuckOfCapacity * parameters[Parameter.StoreCapacityJ] / roundS;
            _hiddenW = (HiddenOfEngine * parameters[Parameter.EnginePowerW]) + (parameters.IsHydraulic ? parameters[Parameter.StoreCapacityJ] / HiddenByHeatS : 0);
            _jumpSignal = JumpSignal + (JumpFlows * parameters[Parameter.AssistW] * roundS / Numbers.Max(1, parameters[Parameter.StoreCapacityJ]));
            _lostW = LostOfCapacity * parameters[Parameter.StoreCapacityJ] / roundS;
            _tellingN = TellingForce * parameters[Parameter.MaxForceN];
            _electricShare = parameters[Parameter.ElectricBrakeForceN] / parameters[Parameter.BrakeForceN];
            _roundsToLose = (int)Numbers.Max(3, LostS / roundS);
        }

        public override void Run(InputFrame input)
        {
            UnitSignals unit = Unit;
            EnergyState energy = Energy;
            int counts = input.StoreLevel & Signals.AdcMax;
            if ((uint)(counts - Signals.AdcMargin) > Signals.AdcMax - (2 * Signals.AdcMargin))
            {
                if (++_brokenRounds >= BrokenRoundsToReport)
                {
                    _brokenRounds = 0;
                    _read = false;
                    _faults.Raise(FaultCode.StoreSensorOutOfRange);
                }

                return;
            }

            _brokenRounds = 0;
            float signal = (counts - Signals.GaugeZero) * (1f / Signals.GaugeSpan);
            float jump = signal - energy.Signal;
            if (_read && jump * jump > _jumpSignal * _jumpSignal)
            {
                _faults.Raise(FaultCode.StoreSensorImplausible);
            }

            _read = true;
            energy.Signal = signal;
            float level = energy.Level = (signal - _emptySignal) * _levelPerSignal;
            float askedN = unit.Allocation.TotalN;
            float assistW = unit.Demand.Braking ? 0 : energy.AssistW;

            // Wheels that spin or slide turn force into power at another rate than the estimates assume.
            float slipMps = (unit.Demand.Braking ? unit.Grip.MeanWheelSpeedMps : energy.DriveMps) - unit.Motion.AbsSpeedMps;
            bool gripping = unit.Grip.Slipping == 0 && slipMps * slipMps < SlipMps * SlipMps;
            if (level > _anchorLevel + MovedLevel || level < _anchorLevel - MovedLevel)
            {
                _anchorLevel = level;
                _movedW = 0;
            }
            else
            {
                // Each estimate errs low, so that a sound sensor always has moved in time.
                float inW = energy.Charging == EnergyMode.SurplusCharge ? energy.SourceW - energy.WishW
                    : unit.Demand.Braking && gripping ? askedN * _electricShare * unit.Motion.AbsSpeedMps : 0;
                float mostW = energy.Charging == EnergyMode.BrakeCharge && energy.ElectricBrakeW < energy.ChargeLimitW ? energy.ElectricBrakeW : energy.ChargeLimitW;
                float movedW = _movedW + (inW > mostW ? mostW : inW > 0 ? inW : 0) - assistW;
                _movedW = movedW = movedW > _hiddenW ? movedW - _hiddenW : movedW < -_hiddenW ? movedW + _hiddenW : 0;
                if (movedW > _stuckW || movedW < -_stuckW)
                {
                    _movedW = 0;
                    _faults.Raise(FaultCode.StoreSensorStuck);
                }
            }

            // A store that reads fuller than it is runs dry. That must be laid at its door and not at the drive's.
            // The drive trails a rising demand and a filling converter, so it is held to the lesser of two rounds with a full one.
            float dueN = _earlierN < askedN ? _earlierN : askedN;
            float totalW = assistW + energy.SourceW;
            _earlierN = assistW > 0 && energy.Fill == 1 ? askedN : 0;
            if (!gripping || level < _doubtedLevel - FlowingLevel || dueN < _tellingN || assistW <= TellingShare * totalW || unit.Hold.BrakeN > 0
                || (dueN - unit.Wheels.TotalForceN) * totalW < 0.5f * dueN * assistW)
            {
                _doubtedLevel = level;
                _doubtedW = energy.AssistDoubt = 0;
            }
            else
            {
                _doubtedW += assistW;
                if (++energy.AssistDoubt >= _roundsToLose && _doubtedW > _lostW)
                {
                    _faults.Raise(FaultCode.AssistLost);
                }
            }
        }
    }
}
