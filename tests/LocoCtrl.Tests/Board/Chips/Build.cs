namespace LocoCtrl.Tests.Board.Chips;

/// <summary>What differs between the two boards, and the mistakes that can be made with them.</summary>
/// <param name="SendsLowByteFirst">What the driver does with a word.</param>
/// <param name="SamplesLate">The driver reads a bit as the clock falls, and not as it rises.</param>
/// <param name="PwmSteps">Of the drive duties.</param>
internal sealed record Build(bool HasCounterChips, bool SendsLowByteFirst, bool SamplesLate, int PwmSteps)
{
    public static Build Esp32 { get; } = new(HasCounterChips: false, SendsLowByteFirst: true, SamplesLate: true, PwmSteps: 10_000);

    public static Build Stm32 { get; } = new(HasCounterChips: true, SendsLowByteFirst: false, SamplesLate: false, PwmSteps: 1000);

    /// <summary>What the adapter tells the wiring logic of its driver.</summary>
    public bool TellsLowByteFirst { get; init; } = SendsLowByteFirst;

    /// <summary>The 74HC165s get the clock through an inverter, as the notes have it.</summary>
    public bool InvertsInputClock { get; init; } = true;

    public static Build Of(string board) => board == nameof(Esp32) ? Esp32 : Stm32;
}
