using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LocoCtrl.Sim.Plant;

/// <summary>
/// The wheels of four axles, stepped together. A <see cref="Wheelset"/> has the lane of its first axle, and takes the step
/// itself if it has several axles, stops or changes its slip by much. A lane with none stays at rest and carries no force.
/// </summary>
internal sealed class WheelLanes(ContactLanes contacts, Roughness roughness, double stepS)
{
    /// <summary>
    /// Below this a braked wheel sticks to the rail, and its brake acts on the unit as dry friction. Creep alone would
    /// let a braked train crawl down a grade for ever.
    /// </summary>
    private const double StickMps = 0.05;

    // One linear step is trusted while it changes the slip by less than a quarter, or the force by very little.
    private const double TrustedSlipChange = 0.25;
    private const double TrustedForceChange = 0.004;

    public Vector256<double> InertiaNsPerM = Vector256<double>.One;
    public Vector256<double> SpeedMps;
    public Vector256<double> TravelM;
    public Vector256<double> NominalMotorN;
    public Vector256<double> MotorN;
    public Vector256<double> ShaftN;
    public Vector256<double> BrakeN;
    public Vector256<double> BrakingN;
    public Vector256<double> RailForceN;

    private readonly Wheelset[] _wheelsets = new Wheelset[Lanes.Count];
    private Vector256<double> _meanSpeedMps;

    /// <summary>The most force that the rail can give each wheelset. It is known only near rest.</summary>
    private Vector256<double> _peakN;

    /// <summary>For a wheel that sticks, how far either side of <see cref="RailForceN"/> it can hold.</summary>
    private Vector256<double> _holdingN;

    // A bit for each lane: it has a wheelset of one axle; it has an axle that is coupled to another; it has a wheelset; its wheelset sticks.
    private uint _single;
    private uint _coupled;
    private uint _taken;
    private uint _sticking;

    public ContactLanes Contacts { get; } = contacts;

    /// <summary>Null where the motors are rigid with the wheels.</summary>
    public RotorLanes? Rotors { get; } = roughness.DrivetrainHz > 0 ? new RotorLanes(roughness.BacklashM, stepS) : null;

