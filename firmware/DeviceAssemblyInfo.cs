// For every .nfproj. The .csproj projects have theirs generated.
using System.Reflection;
using System.Runtime.CompilerServices;

// nanoCLR links assemblies by name and version. These are always deployed together, so the version need never change.
[assembly: AssemblyVersion("1.0.0.0")]
[assembly: InternalsVisibleTo("LocoCtrl.Firmware")]
[assembly: InternalsVisibleTo("LocoCtrl.Hal.Devices")]
[assembly: InternalsVisibleTo("LocoCtrl.Hal.Esp32")]
[assembly: InternalsVisibleTo("LocoCtrl.Hal.Stm32")]
[assembly: InternalsVisibleTo("LocoCtrl.App.Esp32")]
[assembly: InternalsVisibleTo("LocoCtrl.App.Stm32")]
[assembly: InternalsVisibleTo("NFUnitTest")]
