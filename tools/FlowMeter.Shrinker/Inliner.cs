using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace FlowMeter.Shrinker;

/// <summary>Merges each method marked AggressiveInlining into its callers, since nanoCLR has no compiler that would.</summary>
internal sealed class Inliner
{
    private readonly MethodBody body;

    private Inliner(MethodBody body) => this.body = body;

    /// <summary>Returns the methods that took others in.</summary>
    public static List<MethodBody> Apply(Assemblies assemblies)
    {
        foreach (MethodBody body in assemblies.Bodies)
            body.SimplifyMacros();

        // The marked methods themselves stay as they are until the last caller has copied them.
        List<MethodBody> merged = [];
        foreach (MethodBody body in assemblies.Bodies.Where(body => !body.Method.AggressiveInlining))
        {
            int ownLocals = body.Variables.Count;
            new Inliner(body).MergeCalls([.. body.Instructions], assemblies);
            if (body.Variables.Count > ownLocals)
                merged.Add(body);
        }

        merged.ForEach(Tidy.Apply);
        merged.ForEach(Locals.Share);
        return merged;
    }

    private void MergeCalls(Instruction[] instructions, Assemblies assemblies)
    {
        foreach (Instruction call in instructions.Where(at => at.OpCode.Code is Code.Call or Code.Callvirt))
        {
            MethodDefinition callee = ((MethodReference)call.Operand).Resolve();
            if (callee is { AggressiveInlining: true, IsVirtual: false, HasBody: true } && assemblies.Owns(callee))
                Merge(call, callee, assemblies);
        }
    }

    private void Merge(Instruction call, MethodDefinition callee, Assemblies assemblies)
    {
        if (callee.Body.HasExceptionHandlers || callee.DeclaringType.IsValueType)
            throw new NotSupportedException($"{callee.FullName} cannot be merged into its callers.");

        List<Instruction> code = [];
        Dictionary<object, object> places = PassArguments(call, callee, code);
        foreach (VariableDefinition local in callee.Body.Variables)
            places[local] = AddLocal(local.VariableType);
        Copy(callee.Body, places, call.Next, code);

        Edits.Empty(call);
        int index = body.Instructions.IndexOf(call);
        foreach (Instruction instruction in code)
            body.Instructions.Insert(++index, instruction);
        MergeCalls([.. code], assemblies);
        Edits.RemoveEmptySteps(body);
    }

    // An argument that was loaded from a variable, and that the callee only reads, is read from that variable again.
    private Dictionary<object, object> PassArguments(Instruction call, MethodDefinition callee, List<Instruction> code)
    {
        Dictionary<object, object> places = [];
        ParameterDefinition[] parameters = callee.HasThis
            ? [callee.Body.ThisParameter, .. callee.Parameters]
            : [.. callee.Parameters];
        Instruction?[] loads = Flow.VariablesTakenBy(body, call);
        foreach ((ParameterDefinition parameter, Instruction? load) in parameters.Zip(loads).Reverse())
        {
            if (load is not null && callee.Body.Instructions.All(at => at.Operand != parameter || at.OpCode.Code == Code.Ldarg))
            {
                places[parameter] = load.Operand;
                Edits.Empty(load);
            }
            else
            {
                VariableDefinition local = AddLocal(parameter.ParameterType);
                places[parameter] = local;
                code.Add(Instruction.Create(OpCodes.Stloc, local));
            }
        }

        return places;
    }

    private void Copy(MethodBody source, Dictionary<object, object> places, Instruction next, List<Instruction> code)
    {
        var copies = source.Instructions.ToDictionary(original => original, _ => Instruction.Create(OpCodes.Nop));
        ModuleDefinition module = body.Method.Module;
        foreach ((Instruction original, Instruction copy) in copies)
        {
            copy.Operand = original.Operand switch
            {
                Instruction target => copies[target],
                Instruction[] targets => Array.ConvertAll(targets, target => copies[target]),
                ParameterDefinition or VariableDefinition => places[original.Operand],
                FieldReference field => module.ImportReference(field),
                MethodReference method => module.ImportReference(method),
                TypeReference type => module.ImportReference(type),
                var constant => constant,
            };
            (copy.OpCode, copy.Operand) = (original.OpCode.Code, copy.Operand) switch
            {
                (Code.Ret, _) => original.Next is null ? (OpCodes.Nop, (object?)null) : (OpCodes.Br, next),
                (Code.Ldarg, VariableDefinition) => (OpCodes.Ldloc, copy.Operand),
                (Code.Ldarga, _) => (OpCodes.Ldloca, copy.Operand),
                (Code.Starg, _) => (OpCodes.Stloc, copy.Operand),
                _ => (original.OpCode, copy.Operand),
            };
            code.Add(copy);
        }
    }

    // To nanoCLR a local of any class is the same thing.
    private VariableDefinition AddLocal(TypeReference type)
    {
        ModuleDefinition module = body.Method.Module;
        type = type.IsValueType || type.IsByReference ? module.ImportReference(type) : module.TypeSystem.Object;
        var local = new VariableDefinition(type);
        body.Variables.Add(local);
        return local;
    }
}
