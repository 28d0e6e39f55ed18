using System.Runtime.Loader;
using System.Text;
using FieldEncoding.Audit;

if (args is not [var requestFile])
{
    Console.Error.WriteLine("This is a step of the build. Run: dotnet build -p:FieldEncodingAudit=true");
    return 2;
}

var request = new Request(requestFile);

// The package holds no second copy of the library, so the tracker here is the very one that the app will run.
AssemblyLoadContext.Default.Resolving += (context, name) =>
    request.All("reference").FirstOrDefault(path => Path.GetFileNameWithoutExtension(path) == name.Name) is { } path
        ? context.LoadFromAssemblyPath(path)
        : null;

using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
return AuditCommand.Run(request, output);
