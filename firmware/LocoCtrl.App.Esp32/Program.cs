using LocoCtrl.Hal.Esp32;

namespace LocoCtrl.Device
{
    internal static class Program
    {
        public static void Main() => Application.Run(() => new Esp32Board(), Esp32Board.OpenMonitor);
    }
}
