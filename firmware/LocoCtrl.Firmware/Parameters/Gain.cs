namespace LocoCtrl.Firmware
{
    /// <summary>A named setting of a user's slip controller: given by the parameters, declared by the controller, or both.</summary>
    internal sealed class Gain
    {
        public readonly string Name;

        public bool IsGiven;
        public float Given;

        public bool IsDeclared;
        public float Default;
        public float Min;
        public float Max;

        public Gain(string name) => Name = name;
    }
}
