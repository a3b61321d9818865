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

        private readonly ArrayList _visited = new();
        private readonly int[] _words = new int[LinkFormat.MaxFrameWords];
        private FloatField? _firstFloat;

        /// <summary>Finds every float field of the controller, its stages and its axles, so that a new one is covered by itself.</summary>
        public StepDigest(TractionController controller)
        {
            Visit(controller);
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
            for (FloatField? each = _firstFloat; each != null; each = each.Next)
            {
                ulong bits = (ulong)BitConverter.DoubleToInt64Bits((float)each.Field.GetValue(each.Owner)!) >> WideningBits;
                bits = (bits + 1) * Spread;
                digest += bits ^ (bits >> 32);
            }

            return (int)digest;
        }

        private static bool IsOurs(Type type) => !type.IsArray && !type.IsEnum && type.Assembly.FullName == typeof(StepDigest).Assembly.FullName;

        private void Visit(object? owner)
        {
            if (owner == null || _visited.Contains(owner))
            {
                return;
            }

            _visited.Add(owner);
            if (owner.GetType().IsArray && !owner.GetType().GetElementType()!.IsValueType)
            {
                foreach (object? element in (IList)owner)
                {
                    Visit(element);
                }
            }

            // Class by class, because the runtimes disagree on which inherited fields a class has.
            for (Type? type = owner.GetType(); type != null && IsOurs(type); type = type.BaseType)
            {
                Visit(owner, type.GetFields(OwnFields));
            }
        }

        private void Visit(object owner, FieldInfo[] fields)
        {
            foreach (FieldInfo field in fields)
            {
                object? value = field.GetValue(owner);
                if (value is float)
                {
                    _firstFloat = new FloatField(owner, field, _firstFloat);
                }
                else if (!field.FieldType.IsValueType)
                {
                    Visit(value);
                }
            }
        }

        private sealed class FloatField
        {
            public readonly object Owner;
            public readonly FieldInfo Field;
            public readonly FloatField? Next;

            public FloatField(object owner, FieldInfo field, FloatField? next)
            {
                Owner = owner;
                Field = field;
                Next = next;
            }
        }
    }
}
