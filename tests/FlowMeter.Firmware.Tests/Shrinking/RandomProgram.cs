namespace FlowMeter.Firmware.Tests.Shrinking;

/// <summary>Writes methods that call marked ones, with the side effects and branches that merging could get wrong.</summary>
internal sealed class RandomProgram(int seed)
{
    public const int Callers = 40;

    private const int Helpers = 8;

    private readonly Random random = new(seed);

    /// <summary>Members of a class C, whose entry points are Run0, Run1 and so on.</summary>
    public string Members() => string.Join('\n',
    [
        "public long total; public static long Bump(ref long x) => ++x;",
        .. Enumerable.Range(0, Helpers).Select(index =>
            $"[System.Runtime.CompilerServices.MethodImpl(256)] public long F{index}(long a, long b) {Body(index / 2)}"),
        .. Enumerable.Range(0, Callers).Select(index => $"public long Run{index}(long a, long b) {Body(Helpers)}"),
    ]);

    private string Body(int callable) =>
        $"{{ long c = {Call(callable, "a", "b")} + {random.Next(9)}; {Statement(callable)} {Statement(callable)} "
        + $"return {Expression(callable, random.Next(3))}; }}";

    private string Statement(int callable) => random.Next(6) switch
    {
        0 => $"if ({Variable()} < {Variable()}) return {Expression(callable, 1)};",

        // Not a for loop, which .NET refuses to run with values on the stack.
        1 => $"{{ long i = 0; do total += {Expression(callable, 1)}; while (++i < 2); }}",
        2 => $"total = total * 3 + {Expression(callable, 2)};",
        3 => "",
        _ => $"{Variable()} = {Expression(callable, 2)};",
    };

    private string Expression(int callable, int depth)
    {
        string Inner() => Expression(callable, depth - 1);

        return depth == 0 ? Variable() : random.Next(12) switch
        {
            0 => $"({Variable()} = {Inner()})",
            1 => $"({Variable()}++)",
            2 => $"({Inner()} < {Inner()} ? {Inner()} : {Inner()})",
            3 => $"Bump(ref {Variable()})",
            4 => $"(total - {Inner()})",
            5 or 6 => $"({Inner()} * {random.Next(2, 99)} - {Inner()})",
            7 => Variable(),
            _ => Call(callable, Inner(), Inner()),
        };
    }

    private string Call(int callable, string first, string second) =>
        callable == 0 ? $"({first} ^ {second})" : $"F{random.Next(callable)}({first}, {second})";

    private string Variable() => "abc"[random.Next(3)].ToString();
}
