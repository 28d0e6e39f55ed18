using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Razor.Compilation;
using Microsoft.AspNetCore.Razor.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.Mvc.Tests.Templates;

/// <summary>Gives MVC's view compiler more views, as <c>app /path</c> or <c>plugin /path</c>. Each is a compiled view of that assembly, and prints those words.</summary>
public sealed class Shelf : IApplicationFeatureProvider<ViewsFeature>, IViewCompilerProvider
{
    private static readonly RazorCompiledItem App = Marker(typeof(Shelf).Assembly);
    private static readonly RazorCompiledItem Plugin = Marker(typeof(MoneyPlugin.Money).Assembly);

    private string[] _views = [];
    private Func<IViewCompilerProvider> _create = null!;
    private IViewCompiler? _compiler;

    public Task<FieldsSite> StartAsync(params string[] settings) => FieldsSite.StartAsync(
        builder =>
        {
            var stock = builder.Services.Single(service => service.ServiceType == typeof(IViewCompilerProvider)).ImplementationType!;
            builder.Services.AddSingleton<IPersistenceProvider, ManagerStore>();
            builder.Services.AddMvcCore().PartManager.FeatureProviders.Add(this);
            builder.Services.AddSingleton<IViewCompilerProvider>(services =>
            {
                _create = () => (IViewCompilerProvider)ActivatorUtilities.CreateInstance(services, stock);
                return this;
            });
        },
        settings);

    public Shelf Holding(params IEnumerable<string> views)
    {
        (_views, _compiler) = ([.. views], null);
        return this;
    }

    public IViewCompiler GetCompiler() => _compiler ??= _create().GetCompiler();

    public void PopulateFeature(IEnumerable<ApplicationPart> parts, ViewsFeature feature)
    {
        foreach (var words in _views.Select(view => view.Split(' ')))
        {
            feature.ViewDescriptors.Add(new(words[0] == "app" ? App : Plugin) { RelativePath = words[1] });
        }
    }

    private static RazorCompiledItem Marker(Assembly assembly) =>
        new RazorCompiledItemLoader().LoadItems(assembly).Single(item => item.Identifier.EndsWith("/Marker.cshtml", StringComparison.Ordinal));
}
