namespace LocoCtrl.Firmware
{
    /// <summary>Builds the linked axles of a unit from its parameters.</summary>
    internal static class AxleLayout
    {
        public static Axle[] Build(ControllerParameters parameters, CurrentScale currents)
        {
            int count = parameters.AxleCount;
            var axles = new Axle[count];
            for (int i = 0; i < count; i++)
            {
                int motor = (int)parameters[Parameter.AxleMotor, i];
                axles[i] = new Axle(i, motor, motor == 0 ? currents.NoForceN : currents.ForceN);
            }

            for (int i = 0; i < count; i++)
            {
                axles[i].Next = i + 1 < count ? axles[i + 1] : null;
                axles[i].Before = axles[(i + count - 1) % count];
                axles[i].After = axles[(i + 1) % count];
                for (int j = i; j < count; j++)
                {
                    if (parameters[Parameter.AxleGroup, j] == parameters[Parameter.AxleGroup, i])
                    {
                        axles[i].Leader = axles[i].Limiter = axles[j];
                    }
                }

                for (int ahead = count - 1; ahead > 0 && axles[i].Motor != 0; ahead--)
                {
                    if (axles[(i + ahead) % count].Motor == axles[i].Motor)
                    {
                        axles[i].Coupled = axles[(i + ahead) % count];
                    }
                }
            }

            return axles;
        }
    }
}
