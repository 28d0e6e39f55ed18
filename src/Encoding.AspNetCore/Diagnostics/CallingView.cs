using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Razor.Hosting;

namespace FieldEncoding.AspNetCore;

/// <summary>
/// Tells a call that a view would die of from one whose caller expects a <see cref="CodecException"/>. The two call the same method,
/// so only the stack shows the difference. It is read only once a value has been refused.
/// </summary>
internal static class CallingView
{
    /// <summary>The path of the view that an exception thrown now would end. Null if the app would catch it first, or no view is calling.</summary>
    public static string? ThatWouldFail()
    {
        string? view = null;
        foreach (var frame in new StackTrace(fNeedFileInfo: false).GetFrames())
        {
            if (frame.GetMethod() is not { DeclaringType: { } type } method)
            {
                continue;
            }

            // An async method catches everything once, to fault its task.
            var isAsync = type.IsAssignableTo(typeof(IAsyncStateMachine));
            if (!IsOnTheWay(type) && CountCatches(method, frame.GetILOffset(), isAsync) > (isAsync ? 1 : 0))
            {
                return null;
            }

            view ??= PathOf(type);
            if (view is not null && type.Name.StartsWith("<ExecuteAsync>", StringComparison.Ordinal))
            {
                break;
            }
        }

        return view;
    }

    // The first two catch only to ask this, and to leave a channel's value out. The framework catches only to pass the exception on.
    private static bool IsOnTheWay(Type type) =>
        type == typeof(SanitizeStep) || type == typeof(Document) || type.Namespace?.Split('.')[0] is "System" or "Microsoft";

    // In an async method the compiler also catches any object, for each `await using`.
    private static int CountCatches(MethodBase method, int offset, bool isAsync) => method.GetMethodBody()?.ExceptionHandlingClauses.Count(clause =>
        (offset == StackFrame.OFFSET_UNKNOWN || (offset >= clause.TryOffset && offset < clause.TryOffset + clause.TryLength))
        && (clause.Flags == ExceptionHandlingClauseOptions.Filter
            || (clause is { Flags: ExceptionHandlingClauseOptions.Clause, CatchType: { } caught }
                && caught.IsAssignableFrom(typeof(CodecException)) && !(isAsync && caught == typeof(object))))) ?? 0;

    private static string? PathOf(Type type)
    {
        while (type.DeclaringType is { } outer)
        {
            type = outer;
        }

        return type.GetCustomAttributes<RazorCompiledItemMetadataAttribute>().FirstOrDefault(item => item.Key == "Identifier")?.Value;
    }
}
