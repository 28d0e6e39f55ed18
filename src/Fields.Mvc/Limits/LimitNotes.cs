using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;

namespace Fields.Mvc;

/// <summary>
/// Carries the limits that only a view knows to the server, as <c>__Limits=kind|argument|name</c>. One can only refuse a value.
/// A pattern is encrypted, or any client could have the server run a regular expression of its own.
/// </summary>
internal sealed class LimitNotes(IDataProtectionProvider protection)
{
    public const string Key = "__Limits";

    private static readonly ConditionalWeakTable<IFormCollection, ILookup<string, FormNote>> Parsed = [];

    private readonly IDataProtector _protector = protection.CreateProtector("Fields.Mvc.LimitNotes");

    public void Write(FieldModel field, IEnumerable<Limit> limits, FieldWriter html)
    {
        foreach (var limit in limits)
        {
            html.Hidden(Key, new FormNote(limit.Kind, limit.IsPattern ? _protector.Protect(limit.Argument) : limit.Argument, field.Name).ToString());
        }
    }

    public IEnumerable<Limit> Of(IFormCollection form, string name) => !form.ContainsKey(Key) ? [] : Parsed
        .GetValue(form, static form => form[Key].Select(FormNote.Parse).OfType<FormNote>().ToLookup(note => note.Name, StringComparer.OrdinalIgnoreCase))[name]
        .DistinctBy(note => note.Kind)
        .Select(note => Read(new(note.Kind, note.Argument)))
        .OfType<Limit>();

    private Limit? Read(Limit posted)
    {
        try
        {
            return posted.IsPattern ? posted with { Argument = _protector.Unprotect(posted.Argument) } : posted;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
