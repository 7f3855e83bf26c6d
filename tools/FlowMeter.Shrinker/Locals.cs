using Mono.Cecil.Cil;

namespace FlowMeter.Shrinker;

/// <summary>Makes one of locals that are never needed at the same time, since nanoCLR sets up each on every call.</summary>
internal static class Locals
{
    public static void Share(MethodBody body)
    {
        List<VariableDefinition> kept = [];
        foreach (VariableDefinition local in body.Variables.ToList())
        {
            VariableDefinition? host = kept.Find(other => other.VariableType.FullName == local.VariableType.FullName
                && !Overwrites(body, local, other) && !Overwrites(body, other, local));
            if (host is null)
            {
                kept.Add(local);
                continue;
            }

            foreach (Instruction at in body.Instructions.Where(at => at.Operand == local))
                at.Operand = host;
            body.Variables.Remove(local);
        }
    }

    private static bool Overwrites(MethodBody body, VariableDefinition stored, VariableDefinition other) =>
        body.Instructions.Any(at => at.Operand == stored && at.OpCode != OpCodes.Ldloc && Flow.IsNeeded(body, other, at.Next));
}