    public Vector256<double> MotorSpeedMps
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Rotors is { } rotors ? rotors.SpeedMps : SpeedMps;
    }

    public void Add(Wheelset wheelset, double speedMps)
    {
        int lane = wheelset.AxleIndices[0] % Lanes.Count;
        _wheelsets[lane] = wheelset;
        InertiaNsPerM.Lane(lane) = wheelset.MassKg / stepS;
        SpeedMps.Lane(lane) = speedMps;
        _taken |= 1u << lane;
        _single |= wheelset.AxleIndices.Length == 1 ? 1u << lane : 0;
    }

    /// <summary>Notes an axle that shares its motor, whose wheelset may be in another lane or another vector.</summary>
    public void Couple(int lane) => _coupled |= 1u << lane;

    /// <summary>Steps the wheels against their unit's present speed, once their contacts have their forces, and adds the hold of those that stick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(double unitSpeedMps, double flooredSpeedMps, ref double holdingN)
    {
        Vector256<double> zero = Vector256<double>.Zero;
        Vector256<double> beforeMps = SpeedMps;
        Vector256<double> shaftN = ShaftN = Rotors is { } rotors ? rotors.Step(MotorN, beforeMps) : MotorN;
        var backwards = Vector256.LessThan(beforeMps, zero);
        Vector256<double> brakingN = BrakeN ^ (backwards & Vector256.Create(-0.0));
        (Vector256<double> slipMps, Vector256<double> forceN, Vector256<double> stiffness) = (Contacts.SlipMps, Contacts.ForceN, Contacts.StiffnessNsPerM);
        Vector256<double> surplusN = shaftN - brakingN - forceN;
        Vector256<double> changeMps = surplusN / (InertiaNsPerM + stiffness);
        Vector256<double> afterMps = beforeMps + changeMps;
        Vector256<double> railN = forceN + (stiffness * changeMps);

        Vector256<double> doubted = Vector256.GreaterThan(Vector256.Abs(changeMps), TrustedSlipChange * Vector256.Abs(slipMps))
            & (Vector256.GreaterThan(Vector256.Abs(surplusN), TrustedForceChange * Contacts.LoadN) | Vector256.LessThan(stiffness, InertiaNsPerM));
        Vector256<double> stopping = Vector256.GreaterThan(BrakeN, zero) & Vector256.LessThanOrEqual(afterMps ^ (backwards & Vector256.Create(-0.0)), zero);
        uint left = (doubted | stopping).ExtractMostSignificantBits() | _sticking | _coupled;
        Vector256<double> meanMps = 0.5 * (beforeMps + afterMps);
        if (left == 0)
        {
            Contacts.RailForceN = RailForceN = railN;
            (SpeedMps, BrakingN, _meanSpeedMps) = (afterMps, brakingN, meanMps);
            TravelM += meanMps * stepS;
            return;
        }

        Vector256<double> kept = Lanes.Mask(left);
        Contacts.RailForceN = Vector256.ConditionalSelect(kept, Contacts.RailForceN, railN);
        RailForceN = Vector256.ConditionalSelect(kept, RailForceN, railN);
        SpeedMps = Vector256.ConditionalSelect(kept, beforeMps, afterMps);
        BrakingN = Vector256.ConditionalSelect(kept, BrakingN, brakingN);
        _meanSpeedMps = Vector256.AndNot(meanMps, kept);
        TravelM += _meanSpeedMps * stepS;
        StepEach(unitSpeedMps, flooredSpeedMps, left & _taken, _single & ~doubted.ExtractMostSignificantBits(), afterMps, railN, ref holdingN);
    }

    /// <summary>Ends the step of a wheelset that has taken it itself.</summary>
    public void Turn(int lane, double afterMps)
    {
        double meanMps = _meanSpeedMps.Lane(lane) = 0.5 * (SpeedMps.Lane(lane) + afterMps);
        TravelM.Lane(lane) += meanMps * stepS;
        SpeedMps.Lane(lane) = afterMps;
    }

    /// <summary>Settles the wheels that stick, and adds to the powers of the motors, the brakes, the creep and the shafts' dampers, in that order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Finish(double unitSpeedMps, double meanUnitSpeedMps, double holdShare, Vector256<double> powersW)
    {
        if (_sticking != 0)
        {
            Hold(holdShare, unitSpeedMps);
        }

        Vector256<double> wheelMps = _meanSpeedMps;
        Vector256<double> motorMps = wheelMps;
        Vector256<double> damperW = Vector256<double>.Zero;
        if (Rotors is { } rotors)
        {
            motorMps = rotors.MeanSpeedMps;
            damperW = rotors.DamperN * (motorMps - wheelMps);
        }

        return Lanes.AddInOrder(powersW, MotorN * motorMps, BrakingN * wheelMps, RailForceN * (wheelMps - Vector256.Create(meanUnitSpeedMps)), damperW);
    }

    /// <summary><see cref="Math.Sign(double)"/> is a call, which costs more here than the rest of a standing wheel's step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sign(double value) => value > 0 ? 1 : value < 0 ? -1 : 0;

    /// <param name="trusted">The lanes for which the linear step's speeds and forces hold.</param>
    private void StepEach(double unitSpeedMps, double flooredSpeedMps, uint lanes, uint trusted, Vector256<double> afterMps, Vector256<double> railN, ref double holdingN)
    {
        uint canStick = Math.Abs(unitSpeedMps) < StickMps ? CanStick(unitSpeedMps) : 0;
        _sticking &= canStick;
        for (lanes &= ~_sticking; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            uint bit = 1u << lane;
            if (!_wheelsets[lane].Step(unitSpeedMps, flooredSpeedMps, (trusted & bit) != 0 ? (afterMps.Lane(lane), railN.Lane(lane)) : null, (canStick & bit) != 0))
            {
                _sticking |= bit;
            }
        }

        if (_sticking != 0)
        {
            // A wheel that sticks offers its unit the range of force that both brake and rail allow.
            Vector256<double> sticks = Lanes.Mask(_sticking);
            var lowN = Vector256.MaxNative(ShaftN - BrakeN, -_peakN);
            var highN = Vector256.MinNative(ShaftN + BrakeN, _peakN);
            RailForceN = Vector256.ConditionalSelect(sticks, 0.5 * (lowN + highN), RailForceN);
            _holdingN = sticks & (0.5 * (highN - lowN));
            holdingN = Lanes.AddInOrder(holdingN, _holdingN);
        }
    }

    /// <summary>The braked wheels that the rail could hold. One that its motor turns with a moving unit rolls.</summary>
    private uint CanStick(double unitSpeedMps)
    {
        _peakN = Contacts.PeakCoefficient * Contacts.FrictionFactor * Contacts.LoadN;
        for (uint lanes = _taken & _coupled; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            _peakN.Lane(lane) = _wheelsets[lane].PeakN;
        }

        var rolls = Vector256.GreaterThan(ShaftN * Sign(unitSpeedMps), BrakeN);
        Vector256<double> held = Vector256.GreaterThan(BrakeN, Vector256<double>.Zero) & Vector256.LessThan(Vector256.Abs(ShaftN) - BrakeN, _peakN);
        return Vector256.AndNot(held, rolls).ExtractMostSignificantBits();
    }

    /// <summary>Settles the wheels that stick, once their unit has worked out how much of their hold it needs.</summary>
    /// <param name="share">From -1 to 1, positive where they hold the unit back.</param>
    private void Hold(double share, double unitSpeedMps)
    {
        Vector256<double> sticks = Lanes.Mask(_sticking);
        Vector256<double> railN = RailForceN = Vector256.ConditionalSelect(sticks, RailForceN - (share * _holdingN), RailForceN);

        // One axle takes it all, and is rounded as it would be among several.
        Contacts.RailForceN = Vector256.ConditionalSelect(sticks, railN / _peakN * _peakN, Contacts.RailForceN);
        for (uint lanes = _sticking & _coupled; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            _wheelsets[lane].Spread(RailForceN.Lane(lane));
        }

        // Each rolls with the unit as far as the rail can turn it against its brake, and otherwise slides.
        double sign = Sign(unitSpeedMps);
        Vector256<double> beforeMps = SpeedMps;
        Vector256<double> spareN = _peakN - BrakeN + (sign * ShaftN);
        Vector256<double> afterMps = sign * Vector256.ClampNative((sign * beforeMps) + (spareN / InertiaNsPerM), Vector256<double>.Zero, Vector256.Create(Math.Abs(unitSpeedMps)));
        Vector256<double> meanMps = sticks & (0.5 * (beforeMps + afterMps));
        BrakingN = Vector256.ConditionalSelect(sticks, ShaftN - railN - (InertiaNsPerM * (afterMps - beforeMps)), BrakingN);
        SpeedMps = Vector256.ConditionalSelect(sticks, afterMps, beforeMps);
        _meanSpeedMps = Vector256.ConditionalSelect(sticks, meanMps, _meanSpeedMps);
        TravelM += meanMps * stepS;
    }
}
