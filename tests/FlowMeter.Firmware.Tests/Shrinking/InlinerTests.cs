using System.Reflection;
using FlowMeter.Bench;
using FlowMeter.Firmware.Tests.IlChecks;
using FlowMeter.Firmware.Tests.IlChecks.Rules;
using FlowMeter.Parity;
using Microsoft.CodeAnalysis;

namespace FlowMeter.Firmware.Tests.Shrinking;

/// <summary>The expected values come from .NET running the same code unmerged.</summary>
public class InlinerTests
{
    private const string Marked = "[System.Runtime.CompilerServices.MethodImpl(256)] public long";

    private static readonly MetadataReference DotNet = MetadataReference.CreateFromFile(typeof(object).Assembly.Location);

    [Theory]
    [InlineData("return Less(a, a = b);")]
    [InlineData("return Less(a, Bump(ref a));")]
    [InlineData("return Less(a, b > 0 ? a : b);")]
    [InlineData("return Less(Square(a), b);")]
    [InlineData("return Less(a, Square(b));")]
    [InlineData("return Less(Square(a), Square(b));")]
    public void AnArgumentKeepsTheValueThatItHadWhenPassed(string body) => AssertSameResults(
        $$"""
        public static long Bump(ref long x) => ++x;
        {{Marked}} Square(long x) { long square = x * x; Bump(ref x); if (square > 50) square--; return square; }
        {{Marked}} Less(long x, long y) { long p = y * 3, q = y * 5, r = y * 7; return (p * q + r) * (p + q * r) + x - y; }
        public long Run0(long a, long b) { {{body}} }
        """,
        callers: 1);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void RandomProgramsGiveTheSameResults(int seed) =>
        AssertSameResults(new RandomProgram(seed).Members(), RandomProgram.Callers);

    [Fact]
    public void TheMergedCoreGivesTheSameReadings()
    {
        byte[] core = Merged.Images(typeof(Core.Meter).Assembly.Location)[0];
        Assembly tests = Merged.Load(core, File.ReadAllBytes(typeof(MeterScript).Assembly.Location));
        List<string> expected = [], actual = [];

        MeterScript.Run(expected.Add);
        tests.GetType(typeof(MeterScript).FullName).GetMethod(nameof(MeterScript.Run))
            .Invoke(null, [Delegate.CreateDelegate(tests.GetType(typeof(LineWriter).FullName), actual, nameof(actual.Add))]);

        Assert.Equal(expected, actual);
    }

    // A store is what clears the tag, and merging takes stores out.
    [Fact]
    public void MergingLeavesNoStaleUnsignedTag() =>
        Assert.Empty(new UnsignedTagRule(new FirmwareIl(Merged.Images(NanoBuild.Core, NanoBuild.Device))).Check());

    private static void AssertSameResults(string members, int callers)
    {
        using var folder = new TempFolder();
        string path = folder.File("Snippet.dll");
        File.WriteAllBytes(path, Snippet.Image(members, DotNet));

        Assert.Equal(Results(File.ReadAllBytes(path), callers), Results(Merged.Images(path)[0], callers));
    }

    private static List<object> Results(byte[] image, int callers)
    {
        object program = Merged.Load(image).CreateInstance("C");
        return
        [
            .. from caller in Enumerable.Range(0, callers)
               from a in (long[])[-7, 2, 11]
               from b in (long[])[-3, 5]
               select program.GetType().GetMethod($"Run{caller}").Invoke(program, [a, b]),
        ];
    }
}
