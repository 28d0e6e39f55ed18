using Fields.Mvc;

namespace Fields.EntityFrameworkCore;

/// <summary>The rows of one inline association in one form, and what the user may do with each.</summary>
internal sealed class InlineList
{
    private readonly EntityRequest _request;

    private InlineList(EntityRequest request, Children children) => (_request, Children) = (request, children);

    public Children Children { get; }

    public string Name => Children.Property.InputName;

    /// <summary>In the form's order, those that a post removes included.</summary>
    public List<InlineRow> Rows { get; } = [];

    public IEnumerable<InlineRow> Kept => Rows.Where(row => !row.IsRemoved);

    public bool IsLocked => !Children.Property.Constraints.Editable || _request.Properties.IsReadOnly(Children.Property);

    public bool CanAdd { get; private set; }

    public static async Task<List<InlineList>> OpenAsync(EntityRequest request, object parent, bool isNew)
    {
        // A row that is its own parent, or is in two lists, has its fields in the form once.
        var (lists, drawn) = (new List<InlineList>(), new HashSet<object>([parent], ReferenceEqualityComparer.Instance));
        foreach (var children in await Children.OfAsync(request, parent))
        {
            var list = new InlineList(request, children);
            list.CanAdd = !list.IsLocked && !children.Type.ClrType.IsAbstract
                && request.Scaffolds.Serving(children.Type)?.Actions.Contains(Operation.Create) != false
                && await request.Permissions.AllowsAsync(children.Type, Operation.Create);
            if (children.Property.Role == FormRole.Shown && (isNew ? list.Start() : await list.LoadAsync(drawn)))
            {
                lists.Add(list);
            }
        }

        return lists;
    }

    /// <summary>A row to be added. It knows its parent, whose collection gets it only when it is saved.</summary>
    public InlineRow NewRow(object? given = null)
    {
        var entity = given ?? Members.Create(Children.Type.ClrType);
        Children.Adopt(entity);
        if (Children.Navigation.Inverse is { } back)
        {
            Members.Set(entity, back, Children.Parent);
        }

        foreach (var initialize in _request.Scaffolds.Catalog.For(entity.GetType()).SelectMany(description => description.Initializers))
        {
            initialize(entity, _request);
        }

        var row = new InlineRow(Name, entity, OfferedBy(entity, isNew: true));
        ColumnDefaults.Start(entity, row.Offered);
        _request.Scaffolds.UnsavedChildren.Add(entity);
        return row;
    }

    public List<PropertyPlan> OfferedBy(object entity, bool isNew) =>
        [.. _request.Properties.Offered(_request.Plans.For(entity.GetType()), isNew).Where(property => !Children.IsLeftOut(property))];

    /// <summary>Reads what the rows have chosen, with one query for each association.</summary>
    public async Task PreloadAsync()
    {
        foreach (var alike in Rows.Select(row => row.Entity).GroupBy(entity => _request.Plans.For(entity.GetType())))
        {
            foreach (var property in alike.Key.FormProperties.Where(each => !Children.IsLeftOut(each) && !_request.Properties.IsHidden(each)))
            {
                if (Association.Of(property.Persistent) is { } association)
                {
                    // Once a refused post is discarded, only its navigation says what a shadow key held.
                    var isWhole = association.OwnProperties.Any(column => column.IsShadowProperty());
                    await _request.DataOf(association).PreloadAsync([.. alike], isWhole ? null : []);
                }
            }
        }
    }

    /// <summary>Hands the rows to the field tags.</summary>
    public async Task ShowAsync()
    {
        if (!CanAdd && Rows.Count == 0)
        {
            return;
        }

        await PreloadAsync();
        var blank = CanAdd ? NewRow() : Children.Type.ClrType.IsAbstract ? null : new(Name, Members.Blank(Children.Type.ClrType), []);
        foreach (var row in blank is null ? Kept : Kept.Append(blank))
        {
            var properties = _request.Plans.For(row.Entity.GetType()).FormProperties;
            FormState.For(_request.Http, row.Entity).ReadOnly.UnionWith(properties.Except(row.CanEdit ? row.Offered : []).Select(each => each.Name));
            foreach (var property in properties.Where(Children.IsLeftOut))
            {
                _request.Properties.Withhold(row.Entity, property.Name);
            }

            FileLinks.For(_request).PlaceInParent(row.Entity, Children, row.Id);
        }

        var state = FormState.For(_request.Http, Children.Parent);
        state.Rows[Children.Property.Name] = new([.. Kept.Select(row => row.ForForm())], blank?.Entity, CanAdd);
        _ = IsLocked || state.ReadOnly.Remove(Children.Property.Name);
    }

    /// <summary>The children that the app gives a new parent are where its form starts. They stay as they are if the user may add none.</summary>
    private bool Start()
    {
        foreach (var (index, given) in CanAdd ? Members.Items(Children.Parent, Children.Navigation).ToList().Index() : [])
        {
            Children.Remove(given);
            Rows.Add(NewRow(given));
            Rows[^1].Index = index;
        }

        return true;
    }

    /// <returns>False if there are too many.</returns>
    private async Task<bool> LoadAsync(HashSet<object> drawn)
    {
        var stored = await (await Children.QueryAsync()).Tracked().ReadAsync(_request.Cancellation);
        if (stored.Count > Children.MaxRows)
        {
            return false;
        }

        var isLocked = IsLocked;
        foreach (var entity in (await Children.PermittedAsync(stored)).Where(drawn.Add))
        {
            Rows.Add(new(Name, entity, OfferedBy(entity, isNew: false))
            {
                Index = Rows.Count,
                Id = _request.SegmentOf(entity, Children.Type),
                CanEdit = !isLocked && await _request.Permissions.AllowsAsync(entity, Operation.Edit),
                CanRemove = !isLocked && await _request.Permissions.AllowsAsync(entity, Operation.Delete),
                StoredParts = new(_request, entity),
            });
        }

        // A combobox fetches the page to search, and each row would run that search.
        if (Combobox.IsSearch(_request.Http.Request))
        {
            var answering = Rows.Find(row => row.CanEdit);
            Rows.RemoveAll(row => row != answering);
        }

        await PreloadAsync();
        foreach (var row in Rows)
        {
            row.Stored = await Snapshot.TakeAsync(_request, row.Entity, row.Offered);
        }

        return true;
    }
}
