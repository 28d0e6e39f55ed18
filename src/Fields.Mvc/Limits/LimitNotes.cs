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
        foreach (var (kind, argument) in limits)
        {
            html.Hidden(Key, new FormNote(kind, kind == Limit.Pattern ? _protector.Protect(argument) : argument, field.Name).ToString());
        }
    }

    public IEnumerable<Limit> Of(IFormCollection form, string name) => !form.ContainsKey(Key) ? [] : Parsed
        .GetValue(form, static form => form[Key].Select(FormNote.Parse).OfType<FormNote>().ToLookup(note => note.Name, StringComparer.OrdinalIgnoreCase))[name]
        .DistinctBy(note => note.Kind)
        .Select(note => note.Kind == Limit.Pattern ? ReadPattern(note.Argument) : new(note.Kind, note.Argument))
        .OfType<Limit>();

    private Limit? ReadPattern(string argument)
    {
        try
        {
            return new(Limit.Pattern, _protector.Unprotect(argument));
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
