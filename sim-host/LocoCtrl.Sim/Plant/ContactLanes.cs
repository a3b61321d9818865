using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using LocoCtrl.Sim.Plant.Rail;

namespace LocoCtrl.Sim.Plant;

/// <summary>The loads and rail forces of four axles, worked out together. <see cref="AxleContact"/> is one of them; a lane with no axle carries no force.</summary>
internal sealed class ContactLanes
{
    /// <summary>The transfer model is linear, and does not hold for a wheel that is lifting off.</summary>
    private const double LeastLoadN = 500;

    public Vector256<double> BehindM;
    public Vector256<double> LoadN;
    public Vector256<double> FrictionFactor = Vector256<double>.One;
    public Vector256<double> PeakCoefficient;
    public Vector256<double> RailForceN;

    /// <summary>The signed slip at the start of this step, and there the rail's force and its slope where that is positive.</summary>
    public Vector256<double> SlipMps;
    public Vector256<double> ForceN;
    public Vector256<double> StiffnessNsPerM;

    private readonly Vector256<double> _staticN;
    private readonly (CreepCurve? Left, CreepCurve? Right)[] _curves = new (CreepCurve?, CreepCurve?)[Lanes.Count];

    /// <summary>The load that each lane gains for a newton of each of the unit's axles.</summary>
    private readonly InlineArray8<Vector256<double>> _transfer;
    private CreepCurve.Four _left;
    private CreepCurve.Four _right;
    private Vector256<double> _leftScale;
    private Vector256<double> _rightScale;

    /// <summary>A bit for each axle whose two rails differ.</summary>
    private int _unlike;

    /// <param name="first">The place in its unit of the axle in lane 0.</param>
    /// <param name="behindM">For each of the unit's axles, its distance behind the train's leading one.</param>
    /// <param name="direction">1 with end 1 leading, and otherwise -1.</param>
    public ContactLanes(int first, double[] behindM, WeightTransfer transfer, int direction)
    {
        BehindM = Vector256.Create(behindM[first]);
        for (int axle = first; axle < Math.Min(behindM.Length, first + Lanes.Count); axle++)
        {
            BehindM.Lane(axle) = behindM[axle];
            _staticN.Lane(axle) = transfer.StaticLoadsN[axle];
            for (int puller = 0; puller < behindM.Length; puller++)
            {
                _transfer[puller].Lane(axle) = direction * transfer.Gain(axle, puller);
            }
        }

        LoadN = _staticN;
    }

    /// <summary>Takes the rails that are now under one axle, and the factors on their curves.</summary>
    public void Lay(int lane, in RailStretch stretch, double leftScale, double rightScale)
    {
        (_leftScale.Lane(lane), _rightScale.Lane(lane)) = (leftScale, rightScale);
        _unlike = ReferenceEquals(stretch.Left, stretch.Right) ? _unlike & ~(1 << lane) : _unlike | (1 << lane);
        if (_curves[lane].Left != stretch.Left.Curve || _curves[lane].Right != stretch.Right.Curve)
        {
            Change(lane, stretch.Left.Curve, stretch.Right.Curve);
        }
    }

    /// <summary>The first of a step's three parts, which together are <see cref="AxleContact.Force"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Slip(Vector256<double> slipMps)
    {
        SlipMps = slipMps;
        _left.FindFriction(Vector256.Abs(slipMps));
    }

    /// <summary>The second part. The loads follow the rail forces of the step before.</summary>
    /// <param name="shares">What the track's shaking adds, as shares of the static loads.</param>
    /// <param name="front">The unit's first four axles.</param>
    /// <param name="rear">Any others.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load(Vector256<double> shares, ContactLanes front, ContactLanes? rear, double flooredSpeedMps)
    {
        Vector256<double> loadN = Shifted(_staticN + (_staticN * shares), 0, ref front.RailForceN);
        LoadN = loadN = Vector256.MaxNative(rear is null ? loadN : Shifted(loadN, Lanes.Count, ref rear.RailForceN), Vector256.Create(LeastLoadN));
        _left.FindPlace(Vector256.Abs(SlipMps), flooredSpeedMps, 0.5 * loadN);
    }

    /// <summary>The third part, which sets <see cref="ForceN"/> and <see cref="StiffnessNsPerM"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Grip(double flooredSpeedMps)
    {
        if (_unlike != 0)
        {
            GripUnlike(flooredSpeedMps);
            return;
        }

        Vector256<double> coefficient = _left.Coefficient(out Vector256<double> slope);
        Give(_leftScale * coefficient, _leftScale * slope);
    }

    /// <summary>An axle whose rails are alike has the same on both sides, and the mean of the two leaves that as it is.</summary>
    private void GripUnlike(double flooredSpeedMps)
    {
        _right.FindFriction(Vector256.Abs(SlipMps));
        _right.FindPlace(Vector256.Abs(SlipMps), flooredSpeedMps, 0.5 * LoadN);
        Vector256<double> left = _left.Coefficient(out Vector256<double> leftSlope);
        Vector256<double> right = _right.Coefficient(out Vector256<double> rightSlope);
        Give(0.5 * ((_leftScale * left) + (_rightScale * right)), 0.5 * ((_leftScale * leftSlope) + (_rightScale * rightSlope)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Give(Vector256<double> coefficient, Vector256<double> slope)
    {
        Vector256<double> gripN = FrictionFactor * LoadN;
        StiffnessNsPerM = Vector256.MaxNative(slope, Vector256<double>.Zero) * gripN;
        ForceN = Vector256.ConditionalSelect(Vector256.Create(-0.0), SlipMps, coefficient * gripN);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Shifted(Vector256<double> loadN, int first, ref Vector256<double> forcesN) =>
        loadN + (_transfer[first] * forcesN.Lane(0)) + (_transfer[first + 1] * forcesN.Lane(1)) + (_transfer[first + 2] * forcesN.Lane(2)) + (_transfer[first + 3] * forcesN.Lane(3));

    /// <summary>A lane with no axle is read too, so it is given the same curves, and keeps its factor of 0.</summary>
    private void Change(int lane, CreepCurve left, CreepCurve right)
    {
        _curves[lane] = (left, right);
        for (int i = lane; i < Lanes.Count && (i == lane || _curves[i].Left is null); i++)
        {
            _left.Set(i, left);
            _right.Set(i, right);
        }
    }
}
