namespace LocoCtrl.Firmware
{
    /// <summary>A slip and slide controller. The guard after it holds every limit, whatever it does.</summary>
    public interface ISlipControl
    {
        /// <summary>
        /// Called once in every step that has a demand: set <see cref="Axle.LimitN"/> of each axle.
        /// It must not allocate.
        /// </summary>
        void Limit(UnitState unit);

        /// <summary>Called in place of <see cref="Limit"/> when a demand ends or changes sign: forget the rail.</summary>
        void Release();
    }
}
