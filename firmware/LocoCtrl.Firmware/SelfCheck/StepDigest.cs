using System;
using System.Collections;
using System.Reflection;
using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Boils a step's results down to two words, so that two runtimes can be compared bit for bit.</summary>
    internal sealed class StepDigest
    {
        private const BindingFlags OwnFields = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

        /// <summary>Odd, so that multiplying by it loses no bit.</summary>
        private const ulong Spread = 0x9E3779B97F4A7C15;

        /// <summary>A float widened to a double keeps every bit, and gains this many zeros at the low end.</summary>
        private const int WideningBits = 29;

        /// <summary>A longer array of floats is a table, which shows in what is looked up in it.</summary>
        private const int LongestStateArray = 32;

        private readonly ArrayList _owners = new();
        private readonly int[] _words = new int[LinkFormat.MaxFrameWords];

        /// <summary>For each owner, or null where they are looked up afresh in each step.</summary>
        private readonly FieldInfo[][]? _floatFields;

        /// <summary>Finds the controller's stages and axles by itself, so that a new one is covered too.</summary>
        /// <param name="controller">Whose state to digest.</param>
        /// <param name="savesHeap">Keeps no handle on any field. That is slower, but the handles take as much heap as the controller itself.</param>
        public StepDigest(TractionController controller, bool savesHeap = false)
        {
            // Breadth first, since each level of a recursion would hold its class's fields.
            _owners.Add(controller);
            for (int i = 0; i < _owners.Count; i++)
            {
                foreach (FieldInfo field in Fields(_owners[i]!.GetType()))
                {
                    Add(field.GetValue(_owners[i]));
                }
            }

            if (!savesHeap)
            {
                _floatFields = new FieldInfo[_owners.Count][];
                for (int i = 0; i < _owners.Count; i++)
                {
                    _floatFields[i] = FloatFields(_owners[i]!);
                }
            }
        }

        public int OfOutputs(OutputFrame output)
        {
            ulong digest = 0;
            int end = LinkFormat.Payload + OutputsMessage.Pack(output, Signals.MaxAxles, _words);
            for (int i = LinkFormat.Payload; i < end; i++)
            {
                digest = (digest + (uint)_words[i] + 1) * Spread;
                digest ^= digest >> 32;
            }

            return (int)digest;
        }

        /// <summary>The outputs are rounded, which would hide a last-place difference until it had grown.</summary>
        public int OfFloats()
        {
            // A sum, because the two runtimes list fields in different orders.
            ulong digest = 0;
            for (int i = 0; i < _owners.Count; i++)
            {
                object owner = _owners[i]!;
                foreach (FieldInfo field in _floatFields != null ? _floatFields[i] : Fields(owner.GetType()))
                {
                    object? value = field.GetValue(owner);
                    if (value is float)
                    {
                        digest += Of((float)value);
                    }
                    else if (value is float[] values && values.Length <= LongestStateArray)
                    {
                        foreach (float element in values)
                        {
                            digest += Of(element);
                        }
                    }
                }
            }

            return (int)digest;
        }

        private static ulong Of(float value)
        {
            ulong bits = (((ulong)BitConverter.DoubleToInt64Bits(value) >> WideningBits) + 1) * Spread;
            return bits ^ (bits >> 32);
        }

        private static bool HoldsState(Type type) =>
            !type.IsValueType && type != typeof(ControllerParameters) && type.Assembly.FullName == typeof(StepDigest).Assembly.FullName;

        /// <summary>Class by class, because the runtimes disagree on which inherited fields a class has.</summary>
        private static FieldInfo[] Fields(Type type)
        {
            FieldInfo[] own = type.GetFields(OwnFields);
            if (type.BaseType == typeof(object))
            {
                return own;
            }

            FieldInfo[] inherited = Fields(type.BaseType!);
            var all = new FieldInfo[own.Length + inherited.Length];
            Array.Copy(own, all, own.Length);
            Array.Copy(inherited, 0, all, own.Length, inherited.Length);
            return all;
        }

        /// <summary>One that is null may yet be given an array.</summary>
        private static FieldInfo[] FloatFields(object owner)
        {
            var found = new ArrayList();
            foreach (FieldInfo field in Fields(owner.GetType()))
            {
                if (field.GetValue(owner) is null or float or float[])
                {
                    found.Add(field);
                }
            }

            return (FieldInfo[])found.ToArray(typeof(FieldInfo));
        }

        private void Add(object? value)
        {
            if (value == null || value is Delegate)
            {
                return;
            }

            Type type = value.GetType();
            if (!type.IsArray)
            {
                if (HoldsState(type) && !_owners.Contains(value))
                {
                    _owners.Add(value);
                }
            }
            else if (!type.GetElementType()!.IsValueType)
            {
                foreach (object? element in (IList)value)
                {
                    Add(element);
                }
            }
        }
    }
}
