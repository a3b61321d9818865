namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Arithmetic for start-up. mscorlib has no Math, and the four operations give the same bits on both runtimes.
    /// The step itself spells out its comparisons, because a call costs more than they do.
    /// </summary>
    internal static class Numbers
    {
        public const float Pi = 3.14159265f;
        public const float GravityMps2 = 9.80665f;

        /// <summary>Larger than any force, speed or time. Infinity itself compares wrongly on nanoCLR.</summary>
        public const float Huge = 1e9f;

        /// <summary>Added to a value that decays, to keep it clear of the slow denormal numbers.</summary>
        public const float Trace = 1e-6f;

        public static float Min(float a, float b) => a < b ? a : b;

        public static float Max(float a, float b) => a > b ? a : b;

        /// <summary>Square root of a value from 1e-9 to 1e9, by Newton's method.</summary>
        public static float Root(float value)
        {
            float root = 1;
            for (int i = 0; i < 24; i++)
            {
                root = 0.5f * (root + (value / root));
            }

            return root;
        }

        /// <summary>exp(-x) for x of zero or more, as (1 + x/256) to the power of -256.</summary>
        public static float Decay(float x)
        {
            float result = 1 / (1 + (x / 256));
            for (int i = 0; i < 8; i++)
            {
                result *= result;
            }

            return result;
        }
    }
}
