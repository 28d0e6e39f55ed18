using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore;

/// <summary>A save or a delete that is under way, as its hooks see it.</summary>
public sealed class ScaffoldChange
{
    private readonly ModelStateDictionary _state;

    internal ScaffoldChange(EntityRequest request, ModelStateDictionary state, object entity, bool isNew, bool isDelete)
    {
        (Request, _state, Entity, IsNew, IsDelete) = (request, state, entity, isNew, isDelete);
        Db = request.ContextOf(request.Types.Get(entity.GetType()));
    }

    /// <summary>Whether the row is being created.</summary>
    public bool IsNew { get; }

    /// <summary>The context that holds the row and the transaction.</summary>
    public DbContext Db { get; }

    /// <summary>The request, with its user and its services.</summary>
    public HttpContext HttpContext => Request.Http;

    internal EntityRequest Request { get; }

    internal object Entity { get; }

    internal bool IsDelete { get; }

    /// <summary>For an inline row, what the names of its fields start with.</summary>
    internal string Prefix { get; init; } = "";

    internal bool IsRefused { get; private set; }

    /// <summary>Undoes the whole change once the hook returns, and tells the user why.</summary>
    /// <param name="message">The reason, in the user's language.</param>
    /// <param name="property">The property whose field shows it, if it is about one.</param>
    public void Refuse(string message, string? property = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(message);
        IsRefused = true;
        _state.TryAddModelError(property is null ? Prefix : Offer.Join(Prefix, Request.Plans.For(Entity.GetType()).Field(property).InputName), message);
    }
}
