namespace LocoCtrl.Firmware
{
    /// <summary>Why an axle gives less than the lever asks. The numbers travel in <see cref="Hal.OutputFrame.CutReasons"/>.</summary>
    internal enum CutReason
    {
        None = 0,
        Boot = 1,
        Jerk = 2,
        Power = 3,
        Slip = 4,
        Slide = 5,
        AxleRating = 6,
        Thermal = 7,
        Overspeed = 8,
        Fault = 9,
        Standby = 10,
        Guard = 11,
        ReferenceAxle = 12,
        LastLine = 13,
        SensorTrial = 14,
    }
}
