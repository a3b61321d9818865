namespace LocoCtrl.Sim.Driving;

/// <summary>The train at one moment.</summary>
/// <param name="Stretch">Index in its leg.</param>
/// <param name="ForceN">What the drive or the brake gives.</param>
/// <param name="TractionGain">The share of the expected tractive effort that the train turns out to have.</param>
internal readonly record struct TrainState(double TimeS, double PositionM, double SpeedMps, double ForceN, double TractionGain, int Stretch);

/// <summary>Drives the rest of a leg in thought, with the train as a point that has no lag.</summary>
internal static class Forecast
{
    private const double StepS = 0.1;

    /// <summary>When the train passes a place, or if that is the leg's stop, comes to rest there.</summary>
    /// <param name="crawlMps">What is left at <paramref name="giveUpS"/> is counted at this speed.</param>
    public static double ArrivalS(Leg leg, Handling handling, in TrainState now, Pace pace, double toM, double giveUpS, double crawlMps)
    {
        double positionM = now.PositionM;
        double forceN = now.ForceN;
        double speedMps = Math.Max(0, now.SpeedMps + (Math.Max(0, forceN) * handling.DriveLagS / handling.MassKg));
        double changeMps = 0;
        int index = now.Stretch;
        for (double timeS = now.TimeS; timeS < giveUpS; timeS += StepS)
        {
            if (toM < leg.StopM && positionM + (speedMps * StepS) > toM)
            {
                return timeS + ((toM - positionM) / speedMps);
            }

            index = leg.Find(positionM + (speedMps * StepS), index);
            ref readonly Stretch stretch = ref leg[index];

            // The force is that at the step's end, so it is chosen for the state there.
            double wantedN = leg.WantedN(index, positionM + (speedMps * StepS), Math.Max(0, speedMps + changeMps), pace);
            double availableN = wantedN > 0 ? now.TractionGain * handling.AvailableN(speedMps, stretch.Adhesion) : 0;
            double nextN = handling.Ramp(forceN, Math.Min(wantedN, availableN), StepS);
            changeMps = ((0.5 * (forceN + nextN)) - stretch.LineN - stretch.TunnelN(speedMps) - handling.ResistanceN(speedMps)) * StepS / handling.MassKg;
            if (speedMps + changeMps <= 0 && positionM >= leg.StopM - AutomaticDriver.ArrivedWithinM)
            {
                return timeS + (speedMps > 0 ? StepS * speedMps / -changeMps : 0);
            }

            changeMps = Math.Max(changeMps, -speedMps);
            positionM += (speedMps + (0.5 * changeMps)) * StepS;
            speedMps += changeMps;
            forceN = nextN;
        }

        // Stays finite and goes on falling as the train gets further, so that a search can still close in.
        return giveUpS + (Math.Max(0, toM - positionM) / crawlMps);
    }
}
