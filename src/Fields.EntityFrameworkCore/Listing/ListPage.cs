using System.Globalization;
using System.Numerics;

namespace Fields.EntityFrameworkCore;

/// <summary>One page of a list. A page of its second half is read from the end, so that the last costs what the first does.</summary>
internal sealed class ListPage
{
    private readonly int _before;
    private readonly int _size;
    private readonly int _after;

    public ListPage(int count, int pageSize, string? asked)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(pageSize, 1, "PageSize");
        PageCount = Math.Max(1, (int)Math.Ceiling(count / (double)pageSize));
        Number = BigInteger.TryParse(StorableText.Shorten(asked ?? "", 40), CultureInfo.InvariantCulture, out var number)
            ? (int)BigInteger.Clamp(number, 1, PageCount)
            : 1;
        _before = (Number - 1) * pageSize;
        _size = Math.Min(pageSize, count - _before);
        _after = count - _before - _size;
    }

    public int Number { get; }

    public int PageCount { get; }

    public async Task<List<object>> ReadAsync(IQueryable rows, List<SortKey> order, Func<IQueryable, Task<List<object>>> read)
    {
        if (_before <= _after)
        {
            return await read(rows.Sort(order).Slice(_before, _size));
        }

        var found = await read(rows.Sort(order.Select(key => key with { Descending = !key.Descending })).Slice(_after, _size));
        found.Reverse();
        return found;
    }
}
