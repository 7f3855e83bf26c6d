using System.Reflection;
using System.Runtime.Loader;
using FlowMeter.Shrinker;
using Mono.Cecil;

namespace FlowMeter.Firmware.Tests.Shrinking;

/// <summary>Assemblies after the shrinker's merging, in a form that .NET will run.</summary>
internal static class Merged
{
    public static byte[][] Images(params string[] paths)
    {
        using var assemblies = new Assemblies(Path.GetDirectoryName(paths[0]), [.. paths.Select(Path.GetFileName)]);
        Assert.NotEmpty(Inliner.Apply(assemblies));

        // Merged code reaches into other classes, which only nanoCLR allows.
        foreach (TypeDefinition type in assemblies.Types)
        {
            foreach (FieldDefinition field in type.Fields)
                field.IsPublic = true;
            foreach (MethodDefinition method in type.Methods.Where(method => !method.IsVirtual))
                method.IsPublic = true;
        }

        return [.. assemblies.Modules.Select(Image)];
    }

    /// <summary>Loads them apart from the test's own assemblies, and returns the last.</summary>
    public static Assembly Load(params byte[][] images)
    {
        var context = new AssemblyLoadContext(null);
        return images.Select(image => context.LoadFromStream(new MemoryStream(image))).ToList()[^1];
    }

    private static byte[] Image(ModuleDefinition module)
    {
        using var image = new MemoryStream();
        module.Write(image);
        module.Dispose();
        return image.ToArray();
    }
}
