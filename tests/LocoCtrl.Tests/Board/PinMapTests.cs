using System.Reflection;
using System.Text.RegularExpressions;
using LocoCtrl.Hal;
using LocoCtrl.Hal.Esp32;
using LocoCtrl.Hal.Stm32;

namespace LocoCtrl.Tests.Board;

public partial class PinMapTests
{
    private static readonly Chip Esp32 = new(
        typeof(Esp32Pins),
        "pins-esp32.md",
        pin => $"GPIO{pin}",
        Reserved: new()
        {
            ["a strapping pin"] = "GPIO0 GPIO2 GPIO12",
            ["the flash's"] = "GPIO6 GPIO7 GPIO8 GPIO9 GPIO10 GPIO11",
            ["the debugger's"] = "GPIO1 GPIO3",
            ["not on the module"] = "GPIO20 GPIO24 GPIO28 GPIO29 GPIO30 GPIO31 GPIO37 GPIO38",
        },
        Pins: 40,
        InputOnly: "GPIO34 GPIO35 GPIO36 GPIO39");

    private static readonly Chip Stm32 = new(
        typeof(Stm32Pins),
        "pins-stm32.md",
        pin => $"P{(char)('A' + (pin / 16))}{pin % 16}",
        Reserved: new()
        {
            ["the debugger's"] = "PA13 PA14 PD8 PD9",
            ["an oscillator's"] = "PC14 PC15",
            ["Ethernet's"] = "PA1 PA2 PA7 PB13 PC1 PC4 PC5 PG11 PG13",
            ["USB's"] = "PA8 PA9 PA10 PA11 PA12 PG6 PG7",
            ["an LED's or the button's"] = "PB0 PB7 PB14 PC13",
        },
        Pins: 7 * 16,
        InputOnly: "");

    [Fact]
    public void The_tables_in_the_notes_are_the_maps_in_the_code() =>
        Assert.All([Esp32, Stm32], chip => Assert.Equal(chip.InCode().Order(), chip.InNotes().Select(row => (row.Name, row.Pin)).Order()));

    [Fact]
    public void No_pin_is_used_twice_or_is_one_that_the_board_needs() => Assert.All([Esp32, Stm32], chip => Assert.Empty(chip.Objections(chip.InNotes())));

    [Theory]
    [InlineData("GPIO12", "in", "Extra is on GPIO12, which is a strapping pin")]
    [InlineData("GPIO6", "in", "Extra is on GPIO6, which is the flash's")]
    [InlineData("GPIO41", "in", "Extra is on GPIO41, which does not exist")]
    [InlineData("GPIO4", "in", "Drives[0] and Extra share GPIO4")]
    [InlineData("GPIO34", "out", "Extra is on GPIO34, which is input-only")]
    public void A_bad_pin_is_rejected(string pin, string way, string objection) =>
        Assert.Contains(objection, Esp32.Objections([.. Esp32.InNotes(), new Row("Extra", pin, way)]));

    [Fact]
    public void The_strapping_pins_that_are_to_be_high_at_reset_carry_only_a_serial_line() =>
        Assert.Equal(["MonitorIn", "MonitorOut"], Esp32.InCode().Where(use => use.Pin is "GPIO5" or "GPIO15").Select(use => use.Name).Order());

    [Fact]
    public void No_input_lies_on_the_chains_mark() => Assert.All(typeof(InputBits).GetFields(), field => Assert.Equal(0, (int)field.GetValue(null) & Chain.MarkMask));

    [Fact]
    public void Every_axle_and_analog_input_has_its_pin()
    {
        Assert.All([Esp32Pins.Pulses, Esp32Pins.Drives, Stm32Pins.CounterSelects, Stm32Pins.Drives], pins => Assert.Equal(Channels.Axles, pins.Length));
        Assert.Equal(Channels.AnalogInputs, Stm32Pins.Analog.Length);
    }

    [Theory]
    [InlineData("595 high", typeof(OutputBits))]
    [InlineData("165 high", typeof(InputBits))]
    public void The_notes_list_the_digital_lines_in_the_order_of_their_bits(string chip, Type bits)
    {
        var lines = bits.GetFields().Select(field => (field.Name, Bit: (int)field.GetValue(null))).Where(line => line.Bit > byte.MaxValue).OrderBy(line => line.Bit).ToArray();

        Assert.Equal(lines.Select((_, i) => 1 << (8 + i)), lines.Select(line => line.Bit));
        Assert.InRange(lines.Length, 1, 8);
        Assert.Contains($"| {chip} | {string.Join(", ", lines.Select(line => line.Name))}", Notes("signals.md"));
    }

    [Fact]
    public void The_notes_give_the_counts_that_the_firmware_expects()
    {
        string notes = Notes("signals.md");

        Assert.Contains($"motoring in either direction | {Signals.AdcMid + Signals.CurrentSpan} |", notes);
        Assert.Contains($"full traction | {Signals.AdcMid - Signals.LeverSpan}, {Signals.AdcMid}, {Signals.AdcMid + Signals.LeverSpan} |", notes);
        Assert.Contains($"within {Signals.AdcMargin} counts of either end", notes);
    }

    private static string Notes(string page) => File.ReadAllText(Path.Combine(Repository.Root, "hardware-notes", page));

    [GeneratedRegex(@"^\| `(?<name>[^`]+)` \| (?<pin>\w+) \| (?<way>in|out) \|", RegexOptions.Multiline)]
    private static partial Regex TableRow();

    private sealed record Row(string Name, string Pin, string Way);

    private sealed record Chip(Type Map, string Page, Func<int, string> NameOf, Dictionary<string, string> Reserved, int Pins, string InputOnly)
    {
        public IEnumerable<(string Name, string Pin)> InCode() => Map.GetFields(BindingFlags.Public | BindingFlags.Static).SelectMany(field =>
            field.GetValue(null) is int[] pins ? pins.Select((pin, i) => ($"{field.Name}[{i}]", NameOf(pin))) : [(field.Name, NameOf((int)field.GetValue(null)))]);

        public Row[] InNotes() => [.. TableRow().Matches(Notes(Page)).Select(row => new Row(row.Groups["name"].Value, row.Groups["pin"].Value, row.Groups["way"].Value))];

        public IEnumerable<string> Objections(Row[] rows) =>
        [
            .. rows.GroupBy(row => row.Pin).Where(users => users.Count() > 1).Select(users => $"{string.Join(" and ", users.Select(row => row.Name))} share {users.Key}"),
            .. rows.Where(row => Fault(row) is not null).Select(row => $"{row.Name} is on {row.Pin}, which {Fault(row)}"),
        ];

        private string Fault(Row row) =>
            !Enumerable.Range(0, Pins).Select(NameOf).Contains(row.Pin) ? "does not exist"
            : row.Way == "out" && InputOnly.Split(' ').Contains(row.Pin) ? "is input-only"
            : Reserved.Where(use => use.Value.Split(' ').Contains(row.Pin)).Select(use => $"is {use.Key}").FirstOrDefault();
    }
}
