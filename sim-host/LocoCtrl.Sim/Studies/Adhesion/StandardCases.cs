namespace LocoCtrl.Sim.Studies.Adhesion;

/// <summary>The cases on which slip controllers are scored. Every controller meets all of them with one set of constants.</summary>
internal static class StandardCases
{
    private const string Curve = AdhesionCase.TabulatedRail;

    /// <summary>Long enough for any of the stops.</summary>
    private const double StopS = 240;

    public static IReadOnlyList<AdhesionCase> Traction { get; } =
    [
        // vehicle, rail, peak, trailing t, grade ‰, start km/h, duration s
        new("chme3", "dry", 0.30, 4000, 5, 0, 40),
        new("chme3", "dry", 0.25, 3000, 4, 0, 40),
        new("chme3", "dry", 0.20, 1000, 15, 0, 30),
        new("chme3", "dry", 0.15, 1500, 0, 0, 30),
        new("chme3", "dry", 0.10, 500, 5, 8, 20),
        new("chme3", "dry", 0.05, 0, 0, 0, 20),
        new("chme3", "wet", 0.30, 4000, 6, 0, 40),
        new("chme3", "wet", 0.25, 4000, 0, 0, 25),
        new("chme3", "wet", 0.20, 2000, 6, 0, 40),
        new("chme3", "wet", 0.15, 1500, 0, 0, 30),
        new("chme3", "wet", 0.15, 500, 20, 0, 30),
        new("chme3", "wet", 0.10, 1000, -3, 0, 30),
        new("chme3", "wet", 0.08, 0, 10, 0, 10),
        new("chme3", "wet", 0.05, 2000, 0, 30, 40),
        new("chme3", "leaves", null, 500, 0, 0, 40),
        new("chme3", "leaves", 0.05, 0, 0, 0, 20),
        new("chme3", "leaves", 0.05, 300, 10, 25, 40),
        new("chme3", "leaves", 0.10, 4000, 0, 10, 40),
        new("chme3", "oil", null, 1000, 3, 0, 40),
        new("chme3", "oil", 0.05, 100, -10, 0, 25),
        new("chme3", "oil", 0.10, 1500, 5, 15, 40),
        new("bobo", "dry", 0.30, 1600, 10, 0, 30),
        new("bobo", "dry", 0.25, 0, 0, 0, 10),
        new("bobo", "dry", 0.20, 600, 10, 80, 30),
        new("bobo", "wet", null, 1200, 8, 0, 40),
        new("bobo", "wet", null, 1000, 10, 60, 30),
        new("bobo", "wet", 0.15, 0, 0, 20, 15),
        new("bobo", "wet", 0.12, 500, 0, 120, 30),
        new("bobo", "leaves", null, 400, 0, 60, 30),
        new("bobo", "oil", null, 300, 5, 100, 30),
        new("chme3", Curve, 0.25, 3000, 4, 0, 40),
        new("chme3", Curve, 0.15, 1000, 5, 0, 30),
        new("chme3", Curve, 0.08, 0, 0, 0, 9),
        new("chme3", Curve, 0.05, 1500, 0, 30, 40),
        new("bobo", Curve, null, 2000, 10, 36, 30),
        new("bobo", Curve, 0.20, 500, 0, 70, 25),
    ];

    public static IReadOnlyList<AdhesionCase> Braking { get; } =
    [
        Stop("chme3", "dry", 0.15, 0, 0, 60),
        Stop("chme3", "dry", 0.10, 300, -5, 40),
        Stop("chme3", "wet", 0.15, 200, 0, 80),
        Stop("chme3", "wet", 0.12, 1500, 0, 25),
        Stop("chme3", "wet", 0.10, 0, -20, 50),
        Stop("chme3", "wet", 0.05, 100, 5, 40),
        Stop("chme3", "leaves", null, 0, 0, 60),
        Stop("chme3", "leaves", 0.05, 300, -5, 25),
        Stop("chme3", "leaves", 0.03, 0, 0, 40),
        Stop("chme3", "oil", null, 0, 10, 90),
        Stop("chme3", "oil", 0.10, 1000, -3, 20),
        Stop("bobo", "wet", 0.12, 0, 0, 160),
        Stop("bobo", "dry", 0.12, 100, -10, 80),
        Stop("bobo", "leaves", null, 0, -10, 100),
        Stop("chme3", Curve, 0.15, 100, 0, 50),
        Stop("chme3", Curve, 0.06, 0, 0, 40),
        Stop("e10", "mine-dry", null, 30, -30, 6),
        Stop("e10", "mine-dry", null, 17, -10, 15),
        Stop("e10", "mine-wet", null, 30, -20, 6),
        Stop("e10", "mine-wet", null, 30, 0, 12),
        Stop("e10", "mine-wet", null, 0, -30, 18),
        Stop("e10", "mine-dirty", null, 30, -10, 6),
        Stop("e10", "mine-dirty", null, 13, -20, 10),
        Stop("e10", "mine-dirty", null, 0, 0, 15),
    ];

