using Mono.Cecil;
using Mono.Cecil.Cil;

namespace FlowMeter.Shrinker;

/// <summary>Lets longs that are never needed at the same time share a local, since nanoCLR sets up each on every call.</summary>
internal static class Locals
{
    public static void Share(MethodBody body)
    {
        List<VariableDefinition> kept = [];
        foreach (VariableDefinition local in body.Variables.Where(IsLong).ToList())
        {
            VariableDefinition? host = kept.Find(other => !Overwrites(body, local, other) && !Overwrites(body, other, local));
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

    private static bool IsLong(VariableDefinition local) => local.VariableType.MetadataType == MetadataType.Int64;

    private static bool Overwrites(MethodBody body, VariableDefinition stored, VariableDefinition other) =>
        body.Instructions.Any(at => at.Operand == stored && at.OpCode != OpCodes.Ldloc && Flow.IsNeeded(body, other, at.Next));
}
