using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>The scenario key `rail.polach`: the five constants of Polach's creep law, under the names that he gave them.</summary>
internal sealed record PolachSpec
{
    [Key("mu0", "Friction at no slip.", 0.01, 1)]
    public required double StaticFriction { get; init; }

    [Key("a", "Friction at endless slip, divided by `mu0`.", 0.05, 1)]
    public double SlidingShare { get; init; } = 0.4;

    [Key("b_s_per_m", "How fast friction falls with slip speed.", 0, 10)]
    public required double DecaySPerM { get; init; }

    [Key("k_a", "Reduction of the contact's stiffness in the area of adhesion.", 0.01, 1)]
    public required double AdhesionFactor { get; init; }

    [Key("k_s", "The same in the area of slip. Polach keeps it at or under `k_a`.", 0.001, 1)]
    public required double SlipFactor { get; init; }
}
