namespace LocoCtrl.Firmware
{
    /// <summary>Chooses the witness: the wheel that the reference speed follows.</summary>
    internal sealed class WitnessChoice
    {
        /// <summary>With this many sensors the second-best wheel stands witness, so that one bad sensor cannot lead the rest astray.</summary>
        private const int SensorsToOutvoteOne = 4;

        private readonly UnitState _state;
        private Axle _least;
        private Axle _second;
        private Axle _challenger;

        public WitnessChoice(UnitState state)
        {
            _state = state;
            _least = _challenger = state.FirstAxle;
            _second = _least.After;
        }

        /// <summary>One wheel challenges the two that slip least.</summary>
        public void Challenge()
        {
            UnitState state = _state;
            Axle least = _least;
            Axle challenger = _challenger = _challenger.After;
            Axle second = challenger != least && (challenger.SpeedMps - _second.SpeedMps) * state.ForceSign < 0 ? challenger : _second;
            if ((second.SpeedMps - least.SpeedMps) * state.ForceSign < 0)
            {
                _least = second;
                second = least;
            }

            _second = second;
            state.Witness = state.TrustedSensors >= SensorsToOutvoteOne ? second : _least;
        }
    }
}
