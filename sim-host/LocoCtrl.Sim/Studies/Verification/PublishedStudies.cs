namespace LocoCtrl.Sim.Studies.Verification;

/// <summary>The studies that `verify` covers, in the order in which it prints them.</summary>
internal static class PublishedStudies
{
    public static IReadOnlyList<IStudy> All { get; } =
    [
        new AxleLoadStudy(),
        new MineBrakingStudy(),
        new DieselTrainStudy(),
        new MetroDriveStudy(),
        new Fleet.ModularTractionStudy(),
    ];
}
