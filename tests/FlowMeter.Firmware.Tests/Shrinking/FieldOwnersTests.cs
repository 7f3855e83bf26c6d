using FlowMeter.Firmware.Tests.IlChecks;
using FlowMeter.Shrinker;
using Mono.Cecil.Cil;

namespace FlowMeter.Firmware.Tests.Shrinking;

/// <summary>Only nanoCLR can run the result, so these check which loads change.</summary>
public class FieldOwnersTests
{
    [Theory]
    [InlineData("return a.x;", "a")]
    [InlineData("a.x = b.x; return 0;", "a b")]
    [InlineData("a.next = b; return 0;", "a")]
    [InlineData("return a.next.x;", "a")]
    [InlineData("a.x = Take(b); return 0;", "a")]
    [InlineData("a.x = Take(a = b); return Take(a);", "")]
    [InlineData("a.x = Swap(ref a); return 0;", "")]
    [InlineData("return (Take(a) > 0 ? a : b).x;", "")]
    [InlineData("return s.y + r.y;", "")]
    public void OnlyAnOwnerThatCannotChangeIsPassedByAddress(string code, string expected)
    {
        MethodBody body = Snippet.Compile($$"""
            long x; C next; struct S { public long y; }
            static long Take(C c) => 1;
            static long Swap(ref C c) => 1;
            static long F(C a, C b, S s, ref S r) { {{code}} }
            """).Find("C.F")[0].Body;
        Instruction[] loads = [.. body.Instructions.Where(at => at.OpCode == OpCodes.Ldarg)];

        FieldOwners.PassByAddress(body);

        Assert.Equal(expected, string.Join(' ', loads.Where(at => at.OpCode == OpCodes.Ldarga).Select(at => at.Operand)));
    }
}
