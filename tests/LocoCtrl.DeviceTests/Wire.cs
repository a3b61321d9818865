using System;
using LocoCtrl.Hal;

namespace LocoCtrl.DeviceTests
{
    /// <summary>One end of a serial line in memory.</summary>
    internal sealed class Wire : IByteLink
    {
        /// <summary>Where what is written here arrives.</summary>
        public Wire? Far;

        /// <summary>Flips a bit of the next write.</summary>
        public bool DamageNext;

        private readonly byte[] _arrived = new byte[1024];
        private int _count;

        public int Read(byte[] buffer, int offset, int count)
        {
            count = count < _count ? count : _count;
            if (count > 0)
            {
                Array.Copy(_arrived, 0, buffer, offset, count);
                _count -= count;
                Array.Copy(_arrived, count, _arrived, 0, _count);
            }

            return count;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            Wire far = Far!;
            Array.Copy(buffer, offset, far._arrived, far._count, count);
            far._arrived[far._count + (count / 2)] ^= (byte)(DamageNext ? 1 : 0);
            far._count += count;
            DamageNext = false;
        }
    }
}
