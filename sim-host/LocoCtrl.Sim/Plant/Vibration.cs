using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LocoCtrl.Sim.Plant;

/// <summary>
/// What the track does to a moving unit: it shakes each axle's load, rings it at every rail joint, and pitches the
/// speed sensors' housings. Each axle is one lane of a vector, with noise of its own.
/// </summary>
/// <remarks>It keeps its own millisecond clock, so that a seed gives the same shaking at any plant step.</remarks>
internal sealed class Vibration
{
    private const double TickS = 0.001;
    private const double StatedMps = 72 / Si.KmhPerMps;
    private const double SaturatedMps = 122 / Si.KmhPerMps;
    private const double BodyHz = 2;
    private const double BogieHz = 8;
    private const double WheelHz = 35;

    /// <summary>A unit that starts at speed is already shaking.</summary>
    private const int RunInTicks = 2000;

    private readonly double[] _behindM;
    private readonly double[] _jointsPassed;
    private readonly double _jointSpacingM;
    private readonly double _firstJointM;
    private readonly double _jointKickPerMps;
    private Mode _body;
    private Mode _bogie;
    private Mode _wheel;
    private Mode _pitch;
    private Vector256<uint> _noise;
    private double _dueS;
    private double _clearFromM = double.PositiveInfinity;
    private double _clearToM;

    /// <param name="behindM">Each axle's distance behind the train's leading one.</param>
    public Vibration(Roughness roughness, int seed, int firstAxle, double[] behindM, double startMps)
    {
        double damping = roughness.VibrationDamping;
        double eachLoad = roughness.DynamicLoad / Math.Sqrt(3);
        _body = new Mode(BodyHz, damping, eachLoad);
        _bogie = new Mode(BogieHz, damping, eachLoad);
        _wheel = new Mode(WheelHz, damping, eachLoad);
        _pitch = new Mode(BogieHz, damping, roughness.HousingPitchRad);
        var scatter = new Scatter(seed, Chance.Vibration);
        _noise = Vector256.Create([.. Enumerable.Range(firstAxle, Vector256<uint>.Count).Select(axle => (uint)scatter.Bits(axle) | 1)]);

        _behindM = behindM;
        _jointSpacingM = roughness.JointSpacingM;
        _firstJointM = new Scatter(seed, Chance.JointPlace).Uniform(0) * _jointSpacingM;
        _jointKickPerMps = -roughness.JointUnloading / (StatedMps * _wheel.PeakPerKick);
        _jointsPassed = [.. behindM.Select(axleM => JointsBefore(-axleM))];
        for (int i = 0; i < RunInTicks && startMps > 0; i++)
        {
            Tick(Math.Min(startMps, SaturatedMps));
        }
    }

    /// <summary>What each axle's load gains, as a share of its static load.</summary>
    public Vector256<float> LoadShares => _body.Value + _bogie.Value + _wheel.Value;

    public static bool IsNeeded(Roughness roughness) => roughness.DynamicLoad + roughness.JointUnloading + roughness.HousingPitchRad > 0;

    public double PitchRad(int axle) => _pitch.Value[axle];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(double positionM, double speedMps, double stepS)
    {
        const double SlackS = 1e-9;
        double shakingMps = double.MinNative(Math.Abs(speedMps), SaturatedMps);
        if (positionM < _clearFromM || positionM >= _clearToM)
        {
            RingJoints(positionM, shakingMps);
        }

        for (_dueS += stepS; _dueS > TickS - SlackS; _dueS -= TickS)
        {
            Tick(shakingMps);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tick(double speedMps)
    {
        // Even a standing unit trembles by this much, far too little to matter, so that a decay never reaches the slow denormal numbers.
        const float Least = 1e-9f;
        var size = Vector256.Create(MathF.Sqrt((float)(speedMps * (1 / StatedMps))) + Least);

        // One xorshift draw a lane gives each mode a signed byte. A mode sums so many of them that it is near normal.
        Vector256<uint> noise = _noise;
        noise ^= noise << 13;
        noise ^= noise >>> 17;
        _noise = noise ^= noise << 5;
        Vector256<int> bytes = noise.AsInt32();
        _body.Tick(bytes, size);
        _bogie.Tick(bytes << 8, size);
        _wheel.Tick(bytes << 16, size);
        _pitch.Tick(bytes << 24, size);
    }

    private double JointsBefore(double positionM) => Math.Floor((positionM - _firstJointM) / _jointSpacingM);

    private void RingJoints(double positionM, double speedMps)
    {
        (_clearFromM, _clearToM) = (double.NegativeInfinity, double.PositiveInfinity);
        for (int i = 0; i < _behindM.Length; i++)
        {
            double passed = JointsBefore(positionM - _behindM[i]);
            if (passed != _jointsPassed[i])
            {
                _jointsPassed[i] = passed;
                _wheel.Kick(i, _jointKickPerMps * speedMps);
            }

            double lastM = _firstJointM + (passed * _jointSpacingM) + _behindM[i];
            (_clearFromM, _clearToM) = (Math.Max(_clearFromM, lastM), Math.Min(_clearToM, lastM + _jointSpacingM));
        }
    }

    /// <summary>A damped oscillator driven by white noise, as the exact two-pole recursion for its frequency and damping.</summary>
    private struct Mode
    {
        private readonly float _once;
        private readonly float _twice;
        private readonly float _gain;
        private Vector256<float> _earlier;

        public Mode(double hertz, double damping, double rms)
        {
            const double ByteVariance = (65536 - 1) / 12.0;
            double fade = Math.Exp(-damping * Math.Tau * hertz * TickS);
            double turn = Math.Tau * hertz * TickS * Math.Sqrt(1 - (damping * damping));
            (double once, double twice) = (2 * fade * Math.Cos(turn), -fade * fade);
            double varianceGain = (1 - twice) / ((1 + twice) * (((1 - twice) * (1 - twice)) - (once * once)));
            (_once, _twice, _gain) = ((float)once, (float)twice, (float)(rms / Math.Sqrt(varianceGain * ByteVariance)));
            PeakPerKick = Enumerable.Range(1, (int)(Math.PI / turn)).Max(tick => Math.Pow(fade, tick - 1) * Math.Sin(tick * turn) / Math.Sin(turn));
        }

        public Vector256<float> Value { get; private set; }

        /// <summary>The first swing after a <see cref="Kick"/> of 1.</summary>
        public double PeakPerKick { get; }

        /// <param name="draw">Its top byte is the noise.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Tick(Vector256<int> draw, Vector256<float> size)
        {
            Vector256<float> noise = (Vector256.ConvertToSingle(draw >> 24) + Vector256.Create(0.5f)) * _gain;
            (Value, _earlier) = ((Value * _once) + (_earlier * _twice) + (noise * size), Value);
        }

        /// <summary>Adds this much to the next tick's value, and leaves the present one alone.</summary>
        public void Kick(int lane, double size) => _earlier = _earlier.WithElement(lane, _earlier[lane] + (float)(size / _twice));
    }
}
