using CsCheck;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Control;

/// <summary>Whatever the frames hold, the controller never throws, never keeps a NaN and never passes a limit.</summary>
public class ArbitraryFrameTests
{
    private static readonly Scenario[] Scenarios =
    [
        .. new[]
        {
            "vehicle: chme3\ncontroller: { sanding: true }",
            "vehicle: chme3\ncontroller: { slip: threshold, allocation: bogie, step_ms: 50 }\nsensors: { pulses_per_motor_rev: 8 }",
            "vehicle: chme3\ncontroller: { slip: off, staging: true, step_ms: 10 }",
            "vehicle: chme3-battery\nunits: 3",
            "vehicle: chme3\ncontroller: { slip: creep-pi }\nvehicle_overrides: { brake: { build_up_s: 30, release_s: 0.3, dead_time_s: 1 } }",
            "vehicle: bobo\ncontroller: { slip: observer }",
            "vehicle: e10",
            "vehicle: dr1a",
        }.Select(yaml => ScenarioLoader.Parse(yaml)),
    ];

    /// <summary>A stretch of frames: each signal either keeps to a plausible course or is noise, so that deep states are reached too.</summary>
    private static readonly Gen<Spell> Spells =
        Gen.Select(Gen.Int[1, 150], Gen.Int[-1750, 1750], Gen.Int[-40, 400], Gen.Int[-3, 12].Array[Signals.MaxAxles], Gen.Int, Gen.Int.Array[3], Gen.Int)
            .Select((steps, lever, pulses, drift, digital, wild, seed) => new Spell(steps, lever, pulses, drift, digital & wild[0], wild[0] & wild[1] & wild[2], seed));

    private static readonly Gen<(int Scenario, int Unit, int StartUs, Spell[] Spells)> Runs =
        Gen.Select(Gen.Int[0, Scenarios.Length - 1], Gen.Int[0, 1], Gen.OneOf(Gen.Int, Gen.Int[int.MaxValue - 2_000_000, int.MaxValue]), Spells.Array[1, 12]);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_controller_keeps_its_limits(uint seed)
    {
        var random = new PCG(seed, seed);
        int pulled = 0;
        int braked = 0;
        for (int i = 0; i < 400; i++)
        {
            var run = Runs.Generate(random, null, out _);
            Scenario scenario = Scenarios[run.Scenario];
            ControllerParameters parameters = FirmwareParameters.For(scenario, run.Unit % scenario.Units.Count);
            var controller = new TractionController(parameters);
            var input = new InputFrame { TimeUs = run.StartUs };
            var output = new OutputFrame();
            int[] before = new int[Signals.MaxAxles];
            foreach (Spell spell in run.Spells)
            {
                var noise = new Random(spell.Seed);
                for (int step = 0; step < spell.Steps; step++)
                {
                    spell.Fill(input, output, parameters.StepUs, noise);
                    controller.Step(input, output);
                    Check(parameters, controller, input, output, before);
                    pulled += (output.Digital & OutputBits.ElectricBrake) == 0 && output.DriveDuty[0] > 0 ? 1 : 0;
                    braked += output.BrakeDuty[0] > 0 ? 1 : 0;
                }
            }
        }

        Assert.True(pulled > 2000 && braked > 2000, $"The frames must reach both traction and braking: {pulled}, {braked}.");
    }

    private static void Check(ControllerParameters parameters, TractionController state, InputFrame input, OutputFrame output, int[] before)
    {
        bool traction = (output.Digital & OutputBits.ElectricBrake) == 0;
        double totalN = 0;
        foreach (AxleSignals axle in state.Axles)
        {
            int duty = output.DriveDuty[axle.Index];
            Assert.True(duty is >= 0 and <= Signals.DutyFull && output.BrakeDuty[axle.Index] is >= 0 and <= Signals.DutyFull);
            Assert.True(float.IsFinite(
                axle.Wheel.SpeedMps + axle.Wheel.AccelerationMps2 + axle.Wheel.ForceN + axle.Load.LoadN + axle.Share.CommandN + axle.Slip.LimitN + axle.Rating.Heat + axle.Actuation.FrictionN));
            totalN += traction ? duty * parameters[Parameter.AxleForceN] / Signals.DutyFull : 0;

            Assert.True(!traction || duty <= before[axle.Index] + (Signals.DutyFull * parameters.StepS / 0.25) + 1);
            before[axle.Index] = traction ? duty : 0;
        }

        Assert.True(float.IsFinite(state.Motion.SpeedMps + state.Motion.AccelerationMps2 + state.Motion.Variance + state.Demand.ForceN + state.Hold.BrakeN));
        Assert.True(totalN <= parameters[Parameter.MaxForceN] * 1.0001);
        Assert.True(totalN * state.Grip.MeanWheelSpeedMps <= parameters[Parameter.PowerW] * 1.0001);
        Assert.True(output.EngineDuty is >= 0 and <= Signals.DutyFull && output.AssistDuty is >= 0 and <= Signals.DutyFull);

        bool leverBrakes = (input.LeverA & Signals.AdcMax) < Signals.AdcMid - 250 || (input.LeverB & Signals.AdcMax) > Signals.AdcMid + 250;
        bool bothInRange = new[] { input.LeverA, input.LeverB }.All(track => Math.Abs((track & Signals.AdcMax) - Signals.AdcMid) < 1750);
        Assert.True(totalN == 0 || !((leverBrakes && bothInRange) || (input.Digital & InputBits.EmergencyBrake) != 0));
    }

    /// <param name="Wild">A bit for each signal that is pure noise in this spell.</param>
    private sealed record Spell(int Steps, int Lever, int Pulses, int[] Drift, int Digital, int Wild, int Seed)
    {
        public void Fill(InputFrame input, OutputFrame last, int stepUs, Random noise)
        {
            int Either(int bit, int plausible) => (Wild >> bit & 1) != 0 ? (int)noise.NextInt64() : plausible;

            int sign = (last.Digital & OutputBits.ElectricBrake) != 0 ? -1 : 1;
            for (int i = 0; i < Signals.MaxAxles; i++)
            {
                input.Pulses[i] = Either(i, input.Pulses[i] + Pulses + Drift[i]);
                input.Currents[i] = Either(8 + i, Signals.AdcMid + (sign * last.DriveDuty[i] * Signals.CurrentSpan / Signals.DutyFull));
                input.Bus[i] = Either(16, input.Bus[i] + Drift[i]);
            }

            input.TimeUs = Either(17, input.TimeUs + ((Wild >> 18 & 1) != 0 ? noise.Next(5 * stepUs) : stepUs));
            input.LeverA = Either(19, Signals.AdcMid + Lever);
            input.LeverB = Either(20, Signals.AdcMid - Lever);
            input.StoreLevel = Either(21, Signals.AdcMid);
            input.EngineSpeed = Either(22, Signals.AdcMid);
            input.Digital = Either(23, Digital);
        }
    }
}
