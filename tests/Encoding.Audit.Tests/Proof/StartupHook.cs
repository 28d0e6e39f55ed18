using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using FieldEncoding.Audit.Tests;
using Microsoft.AspNetCore.Razor.Hosting;

/// <summary>
/// Loaded into another test program by <c>DOTNET_STARTUP_HOOKS</c>, which needs this name in no namespace. It turns the
/// library's trace on, and at exit saves each place that a value was met in.
/// </summary>
internal static class StartupHook
{
    public const string FolderVariable = "PLACE_TRACE_FOLDER";

    private const string Trace = "FieldEncoding.TracePlaces";

    private static readonly ConditionalWeakTable<object, object> Requests = [];
    private static readonly ConcurrentDictionary<Type, string?> Paths = new();
    private static readonly ConcurrentDictionary<(object Request, Meeting Value), string> Last = new();

    public static void Initialize()
    {
        AppContext.SetSwitch(Trace, true);
        DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(listener =>
        {
            if (listener.Name == Trace)
            {
                listener.Subscribe(new Observer<KeyValuePair<string, object?>>(Note));
            }
        }));
        AppDomain.CurrentDomain.ProcessExit += (_, _) => File.WriteAllText(
            Path.Combine(Environment.GetEnvironmentVariable(FolderVariable)!, $"{Environment.ProcessId}.json"),
            JsonSerializer.Serialize(Last.Select(pair => pair.Key.Value with { Place = pair.Value }).Distinct()));
    }

    private static void Note(KeyValuePair<string, object?> message)
    {
        var (request, view, line, offset, expression, place) = ((object, Type, int, int?, string?, string))message.Value!;

        // A test can run one compiled view under many paths.
        if (Paths.GetOrAdd(view, PathOf) is { } path)
        {
            Last[(Requests.GetValue(request, _ => new()), new(view.Assembly.GetName().Name!, path, line, offset, expression, ""))] = place;
        }
    }

    private static string? PathOf(Type view)
    {
        var items = view.Assembly.GetCustomAttributes<RazorCompiledItemAttribute>();
        return items.FirstOrDefault(item => item.Type == view)?.Identifier;
    }

    private sealed class Observer<T>(Action<T> next) : IObserver<T>
    {
        public void OnNext(T value) => next(value);

        public void OnCompleted()
        {
        }

        public void OnError(Exception error) => throw error;
    }
}
