using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace FlowMeter.Firmware.Tests.IlChecks;

/// <summary>Compiles a few class members as the firmware is compiled, into a class named C.</summary>
internal static class Snippet
{
    private static readonly MetadataReference CoreLibrary = MetadataReference.CreateFromFile(NanoBuild.CoreLibrary);

    public static FirmwareIl Compile(string members) => Compile(members, CoreLibrary);

    public static FirmwareIl Compile(string members, MetadataReference library) => new(Image(members, library));

    public static byte[] Image(string members, MetadataReference library)
    {
        var compilation = CSharpCompilation.Create(
            "Snippet",
            [CSharpSyntaxTree.ParseText($"using System; unsafe class C {{ {members} }}")],
            [library],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release,
                allowUnsafe: true));
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.True(result.Success, string.Join(Environment.NewLine, result.Diagnostics));
        return image.ToArray();
    }
}