    /// <summary>The peak falls by two thirds for a stretch, and comes back.</summary>
    public static IReadOnlyList<AdhesionCase> Drops { get; } =
    [
        Drop(new("chme3", "wet", 0.18, 1500, 0, 0, 50), 40, 70, "leaves"),
        Drop(new("chme3", "wet", 0.24, 3000, 1, 5, 30), 10, 30, "wet"),
        Drop(new("chme3", "wet", 0.15, 1000, 5, 10, 25), 20, 50, "oil"),
        Drop(new("chme3", "wet", 0.21, 500, 0, 10, 20), 20, 50, "leaves"),
        Drop(new("chme3", "wet", 0.09, 1000, 0, 20, 25), 40, 90, "wet"),
        Drop(new("chme3", "wet", 0.09, 0, 0, 0, 14), 8, 25, "leaves"),
        Drop(new("chme3", "dry", 0.30, 3000, 1, 7, 28), 10, 30, "leaves"),
        Drop(new("chme3", "dry", 0.15, 2000, 0, 5, 28), 15, 35, "dry"),
        Drop(new("bobo", "wet", 0.15, 1000, 5, 40, 20), 100, 150, "leaves"),
        Drop(new("bobo", "dry", 0.18, 600, 0, 30, 16), 70, 110, "wet"),
    ];

    /// <summary>The demand is within what the rail gives, some of it by only a tenth: any cut is a mistake.</summary>
    public static IReadOnlyList<AdhesionCase> GoodRail { get; } =
    [
        new("chme3", "dry", null, 0, 0, 0, 20),
        new("chme3", "dry", null, 0, 30, 0, 15),
        new("chme3", "dry", null, 0, -30, 0, 15),
        new("chme3", "dry", null, 300, 25, 0, 20),
        new("chme3", "dry", null, 4000, 0, 0, 20),
        new("chme3", "dry", null, 4000, 12, 0, 10),
        new("chme3", "dry", null, 500, 0, 70, 15),
        new("chme3", "wet", null, 0, 0, 0, 10, 0.75),
        new("chme3", "wet", null, 2000, 3, 0, 20, 0.78),
        new("chme3", "wet", null, 1000, 0, 15, 15),
        new("chme3", "wet", 0.10, 1000, 0, 5, 15, 0.3),
        new("bobo", "dry", null, 0, 0, 0, 25),
        new("bobo", "dry", null, 1500, 10, 60, 15),
        new("bobo", "wet", null, 800, 0, 40, 15, 0.58),
        new("bobo", "wet", null, 400, 0, 140, 15),
        new("chme3", "dry", null, 0, 0, 90, StopS, -1),
        new("chme3", "dry", null, 1000, -10, 20, StopS, -1),
        new("chme3", "wet", null, 100, 0, 50, StopS, -1),
        new("bobo", "wet", null, 0, -20, 120, StopS, -0.9),
        new("e10", "mine-sanded", null, 30, -30, 10, StopS, -0.9),
    ];

    private static AdhesionCase Drop(AdhesionCase around, double fromM, double toM, string rail) =>
        around with { Patches = FormattableString.Invariant($"[{{ from_m: {fromM}, to_m: {toM}, condition: {rail}, peak_adhesion: {around.Peak / 3} }}]") };

    private static AdhesionCase Stop(string vehicle, string rail, double? peak, double trailingT, double gradePermille, double startKmh) =>
        new(vehicle, rail, peak, trailingT, gradePermille, startKmh, StopS, -1);
}
