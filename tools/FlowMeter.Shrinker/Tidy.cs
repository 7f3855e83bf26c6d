using Mono.Cecil;
using Mono.Cecil.Cil;

namespace FlowMeter.Shrinker;

/// <summary>Takes out the instructions that a merged method does not need. They must be in their long forms.</summary>
internal static class Tidy
{
    public static void Apply(MethodBody body)
    {
        foreach (Action<MethodBody, Instruction> pass in (Action<MethodBody, Instruction>[])
            [WidenConstant, SkipVariable, ShortenJump, SkipCopy, KeepOnStack])
        {
            foreach (Instruction at in body.Instructions)
                pass(body, at);
            Edits.RemoveEmptySteps(body);
        }
    }

    // The compiler writes most 64-bit constants as two instructions, to save bytes.
    private static void WidenConstant(MethodBody body, Instruction at)
    {
        if (at is { OpCode.Code: Code.Ldc_I4, Next.OpCode.Code: Code.Conv_I8 or Code.Conv_U8, Operand: int value }
            && !Flow.IsTarget(body, at.Next))
        {
            (at.OpCode, at.Operand) = (OpCodes.Ldc_I8, at.Next.OpCode == OpCodes.Conv_I8 ? value : (long)(uint)value);
            Edits.Empty(at.Next);
        }
    }

    // A value that is stored only to be loaded at once can stay on the stack.
    private static void SkipVariable(MethodBody body, Instruction at)
    {
        if (IsReloaded(body, at) && !Flow.IsNeeded(body, at.Operand, at.Next.Next))
        {
            Edits.Empty(at.Next);
            Edits.Empty(at);
        }
    }

    // A merged method's returns jump to its end, which is often another jump.
    private static void ShortenJump(MethodBody body, Instruction at)
    {
        if (at.OpCode.Code != Code.Leave && at.Operand is Instruction { OpCode.Code: Code.Br } jump)
            at.Operand = jump.Operand;
    }

    // A result that is copied to another variable, only to be read a few steps on, can be read from where it is.
    private static void SkipCopy(MethodBody body, Instruction at)
    {
        if (at is not { OpCode.Code: Code.Ldloc, Next: { OpCode.Code: Code.Stloc } store } || Flow.IsTarget(body, store)
            || Flow.IsAddressed(body, at.Operand))
        {
            return;
        }

        List<Instruction> reads = [];
        Instruction next = store.Next;
        while (next.OpCode.FlowControl == FlowControl.Next && next.OpCode != OpCodes.Stloc && !Flow.IsTarget(body, next))
        {
            if (next.Operand == store.Operand)
                reads.Add(next);
            next = next.Next;
        }

        if (Flow.IsNeeded(body, store.Operand, next))
            return;
        reads.ForEach(read => read.Operand = at.Operand);
        Edits.Empty(store);
        Edits.Empty(at);
    }

    // Copying the top of the stack is quicker than loading. Only for longs: a struct's copy would share its fields.
    private static void KeepOnStack(MethodBody body, Instruction at)
    {
        SkipVariable(body, at);
        if (IsReloaded(body, at) && at.Operand is VariableDefinition { VariableType.MetadataType: MetadataType.Int64 })
        {
            (at.OpCode, at.Operand) = (OpCodes.Dup, null);
            at.Next.OpCode = OpCodes.Stloc;
        }
    }

    private static bool IsReloaded(MethodBody body, Instruction at) =>
        at is { OpCode.Code: Code.Stloc, Next.OpCode.Code: Code.Ldloc } && at.Operand == at.Next.Operand
        && !Flow.IsTarget(body, at.Next);
}
