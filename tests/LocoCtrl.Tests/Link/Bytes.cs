using System.Reflection;
using CsCheck;
using LocoCtrl.Hal;

namespace LocoCtrl.Tests.Link;

/// <summary>What the tests of the three binary formats share.</summary>
internal static class Bytes
{
    /// <summary>CsCheck's own seed fixes only its first case, so each case here gets one of its own.</summary>
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> check)
    {
        for (uint i = 0; i < count; i++)
        {
            cases.Sample(check, seed: new PCG(i, (i + 1) * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }

    /// <summary>The bytes with up to four of them changed, dropped or added.</summary>
    public static Gen<byte[]> Mutated(byte[] original) =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[0, original.Length - 1], Gen.Byte[1, 255]).Array[1, 4].Select(edits =>
        {
            List<byte> bytes = [.. original];
            foreach (var (kind, place, value) in edits)
            {
                int at = place % bytes.Count;
                byte[] replacement = kind switch { 0 => [(byte)(bytes[at] ^ value)], 1 => [], _ => [value, bytes[at]] };
                bytes.RemoveAt(at);
                bytes.InsertRange(at, replacement);
            }

            return bytes.ToArray();
        }).Where(bytes => !bytes.SequenceEqual(original));

    /// <summary>The bytes followed by their checksum.</summary>
    public static byte[] Sealed(byte[] bytes) => [.. bytes, .. BitConverter.GetBytes(Crc32.Of(bytes, 0, bytes.Length))];

    public static string Fixture(string name) => Path.Combine(Repository.Root, "tests", "LocoCtrl.Tests", "Fixtures", name);

    /// <summary>A frame with another value in each field, found by reflection so that no new field is overlooked.</summary>
    public static T Filled<T>()
        where T : new()
    {
        var frame = new T();
        int next = 1;
        foreach (FieldInfo field in typeof(T).GetFields())
        {
            if (field.GetValue(frame) is int[] values)
            {
                Enumerable.Range(next, values.Length).ToArray().CopyTo(values, 0);
                next += values.Length;
            }
            else
            {
                field.SetValue(frame, next++);
            }
        }

        return frame;
    }

    public static int[] FieldsOf(object frame) =>
        [.. frame.GetType().GetFields().SelectMany(field => field.GetValue(frame) as int[] ?? [(int)field.GetValue(frame)])];
}
