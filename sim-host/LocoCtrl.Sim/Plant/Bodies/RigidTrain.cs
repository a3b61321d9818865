namespace LocoCtrl.Sim.Plant.Bodies;

/// <summary>The whole train as one body, each part of it on the grade where it stands.</summary>
internal sealed class RigidTrain(Body body, int units) : ITrainMotion
{
    public Body Lead => body;

    public double MeanSpeedMps => body.SpeedMps;

    public double DrawbarN { get; private set; }

    public double GreatestCouplerN { get; private set; }

    public double EnergyJ => body.EnergyJ;

    public void Refresh() => body.Refresh();

    public void Advance(int plantSteps, AirBrake wagonBrake, EnergyLedger ledger)
    {
        for (int i = 0; i < plantSteps; i++)
        {
            wagonBrake.Step();
            body.Step(0, wagonBrake[0], ledger);
        }

        for (int part = 1; part <= units && plantSteps > 0; part++)
        {
            DrawbarN = body.TensionAheadN(part, wagonBrake[0]);
            GreatestCouplerN = Math.Max(GreatestCouplerN, Math.Abs(DrawbarN));
        }
    }
}
