using LocoCtrl.Sim.Driving;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running.Safety;

/// <summary>A train that has 5 % of force and adhesion in hand must move forward within 15 s of being asked to.</summary>
internal sealed class StartRule(Train train, double stepS)
{
    public const double AllowedS = 15;
    public const double InHand = 1.05;

    /// <summary>A train that has gained this much has moved. Its centre of mass is followed, which a unit that only takes up slack soon stops moving.</summary>
    private const double HeadwayM = 0.05;

    /// <summary>One that first fell back need not have made the ground up, as long as it is going forward.</summary>
    private const double ForwardMps = 0.001;

    /// <summary>Above this a train is under way, and the forces need not be worked out.</summary>
    private const double UnderWayMps = 0.5;

    private readonly double[] _axleForceN = [.. train.Units.ToArray().Select(unit => unit.Vehicle.AxleForceN())];
    private double _motorGain = 1;
    private double _waitedS;
    private double _gainedM;
    private double _arrestN;

    /// <summary>Returns the margin: the share of the allowed time that is left.</summary>
    public double Observe(in DriverCommand driver)
    {
        double speedMps = train.MeanSpeedMps;
        _gainedM += speedMps * stepS;
        if (_waitedS == 0)
        {
            // A train that is already running back when it is asked needs the force to stop that in time too.
            _arrestN = train.InertialMassKg * Math.Max(0, -speedMps) / AllowedS;
        }

        if (driver.Lever <= 0 || driver.Emergency || speedMps > UnderWayMps || _gainedM > HeadwayM || !HasForceInHand(driver.Lever))
        {
            _waitedS = _gainedM = 0;
            return 1;
        }

        _waitedS += stepS;
        double margin = 1 - (_waitedS / AllowedS);
        return speedMps > ForwardMps ? Math.Max(0, margin) : margin;
    }

    private bool HasForceInHand(double lever)
    {
        (double gripN, double nominalN, double trueN) = (0, 0, 0);
        for (int u = 0; u < train.Units.Length; u++)
        {
            TractionUnit unit = train.Units[u];
            for (int i = 0; i < unit.Axles.Length; i++)
            {
                Wheelset wheelset = unit.WheelsetOf(i);
                gripN += wheelset.Driven ? Math.Min(unit.Axles[i].PeakForceN, _axleForceN[u]) : 0;
                nominalN += Math.Abs(wheelset.NominalMotorN);
                trueN += Math.Abs(wheelset.MotorN);
            }
        }

        // Real motors give a few per cent more or less than they are asked for, which is as much as is in hand.
        _motorGain = nominalN > 1 ? trueN / nominalN : _motorGain;
        double forceN = _motorGain * Math.Min(lever * train.MaxTractionN, train.AvailableN(0));
        return Math.Min(forceN, gripN) >= InHand * (train.LineForceN + train.Resistance.AtN(0) + _arrestN);
    }
}
