namespace LocoCtrl.Firmware
{
    /// <summary>Learns how long the train usually coasts and dwells, and tells from that and the driver's controls what lies just ahead.</summary>
    internal sealed class ServiceForecast
    {
        // Until the service is known. Tuned on stops 2 to 8 km apart.
        private const float FirstCoastS = 180;
        private const float FirstDwellS = 150;

        /// <summary>The weight of the latest leg or dwell. It is small, since one leg says little about the next.</summary>
        private const float LearningGain = 0.1f;

        /// <summary>A shorter move, or a shorter rest, teaches nothing about the service.</summary>
        private const float LeastLegM = 50;
        private const float LeastDwellS = 10;

        /// <summary>Until the run-in, at least this much coasting is reckoned with.</summary>
        private const float LeastCoastS = 40;

        /// <summary>Lighter braking gives the store next to nothing, and counts as coasting.</summary>
        private const float LightLever = -0.1f;

        /// <summary>Two dwells this close are a timetable's, and the next is taken to be the same.</summary>
        private const float RegularS = 2;

        /// <summary>A departure is waited for until this long after it was announced, or was due by the timetable.</summary>
        private const float OverdueS = 30;

        /// <summary>A driver who has held the train for this long, and then eases the brake to this share, is leaving.</summary>
        private const float HeldS = 5;
        private const float EasedShare = 0.6f;

        private readonly float _periodS;
        private readonly float _leadS;
        private float _usualCoastS = FirstCoastS;
        private float _usualDwellS = FirstDwellS;
        private float _coastS;
        private float _lastDwellS;
        private bool _regular;

        // Of this stop: when the run-in switch was last on, and the hardest that the brake has been applied.
        private float _switchedS;
        private float _firmestLever;

        public ServiceForecast(ControllerParameters parameters, float periodS)
        {
            _periodS = periodS;
            _leadS = parameters[Parameter.EngineStartS] + RegularS;
        }

        /// <summary>Call it once in its period. Returns how long the store should expect to carry the auxiliaries, before braking or the engine refills it.</summary>
        public float UpdateS(UnitSignals unit, EnergyState energy)
        {
            Cab cab = unit.Cab;
            float restS = energy.RestS;
            if (unit.Motion.AtRest && energy.WishN == 0)
            {
                if (energy.TravelM > LeastLegM)
                {
                    _usualCoastS += LearningGain * (_coastS - _usualCoastS);
                }

                energy.TravelM = _coastS = 0;
                energy.RestS = restS + _periodS;
                _switchedS = cab.StopAhead ? restS : _switchedS;
                _firmestLever = restS < HeldS ? 0 : cab.Lever < _firmestLever ? cab.Lever : _firmestLever;
                bool announced = !cab.StopAhead && _switchedS > 0 && restS < _switchedS + OverdueS;
                bool due = _regular && restS > _lastDwellS - _leadS && restS < _lastDwellS + OverdueS;
                energy.Departure = cab.Lever < 0 && cab.Lever > EasedShare * _firmestLever ? Departure.Now : announced || due ? Departure.Soon : Departure.Unknown;
                return _usualDwellS;
            }

            if (restS > LeastDwellS)
            {
                _regular = (restS - _lastDwellS) * (restS - _lastDwellS) < RegularS * RegularS;
                _usualDwellS += LearningGain * (restS - _usualDwellS);
                _lastDwellS = restS;
            }

            energy.RestS = _switchedS = 0;
            energy.Departure = Departure.Unknown;
            energy.TravelM += unit.Motion.AbsSpeedMps * _periodS;
            if (energy.WishN == 0 && cab.Lever > LightLever)
            {
                _coastS += _periodS;
            }

            return cab.StopAhead ? 0 : _usualCoastS - _coastS > LeastCoastS ? _usualCoastS - _coastS : LeastCoastS;
        }
    }
}
