using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>The slow work. Each step does one job for one axle, so that no step pays for all of it.</summary>
    internal sealed class Housekeeping
    {
        private const int Jobs = 2;

        /// <summary>Null on a unit with neither a governed engine nor a store. Its turns follow the axles' in each round.</summary>
        public readonly EnergyManager? Energy;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly AxleLoads _loads;
        private readonly MotorLimits _motors;
        private readonly WheelDiameters _diameters;
        private readonly SpeedSensorCheck _speedCheck;
        private readonly DriveCheck _driveCheck;
        private readonly BrakeCheck _brakeCheck;
        private readonly ConsistRole? _consist;
        private bool _consistIsNext;
        private readonly int _energyTurns;
        private Axle _axle;
        private int _energyTurn;
        private int _job;

        public Housekeeping(ControllerParameters parameters, UnitState state, FaultLatch faults, WheelFilter filter, float lockableMps, ConsistRole? consist)
        {
            _consist = consist;
            _energyTurns = EnergyManager.Turns(parameters);
            float turnS = ((Jobs * (parameters.AxleCount + (consist != null ? 1 : 0))) + _energyTurns) * parameters.StepS;
            Energy = _energyTurns > 0 ? new EnergyManager(parameters, state, faults, turnS) : null;
            _state = state;
            _faults = faults;
            _axle = state.FirstAxle;
            _loads = new AxleLoads(parameters, state);
            _motors = new MotorLimits(parameters, state, turnS);
            _diameters = new WheelDiameters(state, filter, turnS);
            _speedCheck = new SpeedSensorCheck(parameters, state, faults, filter, lockableMps, turnS);
            _driveCheck = new DriveCheck(parameters, state, faults, turnS);
            _brakeCheck = new BrakeCheck(parameters, state, faults, turnS);
        }

        public void TakeTurn(InputFrame input)
        {
            // A silent sensor cannot wait for its turn; raising its fault takes this one.
            Axle? silent = _state.SilentAxle;
            if (silent != null && _speedCheck.CheckSilence(silent, input))
            {
                return;
            }

            if (_faults.ResetsLeft > 0)
            {
                _faults.ResetNext(input);
                return;
            }

            if (_consist != null)
            {
                UnitState state = _state;
                if (state.Lever > state.TurnAboveLever || state.Lever < state.TurnBelowLever || state.DemandN > state.TurnAboveN)
                {
                    _consist.Hurry(input);
                    return;
                }

                if (_consistIsNext)
                {
                    _consistIsNext = false;
                    _consist.TakeTurn(input);
                    return;
                }
            }

            if (_energyTurn < _energyTurns)
            {
                Energy!.TakeTurn(_energyTurn++, input);
                return;
            }

            Axle axle = _axle;
            if (_job == 0)
            {
                _loads.Update(axle);
                _motors.Update(axle);
                _diameters.Learn(axle);
            }
            else
            {
                _speedCheck.Compare(axle, input);
                _driveCheck.Check(axle, input);
                _brakeCheck.Check(axle, input);
            }

            _axle = axle.After;
            if (axle.Next == null)
            {
                _job = (_job + 1) % Jobs;
                _consistIsNext = true;
                _energyTurn = _job == 0 ? 0 : _energyTurn;
            }
        }
    }
}
