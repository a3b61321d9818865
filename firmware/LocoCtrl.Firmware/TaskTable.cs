using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The slow tasks, each with a fixed period and phase, in one place. No task asks whether there is time, and none runs
    /// slower because another is fitted or a wheel slips. The table repeats after two rounds of 16 steps:
    /// <code>
    /// Step of the round   Period   Tasks
    /// every                1       the ramp of motors that join
    /// even                 2       which pressure switches have moved
    /// odd                  2       reference axle, reference speed
    /// 1, 5, 9, 13          4       standstill, nominal slip, a current reading that has stopped changing
    /// 3, 7, 11, 15         4       last line, the leading axle's preview, calling in of resting motors and units, motor trial
    /// 2 N, for axle N     16       contact state, peak search, noise, checks of speed sensor, current sensor and brake
    ///   in even rounds    32       current calibration, wheel diameter
    ///   in odd rounds     32       ratings, release timer
    /// 0, 2, 4, 8, 10, 12  16       the energy manager's jobs, one each
    /// 4, 12                8       sensor trial
    /// even, but 4 and 6  2, 6       the watches on noise and on current
    /// 6, 14                8       consist, which brakes are released, sand, how sharp the rail's peak is
    /// 12, 14              16       the lead's roll call after power-on; the loads, of two axles each time
    /// </code>
    /// </summary>
    internal sealed class TaskTable
    {
        // Periods, in steps.
        public const int EstimateSteps = 2;
        public const int StandstillSteps = 4;
        public const int GuardSteps = 4;
        public const int TrialSteps = 8;
        public const int UnitSteps = 8;
        public const int RoundSteps = 16;
        public const int SlowSteps = 32;

        /// <summary>On average, since the watches leave two of a round's even steps to the sensor trial and the consist.</summary>
        public const float WatchSteps = RoundSteps / 6f;

        private readonly AxleSignals[] _axles;
        private readonly SensorCalibration _calibration;
        private readonly NoiseWatch _noiseWatch;
        private readonly SpeedSensorCheck _speedCheck;
        private readonly DriveCheck _driveCheck;
        private readonly BrakeCheck _brakeCheck;
        private readonly SensorTrial _trial;
        private readonly MotorTrial _motorTrial;
        private readonly AxleLoads _loads;
        private readonly ReferenceSpeed _reference;
        private readonly GripMonitor _grip;
        private readonly ReferenceProbe? _probe;
        private readonly Standstill _standstill;
        private readonly ConsistRole _consist;
        private readonly EnergyManager? _energy;
        private readonly AdhesionControl? _adhesion;
        private readonly LastLine? _lastLine;
        private readonly ReleaseTimer _releaseTimer;
        private readonly AxleRatings _ratings;
        private readonly Sander? _sander;

        public TaskTable(
            AxleSignals[] axles, SensorCalibration calibration, NoiseWatch noiseWatch, SpeedSensorCheck speedCheck, DriveCheck driveCheck, BrakeCheck brakeCheck,
            SensorTrial trial, MotorTrial motorTrial,
            AxleLoads loads, ReferenceSpeed reference, GripMonitor grip, ReferenceProbe? probe, Standstill standstill, ConsistRole consist, EnergyManager? energy,
            AdhesionControl? adhesion, LastLine? lastLine, ReleaseTimer releaseTimer, AxleRatings ratings, Sander? sander)
        {
            _axles = axles;
            _calibration = calibration;
            _noiseWatch = noiseWatch;
            _speedCheck = speedCheck;
            _driveCheck = driveCheck;
            _brakeCheck = brakeCheck;
            _trial = trial;
            _motorTrial = motorTrial;
            _loads = loads;
            _reference = reference;
            _grip = grip;
            _probe = probe;
            _standstill = standstill;
            _consist = consist;
            _energy = energy;
            _adhesion = adhesion;
            _lastLine = lastLine;
            _releaseTimer = releaseTimer;
            _ratings = ratings;
            _sander = sander;
        }

        public void Run(int step, InputFrame input)
        {
            _consist.Motors.Join();
            if ((step & 1) != 0)
            {
                _probe?.Update();
                _reference.Update();
                if ((step & 2) == 0)
                {
                    _standstill.Update();
                    _grip.Plan();
                    _driveCheck.CheckSteady(input);
                }
                else
                {
                    _lastLine?.Watch();
                    _adhesion?.LookAhead();
                    _consist.Watch();
                    _motorTrial.Update(input);
                }

                return;
            }

            _brakeCheck.Note(input);
            int slot = (step & (RoundSteps - 1)) >> 1;
            if (slot < _axles.Length)
            {
                RunForAxle(_axles[slot], (step & RoundSteps) == 0, input);
            }

            if ((slot & 3) == 3)
            {
                _consist.TakeTurn(input);
                _releaseTimer.Note();
                _sander?.Update();
                _adhesion?.TendUnit();
            }
            else
            {
                _energy?.RunJob(slot - (slot >> 2), input);
            }

            if ((slot & 3) == 2)
            {
                _trial.Update(input);
            }

            if ((slot & 6) != 2)
            {
                _noiseWatch.Check();
                _driveCheck.Check();
            }

            if (slot >= 6)
            {
                _consist.CallRoll(input);
                _loads.UpdatePair(((step & RoundSteps) >> 3) + (slot & 1));
            }
        }

        /// <summary>For a step without speeds, at power-on or after a gap. The driver has the brake meanwhile if there is a fault.</summary>
        public void Restart(bool driverBrakes)
        {
            _probe?.Restart();
            _grip.Restart();
            _noiseWatch.Restart();
            _standstill.Restart();
            if (driverBrakes)
            {
                _brakeCheck.Restart();
            }
        }

        private void RunForAxle(AxleSignals axle, bool evenRound, InputFrame input)
        {
            _speedCheck.Check(axle);
            _grip.Settle(axle);
            _adhesion?.Tend(axle);
            _calibration.LearnNoise(axle);
            _driveCheck.CheckStuck(axle, input);
            _brakeCheck.Check(axle);
            if (evenRound)
            {
                _calibration.LearnCurrent(axle, input);
                _calibration.LearnDiameter(axle);
            }
            else
            {
                _ratings.Update(axle);
                _releaseTimer.Check(axle);
            }
        }
    }
}
