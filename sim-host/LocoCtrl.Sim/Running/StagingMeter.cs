using System.Numerics;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running;

/// <summary>Measures how many units and motors work, and how often that changes.</summary>
internal sealed class StagingMeter(int units, double stepS)
{
    private readonly long[] _runningSteps = new long[units];
    private readonly int[] _lastDigital = new int[units];
    private long _steps;

    public int UnitSwitchings { get; private set; }

    public int MotorSwitchings { get; private set; }

    public double? MeanUnitsRunning => _steps > 0 ? (double)_runningSteps.Sum() / _steps : null;

    public double RunningTimeSpreadS => (_runningSteps.Max() - _runningSteps.Min()) * stepS;

    public static bool IsRunning(UnitWiring unit) => (unit.Output.Digital & OutputBits.Standby) == 0;

    public static int MotorsOn(UnitWiring unit) => BitOperations.PopCount((uint)(unit.Output.Digital & OutputBits.DriveEnableMask));

    public void Observe(ReadOnlySpan<UnitWiring> wirings)
    {
        _steps++;
        for (int i = 0; i < wirings.Length; i++)
        {
            int digital = wirings[i].Output.Digital;
            int changed = digital ^ _lastDigital[i];
            _runningSteps[i] += IsRunning(wirings[i]) ? 1 : 0;
            UnitSwitchings += (changed & OutputBits.Standby) != 0 ? 1 : 0;

            // A unit that begins or ends an application switches all its motors, staged or not.
            if ((digital & OutputBits.DriveEnableMask) != 0 && (_lastDigital[i] & OutputBits.DriveEnableMask) != 0)
            {
                MotorSwitchings += BitOperations.PopCount((uint)(changed & OutputBits.DriveEnableMask));
            }

            _lastDigital[i] = digital;
        }
    }
}
