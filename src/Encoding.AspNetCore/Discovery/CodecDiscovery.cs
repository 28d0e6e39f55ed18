using System.Reflection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore;

/// <summary>Finds the public classes named <c>…Codec</c> in the app and in its plugins, which are MVC's application parts.</summary>
internal sealed class CodecDiscovery
{
    private const string Suffix = "Codec";

    public CodecDiscovery(IServiceProvider services)
    {
        var app = LoadApp(services.GetService<IWebHostEnvironment>()?.ApplicationName);
        var parts = services.GetService<ApplicationPartManager>()?.ApplicationParts ?? [];
        var pluginTypes = parts.OfType<IApplicationPartTypeProvider>().SelectMany(part => part.Types).Where(type => type.Assembly != app);

        var own = Find(app?.GetExportedTypes() ?? [], replaced: []);
        var plugins = Find(pluginTypes, replaced: [.. own.Select(NameOf)]);
        Codecs = [.. plugins.Concat(own).Select(type => KeyValuePair.Create<string, object>(type.Name, new ActivatedCodec(type, services)))];
    }

    /// <summary>The plugins' codecs and then the app's, by class name.</summary>
    public IReadOnlyList<KeyValuePair<string, object>> Codecs { get; }

    private static Assembly? LoadApp(string? name)
    {
        try
        {
            return string.IsNullOrEmpty(name) ? Assembly.GetEntryAssembly() : Assembly.Load(name);
        }
        catch (IOException)
        {
            // An app without MVC may give itself any name.
            return Assembly.GetEntryAssembly();
        }
    }

    private static List<Type> Find(IEnumerable<Type> types, HashSet<string> replaced)
    {
        var codecs = types.Where(IsCodec).Distinct().Where(type => !replaced.Contains(NameOf(type))).ToList();
        if (codecs.GroupBy(NameOf).FirstOrDefault(group => group.Count() > 1) is { } clash)
        {
            throw new InvalidOperationException(
                $"The codec '{clash.Key}' is defined more than once: {string.Join(" and ", clash.Select(type => $"{type} in {type.Assembly.GetName().Name}"))}. "
                + "Rename one of them. Where plugins clash, a class of that name in the app replaces them all.");
        }

        return codecs;
    }

    private static bool IsCodec(Type type) =>
        type is { IsClass: true, IsAbstract: false, IsVisible: true, ContainsGenericParameters: false }
        && type.Name.Length > Suffix.Length
        && type.Name.EndsWith(Suffix, StringComparison.Ordinal)
        && (type.IsAssignableTo(typeof(IValueEncoder)) || type.IsAssignableTo(typeof(IValueDecoder)));

    private static string NameOf(Type type) => CodecTable.Normalize(type.Name);
}
