using System.Globalization;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Fitting;

/// <summary>A creep law beside the samples that it was fitted to. Every figure is of the constants as they are printed.</summary>
internal sealed class FittedLaw
{
    private const int PeakScanPoints = 2000;
    private const double LeastCreepage = 1e-4;

    /// <summary>Samples that come this near to the law's peak have shown it.</summary>
    private const double NearPeakShare = 0.95;

    /// <summary>A law that leaves this much of the greatest coefficient unexplained is no good picture of the samples.</summary>
    private const double PoorShare = 0.15;

    public FittedLaw(IReadOnlyList<CreepSample> samples, PolachSpec constants, IReadOnlyList<string> assumed, IReadOnlyList<double> creepageOffsets)
    {
        (Samples, Constants, Assumed, CreepageOffsets) = (samples, constants, assumed, creepageOffsets);
        Law = CreepLaws.Polach(constants);
        Errors = [.. samples.Select(sample => sample.By(Law, creepageOffsets[sample.Channel]) - sample.Coefficient)];
        SpeedMps = Median(samples.Select(sample => sample.SpeedMps));
        WheelLoadN = Median(samples.Select(sample => sample.WheelLoadN));
        PeakCreepage = Enumerable.Range(0, PeakScanPoints + 1).Select(i => Math.Pow(LeastCreepage, (double)i / PeakScanPoints)).MaxBy(At);
    }

    public IReadOnlyList<CreepSample> Samples { get; }

    public PolachSpec Constants { get; }

    public CreepLaw Law { get; }

    /// <summary>The keys of the constants that the samples do not determine, and that have typical values.</summary>
    public IReadOnlyList<string> Assumed { get; }

    /// <summary>What each channel reads at no force.</summary>
    public IReadOnlyList<double> CreepageOffsets { get; }

    /// <summary>The law's coefficient less the measured one, for each sample.</summary>
    public IReadOnlyList<double> Errors { get; }

    /// <summary>The median of the samples', for which the curve is drawn and its peak given.</summary>
    public double SpeedMps { get; }

    public double WheelLoadN { get; }

    public double PeakCreepage { get; }

    public double PeakAdhesion => At(PeakCreepage);

    public double RmsError => Math.Sqrt(Errors.Average(error => error * error));

    public double MaxError => Errors.Max(Math.Abs);

    public double GreatestMeasured => Samples.Max(sample => Math.Abs(sample.Coefficient));

    /// <summary>Each constant under its key.</summary>
    public IReadOnlyList<(string Key, double Value)> Values =>
        [.. Shape.Section<PolachSpec>().Keys.Select(key => (key.Name, (double)key.Property.GetValue(Constants)!))];

    /// <summary>To paste into a scenario. A `peak_adhesion` from the vehicle's defaults would scale the law, so it is cleared.</summary>
    public string ScenarioKeys =>
        $"rail:\n  polach: {{ {string.Join(", ", Values.Select(entry => $"{entry.Key}: {entry.Value.ToString(CultureInfo.InvariantCulture)}"))} }}\n  peak_adhesion: null\n";

    public IEnumerable<string> Warnings()
    {
        if (!Samples.Any(sample => Math.Abs(CreepageOf(sample)) >= PeakCreepage || At(Math.Abs(CreepageOf(sample))) >= NearPeakShare * PeakAdhesion))
        {
            yield return "The points end before the law's peak. Its height and all beyond it are not measured: trust only the rise.";
        }

        if (RmsError > PoorShare * GreatestMeasured)
        {
            yield return $"The rms error is over {PoorShare * 100:0} % of the greatest measured force. Check the units and signs, and that the rail stayed the same.";
        }
    }

    /// <summary>Without its channel's zero error.</summary>
    public double CreepageOf(CreepSample sample) => sample.Creepage - CreepageOffsets[sample.Channel];

    /// <summary>The law's coefficient at the median speed and load.</summary>
    public double At(double creepage) => new CreepSample(creepage, 0, SpeedMps, WheelLoadN).By(Law, 0);

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);
}
