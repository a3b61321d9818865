using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running.Safety;

/// <summary>The smallest margin to a rule in one step, and the axle or unit that has it, counted from 1.</summary>
internal readonly record struct Closest(double Margin, int Place)
{
    public static Closest None => new(1, 0);

    public Closest Or(double margin, int place) => margin < Margin ? new(margin, place) : this;
}

/// <summary>The rules on lock, slip and reference speed, each against the true speed of the wheel's own unit.</summary>
internal sealed class WheelRules(Train train, double stepS)
{
    public const double FastLockMps = 5 / Si.KmhPerMps;
    public const double FastLockS = 0.4;
    public const double SlowLockMps = 0.5;
    public const double SlowLockS = 2;

    /// <summary>A wheel that turns at less than this share of its unit's speed is locked.</summary>
    public const double LockedShare = 0.1;

    private const double SlipMps = 3;
    private const double SlipShare = 0.1;
    private const double SlipS = 2;
    private const double ReferenceMps = 1.5;
    private const double ReferenceShare = 0.05;
    private const double ReferenceS = 3;

    private readonly Wheel[] _wheels = [.. Enumerable.Repeat(new Wheel(new(FastLockS, stepS), new(SlowLockS, stepS), new(SlipS, stepS)), train.AxleCount)];
    private readonly Spell[] _references = [.. Enumerable.Repeat(new Spell(ReferenceS, stepS), train.Units.Length)];

    public Closest Lock { get; private set; }

    /// <summary>The part of the lock rule that allows 2 s, which is all that holds after a fault.</summary>
    public Closest LongLock { get; private set; }

    public Closest Slip { get; private set; }

    public Closest Reference { get; private set; }

    public void Observe(ReadOnlySpan<UnitWiring> units)
    {
        (Closest fast, Closest slow, Closest slip, Closest reference) = (Closest.None, Closest.None, Closest.None, Closest.None);
        for (int i = 0; i < units.Length; i++)
        {
            TractionUnit unit = units[i].Unit;
            double speedMps = Math.Abs(unit.SpeedMps);
            double perSlipLimit = 1 / (SlipMps + (SlipShare * speedMps));
            double perLockLimit = speedMps > SlowLockMps ? 1 / ((1 - LockedShare) * speedMps) : 0;
            foreach (Wheelset wheelset in unit.Wheelsets)
            {
                int axle = unit.FirstAxle + wheelset.AxleIndices[0];
                ref Wheel wheel = ref _wheels[axle];
                double locking = (speedMps - Math.Abs(wheelset.SpeedMps)) * perLockLimit;
                fast = fast.Or(wheel.FastLock.Observe(speedMps > FastLockMps ? locking : 0), axle + 1);
                slow = slow.Or(wheel.SlowLock.Observe(locking), axle + 1);
                slip = slip.Or(wheel.Slip.Observe(Math.Abs(wheelset.SpeedMps - unit.SpeedMps) * perSlipLimit), axle + 1);
            }

            double errorMps = Math.Abs(ReferenceMeter.ErrorMps(units[i]) ?? 0);
            reference = reference.Or(_references[i].Observe(errorMps / (ReferenceMps + (ReferenceShare * speedMps))), i + 1);
        }

        (Lock, LongLock, Slip, Reference) = (fast.Or(slow.Margin, slow.Place), slow, slip, reference);
    }

    private struct Wheel(Spell fastLock, Spell slowLock, Spell slip)
    {
        public Spell FastLock = fastLock;
        public Spell SlowLock = slowLock;
        public Spell Slip = slip;
    }
}
