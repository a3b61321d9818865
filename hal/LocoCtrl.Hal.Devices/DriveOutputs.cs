using System;
using System.Device.Pwm;

namespace LocoCtrl.Hal.Devices
{
    /// <summary>The drive duties, on the chip's own PWM timers.</summary>
    public sealed class DriveOutputs
    {
        /// <summary>From 1 kHz up, the STM32 driver has only 100 steps.</summary>
        private const int FrequencyHz = 800;

        private readonly PwmChannel[] _channels = new PwmChannel[Wiring.Axles];

        /// <summary>Starts every output at zero.</summary>
        public DriveOutputs(int[] pins)
        {
            for (int i = 0; i < Wiring.Axles; i++)
            {
                _channels[i] = PwmChannel.CreateFromPin(pins[i], FrequencyHz, 0) ?? throw new ArgumentException("pin " + pins[i].ToString() + " has no PWM");
            }

            // On an STM32, creating a channel restarts its timer, so none starts until all exist.
            foreach (PwmChannel channel in _channels)
            {
                channel.Start();
            }
        }

        /// <summary>Sets every duty, changed or not, which keeps a step's time steady.</summary>
        public void Write(int[] duties)
        {
            PwmChannel[] channels = _channels;
            for (int i = 0; i < Wiring.Axles; i++)
            {
                channels[i].DutyCycle = duties[i] / (double)Signals.DutyFull;
            }
        }
    }
}
