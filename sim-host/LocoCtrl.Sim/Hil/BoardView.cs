using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Hil;

/// <summary>What a board sees, as a table that gains a row twice a second by the board's clock, and at once when a switch or a fault changes.</summary>
internal sealed class BoardView(TextWriter text)
{
    private const int RowEveryUs = 500_000;
    private const int RowsPerHeading = 20;
    private const int CountWidth = 6;
    private const int AnalogWidth = 5;

    private static readonly (string Name, int Bit)[] Switches =
        [.. Enumerable.Range(0, Signals.MaxAxles).Select(axle => ($"brake{axle + 1}", 1 << axle)), .. OutputNames.SingleBits(typeof(InputBits))];

    private (int TimeUs, string Remarks)? _last;
    private int _rows;

    public event Action<string>? Said;

    public void Say(string sentence)
    {
        Said?.Invoke(sentence);
        text.WriteLine(sentence);
        _last = null;
    }

    public void ShowReadings(InputFrame input, string output) => Show(input, Channels.Axles, "", "", $"output {output}");

    public void ShowStep(InputFrame input, OutputFrame output, int axles, string verdict)
    {
        IEnumerable<string> faults =
        [
            .. Enumerable.Range(0, axles).Where(axle => Diagnostics.OfAxle(output.AxleFaults, axle) != 0)
                .Select(axle => $"axle {axle + 1} {Diagnostics.Name((FaultCode)Diagnostics.OfAxle(output.AxleFaults, axle))}"),
            .. Enum.GetValues<FaultCode>().Where(code => (output.UnitFaults & (1 << (int)code)) != 0).Select(code => Diagnostics.Name(code)),
        ];
        string figures = $"{output.ReferenceSpeedMmps / Si.Kilo * Si.KmhPerMps,7:0.0}{Percent(output.DriveDuty),7:0}{Percent(output.BrakeDuty),7:0}";
        Show(input, axles, "   km/h drive% brake%", figures, string.Join(", ", [verdict, .. faults]));

        double Percent(int[] duties) => duties.Take(axles).Average() * 100 / Signals.DutyFull;
    }

    private static string Cells(IEnumerable<int> values, int width) => string.Concat(values.Select(value => $"{value}".PadLeft(width)));

    private void Show(InputFrame input, int axles, string moreHeadings, string moreFigures, string remarks)
    {
        remarks = string.Join(", ", [remarks, .. Switches.Where(each => (input.Digital & each.Bit) != 0).Select(each => each.Name)]);
        if (_last is var (lastUs, lastRemarks) && remarks == lastRemarks && (uint)(input.TimeUs - lastUs) < RowEveryUs)
        {
            return;
        }

        _last = (input.TimeUs, remarks);
        if (_rows++ % RowsPerHeading == 0)
        {
            text.WriteLine($"{"pulse counts".PadLeft(axles * CountWidth)} |{"currents".PadLeft(axles * AnalogWidth)} |master A    B store engine{moreHeadings}");
        }

        string pulses = Cells(input.Pulses.Take(axles).Select(count => (int)(ushort)count), CountWidth);
        string analog = $"{input.LeverA,8}{input.LeverB,5}{input.StoreLevel,6}{input.EngineSpeed,7}";
        text.WriteLine($"{pulses} |{Cells(input.Currents.Take(axles), AnalogWidth)} |{analog}{moreFigures}  {remarks}");
    }
}
