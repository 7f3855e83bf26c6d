using System;

namespace FlowMeter.Speed;

internal delegate void Start();

internal delegate void Part(int index);

/// <summary>
/// Times work in turns of an empty for loop, which carries over from one machine to another far better than seconds. A run is
/// cut into short parts and repeated, and each part counts with its best time, so that other load on the machine drops out.
/// </summary>
internal static class Turns
{
    // Long enough to outlast a burst of other work on a shared machine.
    private const long ShortestTicks = 2 * TimeSpan.TicksPerSecond;
    private const int FewestRounds = 20;
    private const int LoopTurns = 10_000;
    private const int LoopsPerRound = 10;

    // Kept across runs: where the loop's frame lands in memory can slow it by half, which would flatter the work.
    private static double bestLoop;

    public static double OfAll(int parts, Start? start, Part part)
    {
        double sum = 0;
        foreach (double turns in OfEach(parts, start, part))
            sum += turns;
        return sum;
    }

    public static double OfSlowest(int parts, Start? start, Part part)
    {
        double slowest = 0;
        foreach (double turns in OfEach(parts, start, part))
            slowest = Math.Max(slowest, turns);
        return slowest;
    }

    /// <summary>How much more one piece of work takes than another. They take turns, so that other load slows both alike.</summary>
    public static double OfExtra(Part larger, Part smaller)
    {
        Part[] both = [larger, smaller];
        double[] turns = OfEach(both.Length, null, i => both[i](0));
        return turns[0] - turns[1];
    }

    // Each includes a call and a reading of the clock.
    private static double[] OfEach(int parts, Start? start, Part part)
    {
        var best = new double[parts];
        long endTicks = DateTime.UtcNow.Ticks + ShortestTicks;
        for (int round = 0; round < FewestRounds || DateTime.UtcNow.Ticks < endTicks; round++)
        {
            start?.Invoke();
            for (int i = 0; i < parts; i++)
                best[i] = Best(best[i], part, i);
            for (int i = 0; i < LoopsPerRound; i++)
                bestLoop = Best(bestLoop, EmptyLoop, LoopTurns);
        }

        for (int i = 0; i < parts; i++)
            best[i] *= LoopTurns / bestLoop;
        return best;
    }

    private static double Best(double soFar, Part part, int index)
    {
        long before = DateTime.UtcNow.Ticks;
        part(index);
        long ticks = DateTime.UtcNow.Ticks - before;
        return soFar == 0 || ticks < soFar ? ticks : soFar;
    }

    private static void EmptyLoop(int turns)
    {
        for (int i = 0; i < turns; i++)
        {
        }
    }
}
