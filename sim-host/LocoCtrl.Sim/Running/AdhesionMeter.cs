using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Plant;

namespace LocoCtrl.Sim.Running;

/// <summary>Measures how well the wheels use the rail.</summary>
internal sealed class AdhesionMeter(Train train, double stepS)
{
    private const double SettleS = 3;
    private const double LockedShare = 0.1;
    private const double LockSpeedMps = 0.5;

    private readonly int _settleSteps = (int)Math.Round(SettleS / stepS);
    private readonly int[] _lockedSteps = new int[train.AxleCount];
    private int _sign;
    private int _demandSteps;
    private int _countedSteps;
    private double _forceSumN;
    private double _usedSumN;
    private double _ceilingSumN;

    public double? Utilisation => _ceilingSumN > 0 ? _usedSumN / _ceilingSumN : null;

    public double? MeanForceN => _countedSteps > 0 ? _forceSumN / _countedSteps : null;

    public double MaxSlipMps { get; private set; }

    public double LongestLockS { get; private set; }

    /// <summary>This step's total rail force and ceiling, both negative in braking.</summary>
    public double RailForceN { get; private set; }

    public double CeilingN { get; private set; }

    public void Observe(in DriverCommand driver)
    {
        int sign = driver.BrakeShare > 0 ? -1 : Math.Sign(driver.Lever);
        _demandSteps = sign == _sign ? _demandSteps + 1 : 0;
        _sign = sign;

        double forceN = 0;
        double heldN = 0;
        double peakN = 0;
        foreach (TractionUnit unit in train.Units)
        {
            double speedMps = unit.SpeedMps;
            foreach (Wheelset wheelset in unit.Wheelsets)
            {
                heldN += double.MaxNative(0, -wheelset.BrakingN);
            }

            for (int i = 0; i < unit.Axles.Length; i++)
            {
                Wheelset wheelset = unit.WheelsetOf(i);
                forceN += unit.Axles[i].RailForceN;
                peakN += sign < 0 || wheelset.Driven ? unit.Axles[i].PeakForceN : 0;
                MaxSlipMps = double.MaxNative(MaxSlipMps, Math.Abs(wheelset.SpeedMps - speedMps));
                bool locked = Math.Abs(speedMps) > LockSpeedMps && Math.Abs(wheelset.SpeedMps) < LockedShare * Math.Abs(speedMps);
                ref int lockedSteps = ref _lockedSteps[unit.FirstAxle + i];
                lockedSteps = locked ? lockedSteps + 1 : 0;
                LongestLockS = double.MaxNative(LongestLockS, lockedSteps * stepS);
            }
        }

        double askedN = sign < 0 ? driver.BrakeShare * train.MaxUnitBrakeN : Math.Min(driver.Lever * train.MaxTractionN, train.AssistedN(train.SpeedMps));
        RailForceN = forceN;
        CeilingN = sign * Math.Min(peakN, askedN);

        // A standing train needs only the force that holds it, however hard it is braked.
        if (sign != 0 && _demandSteps >= _settleSteps && (sign > 0 || train.SpeedMps > 0))
        {
            _countedSteps++;

            // A brake that keeps a train from rolling back gives no traction, and force beyond what was asked earns nothing.
            double givenN = sign > 0 ? forceN - heldN : -forceN;
            _forceSumN += givenN;
            _usedSumN += Math.Min(givenN, askedN);
            _ceilingSumN += sign * CeilingN;
        }
    }
}
