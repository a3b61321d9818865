namespace LocoCtrl.Sim.Plant.Power;

/// <summary>Where a unit's energy came from and went: watts for one step, or joules when summed over a run.</summary>
/// <param name="Engine">At its shaft.</param>
/// <param name="FromLine">Before anything is returned.</param>
/// <param name="FromStore">For traction and the auxiliaries.</param>
/// <param name="Recovered">Into the store, from braking.</param>
/// <param name="Surplus">Into the store, from the engine.</param>
/// <param name="Resistor">Braking energy that nothing else would take.</param>
/// <param name="Traction">Drawn by the drive, through the torque converter where there is one.</param>
/// <param name="DriveLoss">Lost in the torque converter, gears and motors, in traction and in braking.</param>
internal readonly record struct PowerFlows(
    double Engine,
    double FromLine,
    double FromStore,
    double ToLine,
    double Recovered,
    double Surplus,
    double Resistor,
    double Auxiliary,
    double Traction,
    double DriveLoss)
{
    public PowerFlows Plus(in PowerFlows other, double factor = 1) => new(
        Engine + (other.Engine * factor),
        FromLine + (other.FromLine * factor),
        FromStore + (other.FromStore * factor),
        ToLine + (other.ToLine * factor),
        Recovered + (other.Recovered * factor),
        Surplus + (other.Surplus * factor),
        Resistor + (other.Resistor * factor),
        Auxiliary + (other.Auxiliary * factor),
        Traction + (other.Traction * factor),
        DriveLoss + (other.DriveLoss * factor));
}
