using FlowMeter.Shrinker;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

// Makes the firmware's own assemblies smaller before the metadata processor sees them, and trims the class libraries.
if (args is not [var inputFolder, var outputFolder, _, ..])
{
    Console.Error.WriteLine("usage: INPUT_FOLDER OUTPUT_FOLDER LIBRARY.dll... APPLICATION.dll CLASS_LIBRARY.pe...");
    return 2;
}

string[] classLibraries = [.. args[2..].Where(file => Path.GetExtension(file) == ".pe")];
using var assemblies = new Assemblies(inputFolder, [.. args[2..].Except(classLibraries)]);
Accessors.Inline(assemblies);
Inliner.Apply(assemblies).ForEach(FieldOwners.PassByAddress);
foreach (MethodBody body in assemblies.Bodies)
{
    body.SimplifyMacros();
    Peephole.Shorten(body);
}

DeadCode.Remove(assemblies);
InlineFrames.MakeSafe(assemblies);
foreach (MethodBody body in assemblies.Bodies)
{
    TryBlocks.KeepCallsOut(body);
    body.OptimizeMacros();
}

Directory.CreateDirectory(outputFolder);
ClassLibraries.Trim(assemblies, classLibraries, outputFolder);
File.WriteAllLines(Path.Combine(outputFolder, "names.txt"), ShortNames.Apply(assemblies));
assemblies.Write(outputFolder);
return 0;
