namespace LocoCtrl.Sim;

/// <summary>Conversions between SI and the units that railway files use.</summary>
internal static class Si
{
    public const double GravityMps2 = 9.80665;
    public const double KmhPerMps = 3.6;
    public const double Kilo = 1000;
    public const double Mega = 1e6;
    public const double SecondsPerHour = 3600;
    public const double JoulesPerWh = SecondsPerHour;
}
