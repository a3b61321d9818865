namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Splits each axle's braking force between its motor and its friction brake. The motor takes all it can, and
    /// being the quicker it also fills in for the friction brake's lag, which is modelled here.
    /// </summary>
    internal sealed class BrakeBlender
    {
        /// <summary>The valve is driven past its target by this many times the remaining error, to hurry the cylinder.</summary>
        private const float Lead = 1.6f;

        /// <summary>Keeps the motors a little inside their fading limit, so that what is asked of them is what they give.</summary>
        private const float FadeMargin = 0.9f;
        private const float VentedN = 5;

        /// <summary>A cylinder may still hold pressure, so the model has to keep running.</summary>
        public bool Venting;

        private readonly UnitState _state;
        private readonly float _lagGain;
        private readonly float _lead;
        private readonly float _ratingN;
        private readonly float _electricN;
        private readonly float _fadeMps;
        private readonly float _perDrivenWeightN;

        public BrakeBlender(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _lagGain = parameters.LagGain(parameters[Parameter.BrakeLagS]);
            _lead = Numbers.Min(Lead, (1 / _lagGain) - 1);
            _ratingN = parameters[Parameter.AxleBrakeForceN];
            _electricN = parameters[Parameter.ElectricBrakeForceN];
            state.ElectricBrakeW = parameters.IsHydraulic ? 0 : parameters[Parameter.ElectricBrakePowerW];
            _fadeMps = parameters[Parameter.ElectricBrakeFadeMps] / FadeMargin;
            float drivenN = 1;
            foreach (Axle axle in state.Axles)
            {
                drivenN += axle.Motor != 0 ? axle.LoadN : 0;
            }

            _perDrivenWeightN = 1 / drivenN;
        }

        /// <summary>Sets each axle's motor and friction commands while the driver brakes.</summary>
        public void Blend()
        {
            UnitState state = _state;
            float speedMps = state.SpeedMps;
            float electricN = speedMps > _fadeMps ? _electricN : speedMps > 0 ? _electricN * speedMps / _fadeMps : 0;
            if (electricN * speedMps > state.ElectricBrakeW)
            {
                electricN = state.ElectricBrakeW / speedMps;
            }

            float electricAdhesion = electricN * _perDrivenWeightN;
            float scale = state.AllocatedN > state.DemandN ? state.DemandN / state.AllocatedN : 1;
            if (state.HoldN > state.DemandN && state.AtRest)
            {
                Hold();
                return;
            }

            float lead = _lead;
            float lagGain = _lagGain;
            float ratingN = _ratingN;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                float brakeN = axle.CommandN * scale;
                float motorN = electricAdhesion * axle.Group.LoadN;
                if (motorN > axle.DriveCapN)
                {
                    motorN = axle.DriveCapN;
                }

                float frictionN = axle.FrictionN;
                float missingN = brakeN - frictionN;
                axle.DriveN = missingN > motorN ? motorN : missingN > 0 ? missingN : 0;

                float valveN = brakeN - motorN + ((missingN - motorN) * lead);
                axle.FrictionCommandN = valveN = valveN < 0 ? 0 : valveN > ratingN ? ratingN : valveN;
                axle.FrictionN = frictionN + ((valveN - frictionN) * lagGain);
            }

            Venting = true;
        }

        /// <summary>Sets the friction commands to the holding force alone, which is none on a moving train.</summary>
        public void Hold()
        {
            UnitState state = _state;
            float holdN = state.HoldN / state.Axles.Length;
            bool braking = state.Braking;
            bool venting = false;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                float frictionN = axle.FrictionN + ((holdN - axle.FrictionN) * _lagGain);
                venting |= frictionN > VentedN;
                axle.FrictionN = frictionN > VentedN ? frictionN : 0;
                axle.FrictionCommandN = holdN;
                if (braking)
                {
                    axle.DriveN = 0;
                }
            }

            Venting = venting || holdN > 0;
        }
    }
}
