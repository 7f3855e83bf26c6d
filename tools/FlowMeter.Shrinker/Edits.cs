using Mono.Cecil.Cil;

namespace FlowMeter.Shrinker;

/// <summary>Takes instructions out of a method without losing the branches that lead to them.</summary>
internal static class Edits
{
    /// <summary>It stays in place until <see cref="RemoveEmptySteps"/>, since a branch may lead to it.</summary>
    public static void Empty(Instruction instruction) => (instruction.OpCode, instruction.Operand) = (OpCodes.Nop, null);

    public static void RemoveEmptySteps(MethodBody body)
    {
        foreach (Instruction empty in body.Instructions.Where(at => at.OpCode == OpCodes.Nop && !Flow.BoundsHandler(body, at))
            .ToList())
        {
            foreach (Instruction at in body.Instructions)
            {
                if (at.Operand is Instruction[] targets)
                    at.Operand = Array.ConvertAll(targets, target => target == empty ? empty.Next : target);
                else if (at.Operand == empty)
                    at.Operand = empty.Next;
            }

            body.Instructions.Remove(empty);
        }
    }
}
