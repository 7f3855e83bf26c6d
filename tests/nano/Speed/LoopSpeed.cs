using FlowMeter.Bench;
using FlowMeter.Device.Modbus;
using FlowMeter.Device.Text;

namespace FlowMeter.Speed;

/// <summary>All that the instrument does for a sample, at 50 a second. The fake chips' own code is counted too.</summary>
internal static class LoopSpeed
{
    private const int SamplesPerSecond = 50;

    // Two seconds, after which all the slower jobs come round again.
    private const int Samples = 2 * SamplesPerSecond;

    public static void Measure(Figures figures, string name, string rig)
    {
        var board = new TestBoard();
        var dice = new Dice(1);
        board.PowerOn();
        board.Configure(rig);
        figures.Add(name, Turns.OfAll(Samples, null, _ => Sample(board, dice)) / Samples);
        figures.Add(name + "_modbus_read", Turns.OfExtra(
            _ => board.Request(1, 4, 0, 0, 0, InputRegisters.Count), _ => board.Run(TestBoard.TurnsPerRequest)));
        board.Console.Send(Utf8.Encode("stream on\n"));
        figures.Add(name + "_streaming", Turns.OfAll(Samples, null, _ => Sample(board, dice)) / Samples);
    }

    private static void Sample(TestBoard board, Dice dice)
    {
        board.Chips.SignalPermille = 700 + dice.Below(20);
        board.Run(TestBoard.TurnsPerSecond / SamplesPerSecond);
        board.Console.Discard();
    }
}
