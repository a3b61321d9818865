using LocoCtrl.Hal.Stm32;

namespace LocoCtrl.Device
{
    internal static class Program
    {
        public static void Main() => Application.Run(() => new Stm32Board(), Stm32Board.OpenMonitor);
    }
}
