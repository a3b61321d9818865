using System;
using LocoCtrl.Hal;

namespace LocoCtrl.DeviceTests
{
    /// <summary>A unit at rest and a clock that moves only when told to.</summary>
    internal sealed class Bench : IBoard, IClock
    {
        /// <summary>Just short of the wrap, so that every test crosses it.</summary>
        public int TimeUs = int.MaxValue - 100_000;

        /// <summary>From -1 to 1.</summary>
        public int Lever = 1;

        /// <summary>How long each <see cref="Read"/> takes.</summary>
        public int ReadUs;

        /// <summary>How far each <see cref="NowUs"/> moves the time on.</summary>
        public int TickUs;

        public bool Broken;
        public int Heartbeats;
        public int DriveDuty = -1;
        public int Digital = -1;

        public int NowUs() => TimeUs += TickUs;

        public void WaitUntil(int timeUs) => TimeUs = timeUs - TimeUs > 0 ? timeUs : TimeUs;

        public void Read(InputFrame input)
        {
            if (Broken)
            {
                throw new InvalidOperationException();
            }

            TimeUs += ReadUs;
            input.LeverA = Signals.AdcMid + (Lever * Signals.LeverSpan);
            input.LeverB = Signals.AdcMid - (Lever * Signals.LeverSpan);
            for (int i = 0; i < Signals.MaxAxles; i++)
            {
                input.Currents[i] = Signals.AdcMid;
            }
        }

        public void Write(OutputFrame output)
        {
            DriveDuty = output.DriveDuty[0];
            Digital = output.Digital;
        }

        public void ToggleHeartbeat() => Heartbeats++;
    }
}
