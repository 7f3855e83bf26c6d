using Mono.Cecil.Cil;

namespace FlowMeter.Shrinker;

/// <summary>Finds where control and values go in a method. Its instructions must be in their long forms.</summary>
internal static class Flow
{
    public static bool IsTarget(MethodBody body, Instruction instruction) =>
        body.Instructions.Any(at => Effects.Targets(at).Contains(instruction)) || BoundsHandler(body, instruction);

    public static bool BoundsHandler(MethodBody body, Instruction at) => body.ExceptionHandlers.Any(
        part => part.TryStart == at || part.TryEnd == at || part.HandlerStart == at || part.HandlerEnd == at
            || part.FilterStart == at);

    /// <summary>Such a variable can change without a store, and be read without a load.</summary>
    public static bool IsAddressed(MethodBody body, object variable) =>
        body.Instructions.Any(at => at.OpCode.Code is Code.Ldloca or Code.Ldarga && at.Operand == variable);

    /// <summary>Whether the value that a local holds before an instruction may still be needed.</summary>
    public static bool IsNeeded(MethodBody body, object local, Instruction at) =>
        body.HasExceptionHandlers || IsAddressed(body, local) || IsRead(local, at, []);

    /// <summary>
    /// For each operand of an instruction, the load that gave it, where reading that variable again would give the same.
    /// Else null, as for all that were pushed before a branch or a label.
    /// </summary>
    public static Instruction?[] VariablesTakenBy(MethodBody body, Instruction taker)
    {
        var loads = new Instruction?[Effects.Pops(taker)];
        HashSet<object> stored = [];

        // Going backwards: the place among the operands of the top of the stack, and how many have yet to be pushed.
        int top = loads.Length - 1;
        int unseen = loads.Length;
        for (Instruction at = taker; unseen > 0 && !IsTarget(body, at);)
        {
            at = at.Previous;
            if (at.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Call))
                break;
            if (at.OpCode.Code is Code.Stloc or Code.Starg)
                stored.Add(at.Operand);
            if (top < unseen && at.OpCode.Code is Code.Ldloc or Code.Ldarg
                && !stored.Contains(at.Operand) && !IsAddressed(body, at.Operand))
            {
                loads[top] = at;
            }

            top -= Effects.Pushes(at);
            unseen = Math.Min(unseen, top + 1);
            top += Effects.Pops(at);
        }

        return loads;
    }

    private static bool IsRead(object local, Instruction at, HashSet<Instruction> seen)
    {
        if (!seen.Add(at))
            return false;
        if (at.Operand == local)
            return at.OpCode != OpCodes.Stloc;
        return Effects.Successors(at).Any(next => IsRead(local, next, seen));
    }
}
