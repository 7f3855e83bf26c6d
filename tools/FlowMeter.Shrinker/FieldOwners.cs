using Mono.Cecil;
using Mono.Cecil.Cil;

namespace FlowMeter.Shrinker;

/// <summary>
/// Reaches an object's field through the address of the variable that holds the object. nanoCLR looks into every object that
/// it loads, in case it is a struct to copy, but simply follows an address (CLR_RT_TypeDescriptor::ExtractObjectAndDataType),
/// as it must for the fields of any struct. The result is not valid on .NET.
/// </summary>
internal static class FieldOwners
{
    public static void PassByAddress(MethodBody body)
    {
        // Found first and changed afterwards, since a variable whose address is taken is left alone.
        var loads = body.Instructions.Where(ReachesFieldOfClass)
            .Select(access => Flow.VariablesTakenBy(body, access)[0]).OfType<Instruction>().ToList();
        foreach (Instruction load in loads)
            load.OpCode = load.OpCode == OpCodes.Ldloc ? OpCodes.Ldloca : OpCodes.Ldarga;
    }

    private static bool ReachesFieldOfClass(Instruction at) =>
        at.OpCode.Code is Code.Ldfld or Code.Stfld && !((FieldReference)at.Operand).Resolve().DeclaringType.IsValueType;
}
