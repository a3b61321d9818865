using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>The slow work. A turn does one job for one axle, so that no step pays for all of it.</summary>
    internal sealed class Housekeeping
    {
        private readonly UnitState _state;
        private readonly AxleLoads _loads;
        private readonly MotorLimits _motors;
        private readonly WheelDiameters _diameters;
        private readonly SpeedSensorCheck _speedCheck;
        private readonly DriveCheck _driveCheck;
        private readonly BrakeCheck _brakeCheck;
        private readonly float _stepS;
        private Axle _axle;
        private Job _job;
        private int _roundStartStep;

        public Housekeeping(ControllerParameters parameters, UnitState state, FaultLatch faults, WheelFilter filter)
        {
            _state = state;
            _axle = state.FirstAxle;
            _stepS = parameters.StepS;
            _loads = new AxleLoads(parameters, state);
            _motors = new MotorLimits(parameters, state);
            _diameters = new WheelDiameters(state, filter);
            _speedCheck = new SpeedSensorCheck(parameters, state, faults, filter);
            _driveCheck = new DriveCheck(parameters, state, faults);
            _brakeCheck = new BrakeCheck(parameters, state, faults);
        }

        private enum Job
        {
            Loads,
            Motors,
            SpeedSensors,
            Drives,
            Brakes,
        }

        public void TakeTurn(InputFrame input)
        {
            Axle axle = _axle;
            _axle = axle.After;
            switch (_job)
            {
                case Job.Loads:
                    _loads.Update(axle);
                    break;
                case Job.Motors:
                    _motors.Update(axle);
                    break;
                case Job.SpeedSensors:
                    _speedCheck.Compare(axle, input);
                    break;
                case Job.Drives:
                    _driveCheck.Check(axle, input);
                    _speedCheck.CheckFrozen(axle);
                    break;
                default:
                    _brakeCheck.Check(axle, input);
                    _diameters.Learn(axle);
                    break;
            }

            if (axle.Next == null && ++_job > Job.Brakes)
            {
                _job = Job.Loads;
                _state.RoundS = (_state.Step - _roundStartStep) * _stepS;
                _roundStartStep = _state.Step;
            }
        }
    }
}
