using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Splits each axle's braking force between its motor and its friction brake. The motor takes all it can, and
    /// being the quicker it also fills in for the friction brake's lag, which is modelled here.
    /// </summary>
    internal sealed class BrakeBlender
    {
        /// <summary>The valve is driven past its target by this many times the remaining error, to hurry the cylinder.</summary>
        private const float Lead = 1.8f;

        /// <summary>Keeps the motors a little inside their fading limit, so that what is asked of them is what they give.</summary>
        private const float FadeMargin = 0.9f;

        /// <summary>A motor cannot hold a train, so the last of a stop is the friction brake's alone.</summary>
        private const float LeastElectricMps = 0.15f;

        /// <summary>After this many time constants a released cylinder is taken to be empty.</summary>
        private const float VentingLags = 7;

        /// <summary>The duty of every friction brake while the driver is not braking.</summary>
        public int HoldDuty;

        private readonly UnitState _state;
        private readonly float _lagGain;
        private readonly float _valveGain;
        private readonly float _ratingN;
        private readonly float _electricN;
        private readonly float _fadeMps;
        private readonly float _driveDutyPerN;
        private readonly float _brakeDutyPerN;
        private readonly int _ventingSteps;
        private int _ventingStepsLeft;

        public BrakeBlender(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _lagGain = parameters.LagGain(parameters[Parameter.BrakeLagS]);
            _valveGain = Numbers.Min(1 + Lead, 1 / _lagGain);
            _ratingN = parameters[Parameter.AxleBrakeForceN];
            _electricN = parameters[Parameter.ElectricBrakeForceN];
            state.ElectricBrakeW = parameters.IsHydraulic ? 0 : parameters[Parameter.ElectricBrakePowerW];
            _fadeMps = parameters[Parameter.ElectricBrakeFadeMps] / FadeMargin;
            _driveDutyPerN = Signals.DutyFull / parameters[Parameter.AxleForceN];
            _brakeDutyPerN = Signals.DutyFull / _ratingN;
            _ventingSteps = 1 + parameters.StepsIn(VentingLags * parameters[Parameter.BrakeLagS]);
        }

        /// <summary>Writes each axle's motor and friction duties while the driver brakes.</summary>
        public void Blend(OutputFrame output)
        {
            UnitState state = _state;
            float speedMps = state.SpeedMps;
            float electricN = speedMps > _fadeMps ? _electricN : speedMps > LeastElectricMps ? _electricN * speedMps / _fadeMps : 0;
            if (electricN * speedMps > state.ElectricBrakeW)
            {
                electricN = state.ElectricBrakeW / speedMps;
            }

            float valveGain = _valveGain;
            float lagGain = _lagGain;
            float driveDutyPerN = _driveDutyPerN;
            float brakeDutyPerN = _brakeDutyPerN;
            int[] driveDuty = output.DriveDuty;
            int[] brakeDuty = output.BrakeDuty;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                float frictionN = axle.FrictionN;
                float missingN = axle.CommandN - frictionN;
                float motorN = electricN * axle.ElectricShare;
                float valveN = frictionN + ((missingN - motorN) * valveGain);
                if (missingN < motorN)
                {
                    motorN = missingN > 0 ? missingN : 0;
                    valveN = valveN > 0 ? valveN : 0;
                }
                else if (valveN > _ratingN)
                {
                    valveN = _ratingN;
                }

                axle.DriveN = motorN;
                axle.FrictionN = frictionN + ((valveN - frictionN) * lagGain);
                driveDuty[axle.Index] = (int)(motorN * driveDutyPerN);
                brakeDuty[axle.Index] = (int)(valveN * brakeDutyPerN);
            }

            _ventingStepsLeft = _ventingSteps;
            state.FrictionInUse = true;
            HoldDuty = 0;
        }

        /// <summary>Follows the cylinders for some steps while they hold the train or empty, and sets <see cref="HoldDuty"/>.</summary>
        public void Follow(int steps)
        {
            UnitState state = _state;
            float holdN = state.HoldN / state.Axles.Length;
            _ventingStepsLeft = holdN > 0 ? _ventingSteps : _ventingStepsLeft - steps;
            state.FrictionInUse = _ventingStepsLeft > 0;
            float gain = state.FrictionInUse ? steps * _lagGain / (1 + ((steps - 1) * _lagGain)) : 1;
            float keep = 1 - gain;
            float addN = holdN * gain;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                axle.FrictionN = (axle.FrictionN * keep) + addN;
            }

            HoldDuty = (int)(holdN * _brakeDutyPerN);
        }
    }
}
