using System;
using System.Reflection;
using nanoFramework.TestFramework;

namespace LocoCtrl.DeviceTests
{
    /// <summary>
    /// Reads what tests/run-on-nanoclr has just recorded. nanoCLR has no files here and an assembly holds only 64 KB of data,
    /// so it comes as numbered assemblies. Joined, they give a series of byte arrays, each after its length, and then a length of 0.
    /// </summary>
    internal sealed class RecordedTraces
    {
        private readonly string _set;
        private byte[] _part = new byte[0];
        private int _nextPart;
        private int _at;
        private int _nextLength;

        public RecordedTraces(string set)
        {
            _set = set;
            try
            {
                ReadLength();
            }
            catch (ArgumentException)
            {
                Assert.SkipTest("Only tests/run-on-nanoclr supplies the traces.");
            }
        }

        public bool HasMore => _nextLength > 0;

        public byte[] ReadBytes()
        {
            byte[] bytes = Take(_nextLength);
            ReadLength();
            return bytes;
        }

        public string ReadText()
        {
            string text = string.Empty;
            foreach (byte letter in ReadBytes())
            {
                text += ((char)letter).ToString();
            }

            return text;
        }

        private void ReadLength() => _nextLength = BitConverter.ToInt32(Take(sizeof(int)), 0);

        private byte[] Take(int length)
        {
            var bytes = new byte[length];
            for (int filled = 0; filled < length;)
            {
                if (_at == _part.Length)
                {
                    string name = _set + (_nextPart++).ToString();
                    _part = (byte[])Assembly.Load(name).GetType("Traces." + name).GetMethod("Bytes").Invoke(null, null);
                    _at = 0;
                }

                int count = length - filled < _part.Length - _at ? length - filled : _part.Length - _at;
                Array.Copy(_part, _at, bytes, filled, count);
                _at += count;
                filled += count;
            }

            return bytes;
        }
    }
}
