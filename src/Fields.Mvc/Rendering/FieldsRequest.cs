using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;

namespace Fields.Mvc;

/// <summary>What the tags of one response share.</summary>
internal sealed class FieldsRequest
{
    public ElementIds Ids { get; } = new();

    /// <summary>Whether the form that is being written has a file input.</summary>
    public bool HasFileInput { get; set; }

    /// <summary>Whether that form has <c>method="get"</c>.</summary>
    public bool IsQueryForm { get; set; }

    /// <summary>Whether the post will be bound onto a stored row, so that the form need not carry files and unset dates.</summary>
    public bool IsScaffold { get; set; }

    /// <summary>The row that a scaffold's form edits.</summary>
    public object? FormBean { get; set; }

    /// <summary>Properties of <see cref="FormBean"/> that cannot be changed in this form.</summary>
    public IReadOnlySet<string>? ReadOnly { get; set; }

    /// <summary>Hidden inputs that go before the first field of <see cref="FormBean"/>.</summary>
    public IHtmlContent? PendingHidden { get; set; }

    public static FieldsRequest For(HttpContext context)
    {
        if (context.Items[typeof(FieldsRequest)] is not FieldsRequest request)
        {
            context.Items[typeof(FieldsRequest)] = request = new();
        }

        return request;
    }
}
