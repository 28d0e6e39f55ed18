using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Fields.EntityFrameworkCore;

/// <summary>Filters by words, which are found as the list's search finds them: <c>?Notes=fragile</c>.</summary>
internal static class TextFilter
{
    public static bool Takes(IProperty column) => TextSearch.CanSearch(column);

    public static RowTest? Read(DbContext db, FilterForm form, string suffix, IReadOnlyList<IProperty> columns, bool isOffered = true)
    {
        var text = form.ReadOne(suffix);
        var words = TextSearch.Words(text);
        form.Inputs.AddRange(isOffered ? [new("search", form.NameOf(suffix), string.Join(' ', words), form.Words.Get("fields.filter.contains"))] : []);
        if (words.Length == 0)
        {
            if (text is not null)
            {
                form.Refuse(text);
            }

            return null;
        }

        form.Say(form.Words.Get("fields.filter.containing", string.Join(' ', words)));
        return owner => words.Select(word => new TextSearch(db, word).In(owner, columns) ?? Expression.Constant(false)).Aggregate(Expression.AndAlso);
    }
}
