using System;

namespace LocoCtrl.Firmware
{
    /// <summary>The gains and signals of a user's slip controller. A unit that has none never makes this, and so keeps its heap.</summary>
    internal sealed class OwnNames
    {
        /// <summary>Of gains, and of signals.</summary>
        public const int MaxCount = 32;

        public const int MaxLetters = 32;

        public const string NameRule = "a name has up to 32 of a-z, 0-9 and _, and begins with a letter";

        /// <summary>In the order in which they were first named, as the signals are.</summary>
        public Gain[] Gains = new Gain[0];

        public PublishedSignal[] Signals = new PublishedSignal[0];

        /// <summary>Such a name is a key in a scenario, a column of a CSV file and ASCII in a block.</summary>
        public static bool IsName(string? name)
        {
            if (name == null || name.Length == 0 || name.Length > MaxLetters)
            {
                return false;
            }

            for (int i = 0; i < name.Length; i++)
            {
                char letter = name[i];
                if (!((letter >= 'a' && letter <= 'z') || (i > 0 && (letter == '_' || (letter >= '0' && letter <= '9')))))
                {
                    return false;
                }
            }

            return true;
        }

        /// <summary>Finds the gain, or adds it.</summary>
        public Gain GainOf(string name)
        {
            foreach (Gain gain in Gains)
            {
                if (gain.Name == name)
                {
                    return gain;
                }
            }

            CheckNew("gain", name, Gains.Length);
            var more = new Gain[Gains.Length + 1];
            Array.Copy(Gains, more, Gains.Length);
            Gains = more;
            return more[more.Length - 1] = new Gain(name);
        }

        public float Declare(string name, float defaultValue, float min, float max)
        {
            Gain gain = GainOf(name);
            if (float.IsNaN(min) || float.IsNaN(max) || !IsWithin(defaultValue, min, max))
            {
                throw new ArgumentException("the default of the gain " + name + " must lie between its least and its greatest value");
            }

            gain.IsDeclared = true;
            gain.Default = defaultValue;
            gain.Min = min;
            gain.Max = max;
            if (gain.IsGiven && !IsWithin(gain.Given, min, max))
            {
                throw new ArgumentException("the gain " + name + " must be from " + min.ToString() + " to " + max.ToString());
            }

            return gain.IsGiven ? gain.Given : defaultValue;
        }

        /// <summary>A name that is taken passes to the new signal, so that two controllers made from the same parameters share nothing.</summary>
        public PublishedSignal Publish(string name)
        {
            int at = 0;
            while (at < Signals.Length && Signals[at].Name != name)
            {
                at++;
            }

            if (at == Signals.Length)
            {
                CheckNew("signal", name, at);
                var more = new PublishedSignal[at + 1];
                Array.Copy(Signals, more, at);
                Signals = more;
            }

            return Signals[at] = new PublishedSignal(name);
        }

        private static bool IsWithin(float value, float min, float max) => !float.IsNaN(value) && value >= min && value <= max;

        private static void CheckNew(string kind, string name, int count)
        {
            if (!IsName(name))
            {
                throw new ArgumentException("the " + kind + " '" + name + "' is refused: " + NameRule);
            }

            if (count == MaxCount)
            {
                throw new ArgumentException("there may be " + MaxCount.ToString() + " " + kind + "s at most");
            }
        }
    }
}
