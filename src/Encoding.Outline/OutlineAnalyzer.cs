using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FieldEncoding.Outline;

/// <summary>
/// Writes the outline of a project: what each view writes, and what its C# says about that. Only an analyzer sees the code that
/// Razor generates, already bound. It knows nothing of places: the tracker needs .NET 10, and follows the outline after the compiler.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class OutlineAnalyzer : DiagnosticAnalyzer
{
    /// <summary>The additional file beside which the outline goes.</summary>
    private const string MarkerName = "FieldEncoding.Audit.on";

    // The compiler runs only those analyzers that could report a warning.
    private static readonly DiagnosticDescriptor NotSaved = new(
        "FE900", "The audit could not run", "The audit could not save its outline of the views: {0}", "FieldEncoding",
        DiagnosticSeverity.Error, isEnabledByDefault: true,
        customTags: [WellKnownDiagnosticTags.NotConfigurable, WellKnownDiagnosticTags.CompilationEnd]);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.Create(NotSaved);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Options.AdditionalFiles.FirstOrDefault(file => Path.GetFileName(file.Path) == MarkerName) is not { } marker)
            {
                return;
            }

            var files = new ConcurrentDictionary<SyntaxTree, List<XElement>>();
            start.RegisterSemanticModelAction(file => files[file.SemanticModel.SyntaxTree] = Read(file));
            start.RegisterCompilationEndAction(end => Save(
                new("project", ProjectFacts.Of(end.Compilation),
                    files.OrderBy(file => file.Key.FilePath, StringComparer.Ordinal).Select(file => file.Value)),
                Path.ChangeExtension(marker.Path, ".xml"),
                end));
        });
    }

    private static List<XElement> Read(SemanticModelAnalysisContext file)
    {
        var (model, root) = (file.SemanticModel, file.SemanticModel.SyntaxTree.GetRoot(file.CancellationToken));
        var view = ViewReader.Describe(root, model);
        List<XElement> found = view is null ? [] : [view];
        try
        {
            if (view is not null || !file.IsGeneratedCode)
            {
                found.AddRange(new CodeReader(model).Read(root));
            }

            view?.Add(new ViewReader(model).Read(root));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // One file must not cost the audit of the others.
            var reason = exception switch
            {
                NotSupportedException => exception.Message,
                InsufficientExecutionStackException => "its code nests too deeply.",
                _ => $"reading it failed with {exception.GetType().Name}: {exception.Message}",
            };
            found.Add(new("unreadable", new XAttribute("file", view?.Attribute("file")!.Value ?? root.SyntaxTree.FilePath), reason));
        }

        return found;
    }

    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1035",
        Justification = "Only a real build loads this analyzer, and names the file as its output.")]
    private static void Save(XElement outline, string path, CompilationAnalysisContext context)
    {
        try
        {
            using var writer = XmlWriter.Create(path, new() { CheckCharacters = false, NewLineHandling = NewLineHandling.Entitize });
            outline.Save(writer);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            context.ReportDiagnostic(Diagnostic.Create(NotSaved, Location.None, exception.Message));
        }
    }
}
