using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Builds the linked axles of a unit from its parameters.</summary>
    internal static class AxleLayout
    {
        public static Axle[] Build(ControllerParameters parameters, CurrentScale currents)
        {
            int count = parameters.AxleCount;
            var axles = new Axle[count];
            var groups = new FeedGroup?[Signals.MaxAxles + 1];
            for (int i = 0; i < count; i++)
            {
                int groupNumber = (int)parameters[Parameter.AxleGroup, i];
                FeedGroup group = groups[groupNumber] ??= new FeedGroup();
                int motor = (int)parameters[Parameter.AxleMotor, i];
                axles[i] = new Axle(i, motor, group, motor == 0 ? currents.NoForceN : currents.ForceN);
                group.Last = axles[i];
                group.Size++;
            }

            for (int i = 0; i < count; i++)
            {
                axles[i].Next = i + 1 < count ? axles[i + 1] : null;
                axles[i].Before = axles[(i + count - 1) % count];
                axles[i].After = axles[(i + 1) % count];
            }

            return axles;
        }
    }
}
