using System.Collections;
using Fields.Mvc;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Fields.EntityFrameworkCore;

/// <summary>
/// Applies a posted form to an entity, in place. It walks the offered properties and gives MVC's binders one value at a time,
/// because MVC's own allow-list stops at the top level and its collection binder replaces stored rows.
/// </summary>
internal sealed class EntityBinder
{
    private readonly ActionContext _action;
    private readonly IValueProvider _values;
    private readonly IModelBinderFactory _binders;
    private readonly EntityRequest _request;
    private readonly EntityValidator _validator;
    private readonly AssociationBinder _associations;
    private readonly Refusals _refusals;
    private readonly int _maxRows;

    private EntityBinder(ActionContext action, IValueProvider values)
    {
        var services = action.HttpContext.RequestServices;
        _action = action;
        _values = values;
        _binders = services.GetRequiredService<IModelBinderFactory>();
        _maxRows = services.GetRequiredService<IOptions<MvcOptions>>().Value.MaxModelBindingCollectionSize;
        _request = EntityRequest.For(action.HttpContext);
        _validator = new(action, _request.Words);
        _associations = new(_request, action.ModelState);
        _refusals = new(action.HttpContext, action.ModelState);
    }

    [Flags]
    private enum Outcome
    {
        None = 0,
        Posted = 1,
        Filled = 2,
        Emptied = 4,
        Kept = 8,
    }

    /// <summary>Fields and rows to leave as they are stored, whatever was posted for them.</summary>
    public IReadOnlySet<string> Ignored { get; set; } = new HashSet<string>();

    /// <summary>The posted columns that have a default.</summary>
    public HashSet<IProperty> Defaulted { get; } = [];

    /// <summary>Null when the body is not a form that can be read.</summary>
    public static async Task<EntityBinder?> CreateAsync(ActionContext action, IList<IValueProviderFactory> factories)
    {
        if (!action.HttpContext.Request.HasFormContentType)
        {
            return null;
        }

        var context = new ValueProviderFactoryContext(action);
        try
        {
            foreach (var factory in factories)
            {
                await factory.CreateValueProviderAsync(context);
            }
        }
        catch (ValueProviderException)
        {
            return null;
        }

        // Otherwise the route's "action" or "id" would fill a property of that name.
        var posted = context.ValueProviders.Where(provider => provider is not (RouteValueProvider or QueryStringValueProvider or JQueryQueryStringValueProvider));
        return new(action, new CompositeValueProvider([.. posted]));
    }

    /// <summary>Binds and validates. Errors go to the model state.</summary>
    public async Task BindAsync(object entity, IEnumerable<PropertyPlan> offered, string prefix)
    {
        var errors = _action.ModelState.ErrorCount;
        await FillAsync(entity, offered, prefix);
        await (_action.ModelState.ErrorCount == errors ? ValidateAsync(entity, prefix) : Task.CompletedTask);
        Close();
    }

    /// <summary>Binds a form with inline rows. The rules of the classes see each collection as the save would leave it.</summary>
    public async Task BindAsync(object entity, IEnumerable<PropertyPlan> offered, List<InlineList> lists, RowVersion? version, bool isGone = false)
    {
        var (state, errors) = (_action.ModelState, _action.ModelState.ErrorCount);
        await FillAsync(entity, offered, "");
        foreach (var list in lists)
        {
            await new InlineBinder(_request, this, state, list).BindAsync(new(version, list), isGone);
        }

        using (new InlineStage(_request.ContextOf(_request.Types.Get(entity.GetType())), lists, isTrial: true))
        {
            foreach (var list in lists.Where(list => !list.IsLocked))
            {
                var sound = list.Rows.FindAll(row =>
                    row.IsBound && !state.HasReachedMaxErrors && !state.FindKeysWithPrefix(row.Name).Any(entry => entry.Value.Errors.Count > 0));
                await _request.Needs.LoadForRulesAsync(sound.ConvertAll(row => row.Entity));
                sound.ForEach(row => _validator.Validate(_request.Plans.For(row.Entity.GetType()).Metadata, entity, row.Entity, row.Name));
                _validator.Validate(list.Children.Property, entity, list.Children.Property.GetValue(entity), list.Name);
            }

            await (state.ErrorCount == errors ? ValidateAsync(entity, "") : Task.CompletedTask);
        }

        Close();
    }

    /// <summary>Binds an entity's properties and checks each. The rules of its class are left for later.</summary>
    public async Task FillAsync(object entity, IEnumerable<PropertyPlan> offered, string prefix)
    {
        await FillAsync(entity, isDraft: false, _request.Plans.For(entity.GetType()), [.. offered], prefix, 0);
        FormState.RecordBound(_action.HttpContext, prefix, entity);
    }

    public bool Has(string prefix) => _values.ContainsPrefix(prefix);

    public ValueProviderResult ValuesOf(string name) => _values.GetValue(name);

    /// <summary>Has all that a list's rows choose for an association looked up in one query, when the first is needed.</summary>
    public void Expect(string list, List<int> indices, IEnumerable<Association> associations)
    {
        foreach (var association in associations)
        {
            _associations.Expect(
                association, indices.SelectMany(index => ValuesOf(Offer.Join(ModelNames.CreateIndexModelName(list, index), association.InputName)).Take(1)));
        }
    }

    private async Task ValidateAsync(object entity, string prefix)
    {
        await _request.Needs.LoadForRulesAsync(entity);
        _validator.Validate(_request.Plans.For(entity.GetType()).Metadata, owner: null, entity, prefix);
    }

    private void Close()
    {
        _associations.Forget();
        foreach (var entry in _action.ModelState.Values.Where(entry => entry.ValidationState == ModelValidationState.Unvalidated))
        {
            entry.ValidationState = ModelValidationState.Valid;
        }
    }

    // EF will load the object through its constructor, so values that it refuses would make a row that can never be read.
    private async Task<(object Value, Outcome Outcome)> FillAsync(object value, bool isDraft, TypePlan plan, List<PropertyPlan> offered, string name, int depth)
    {
        var (errors, construction) = (_action.ModelState.ErrorCount, Construction.Of(plan));
        var first = isDraft ? offered.FindAll(construction!.Takes) : offered;
        var outcome = await BindMembersAsync(value, first, name, depth);
        if (construction is not null && _action.ModelState.ErrorCount == errors)
        {
            try
            {
                var made = construction.Run(value);
                value = isDraft ? made : value;
            }
            catch (Exception refusal) when (Refusals.Covers(refusal))
            {
                _refusals.Report(construction.Culprit(refusal) is { } culprit && offered.Contains(culprit) ? Offer.Join(name, culprit.InputName) : name, refusal);
            }
        }

        return (value, outcome | await BindMembersAsync(value, offered.Except(first), name, depth));
    }

    /// <summary>Binds a nested object or a row, which is made if none is stored.</summary>
    private Task<(object Value, Outcome Outcome)> FillAsync(object? stored, PropertyPlan property, bool canReplace, string name, int depth)
    {
        // EF knows an owned entity by reference, so that one changes in place. Any other object may be a shared default, and is copied.
        var (value, isDraft) = stored is null ? Construction.Blank(property.Members)
            : (canReplace && property.Persistent?.Source is not INavigation ? Members.Copy(stored) : stored, false);
        var plan = property.MembersOf(value);
        return FillAsync(value, isDraft, plan, [.. _request.Properties.Offered(plan, stored is null)], name, depth + 1);
    }

    private async Task<Outcome> BindMembersAsync(object owner, IEnumerable<PropertyPlan> properties, string prefix, int depth)
    {
        var outcome = Outcome.None;
        foreach (var property in properties)
        {
            var name = Offer.Join(prefix, property.InputName);
            var errors = _action.ModelState.ErrorCount;
            var isPosted = _values.ContainsPrefix(name) && !Ignored.Contains(name) && !Ignored.Contains(prefix) && depth < Offer.MaxDepth;
            Defaulted.UnionWith(isPosted ? ColumnDefaults.Behind(property) : []);
            outcome |= !isPosted ? Outcome.Kept
                : property.Shape == FieldShape.Association ? await BindAssociationAsync(owner, property, name)
                : property.Shape == FieldShape.Embedded ? await BindObjectAsync(owner, property, name, depth)
                : Offer.HasRows(property) ? await BindRowsAsync(owner, property, name, depth)
                : await BindValueAsync(owner, property, name);
            if (_action.ModelState.ErrorCount == errors)
            {
                _validator.Validate(property, owner, property.GetValue(owner), name);
            }
        }

        return outcome;
    }

    private async Task<Outcome> BindValueAsync(object owner, PropertyPlan property, string name)
    {
        var (metadata, stored) = (property.Rules, property.GetValue(owner));
        if (FileControls.IsCleared(_action, property, name))
        {
            Set(owner, property, null, name);
            return Outcome.Posted | Change(stored is not null, hasValue: false);
        }

        var info = BindingInfo.GetBindingInfo([], metadata);
        var context = DefaultModelBindingContext.CreateBindingContext(_action, _values, metadata, info, name);
        context.ModelName = name;
        context.FieldName = property.InputName;
        context.IsTopLevelObject = false;
        context.Model = property.Metadata.PropertySetter is null ? stored : null;
        await _binders.CreateBinder(new() { Metadata = metadata, BindingInfo = info, CacheToken = metadata }).BindModelAsync(context);
        if (!context.Result.IsModelSet)
        {
            return Outcome.Posted | (_action.ModelState.GetFieldValidationState(name) == ModelValidationState.Invalid ? Outcome.Filled : Outcome.Kept);
        }

        var value = property.Persistent?.Source is IProperty column ? ColumnRules.Adapt(column, context.Result.Model) : context.Result.Model;
        if (value is null && property.Constraints.Password)
        {
            return Outcome.Posted;
        }

        RefuseBlankRows(property, value, name);
        if (CanonicalText.Of(value) != CanonicalText.Of(stored))
        {
            Set(owner, property, value, name);
        }

        return Outcome.Posted | Change(stored is not (null or bool), value is not (null or false or ICollection { Count: 0 }));
    }

    // MVC binds a blank row as null, whatever the collection's declaration says.
    private void RefuseBlankRows(PropertyPlan property, object? value, string name)
    {
        if (property.Shape is not (FieldShape.List or FieldShape.Dictionary) || value is not IEnumerable items || _action.ModelState.GetFieldValidationState(name) == ModelValidationState.Invalid)
        {
            return;
        }

        var indices = PostedIndices(name).ToList();
        foreach (var (position, item) in ((value as IDictionary)?.Values ?? items).Cast<object?>().Index())
        {
            var row = position < indices.Count ? ModelNames.CreateIndexModelName(name, indices[position]) + (property.Shape == FieldShape.Dictionary ? ".Value" : "") : name;
            if (item is null && property.Element.Constraints.Required)
            {
                _action.ModelState.TryAddModelError(row, _request.Words.Find("fields.valueMissing") ?? "Enter a value, or remove the row.");
            }

            RefuseBlankRows(property.Element, item, row);
        }
    }

    private async Task<Outcome> BindAssociationAsync(object owner, PropertyPlan property, string name)
    {
        var data = _request.DataOf(Association.Of(property.Persistent)!);
        var wasSet = data.OwnKey(owner) is not null;
        string[] posted = [.. _values.GetValue(name).Values.OfType<string>().Where(value => value.Length > 0).Distinct()];
        await _associations.BindAsync(data, owner, name, posted);
        return Outcome.Posted | Change(wasSet, posted.Length > 0);
    }

    private async Task<Outcome> BindObjectAsync(object owner, PropertyPlan property, string name, int depth)
    {
        var stored = property.GetValue(owner);

        // The object may turn out to be absent, and a model state goes on counting errors that were removed from it.
        var trial = new ActionContext(_action.HttpContext, _action.RouteData, _action.ActionDescriptor);
        var inner = new EntityBinder(trial, _values) { Ignored = Ignored };
        var (value, outcome) = await inner.FillAsync(stored, property, property.Metadata.PropertySetter is not null, name, depth);

        // An optional object is absent while its fields are blank, and emptying them all removes it.
        var isAbsent = !property.Constraints.Required && !outcome.HasFlag(Outcome.Filled)
            && (stored is null || (outcome.HasFlag(Outcome.Emptied) && !outcome.HasFlag(Outcome.Kept)));
        if (!isAbsent)
        {
            _action.ModelState.Merge(trial.ModelState);
            Defaulted.UnionWith(inner.Defaulted);
        }

        Set(owner, property, isAbsent ? null : value, name);
        return outcome;
    }

    private async Task<Outcome> BindRowsAsync(object owner, PropertyPlan property, string name, int depth)
    {
        var collection = property.GetValue(owner);
        var stored = new StoredRows(collection, property.Element.Members);
        var rows = new List<object>();
        foreach (var index in PostedIndices(name))
        {
            if (rows.Count == _maxRows)
            {
                _action.ModelState.TryAddModelError(name, _request.Words.Get("fields.entity.tooManyRows", _maxRows));
                break;
            }

            var (rowName, errors) = (ModelNames.CreateIndexModelName(name, index), _action.ModelState.ErrorCount);
            var match = stored.Take(index, key => Posted(Offer.Join(rowName, key.InputName)));
            var (row, _) = await FillAsync(match, property.Element, canReplace: property.Persistent?.Source is not INavigation, rowName, depth);
            if (_action.ModelState.ErrorCount == errors)
            {
                _validator.Validate(property.Element.Metadata, owner, row, rowName);
            }

            FormState.RecordBound(_action.HttpContext, rowName, row);
            rows.Add(row);
        }

        Set(owner, property, StoredRows.Fill(property, collection, rows), name);
        return Outcome.Posted | Change(stored.Count > 0, rows.Count > 0);
    }

    // Recorded in the model state, so that a form shown again sends the same rows' keys and indices.
    private string? Posted(string name)
    {
        var value = _values.GetValue(name);
        if (value.Length > 0)
        {
            _action.ModelState.SetModelValue(name, value);
        }

        return value.FirstValue;
    }

    private IEnumerable<string> PostedIndices(string name) => _values.GetValue(Offer.Join(name, "index")) is { Length: > 0 } listed
        ? listed.Distinct()
        : Enumerable.Range(0, int.MaxValue).Select(index => index.ToString(System.Globalization.CultureInfo.InvariantCulture))
            .TakeWhile(index => _values.ContainsPrefix(ModelNames.CreateIndexModelName(name, index)));

    private static Outcome Change(bool hadValue, bool hasValue) => hasValue ? Outcome.Filled : hadValue ? Outcome.Emptied : Outcome.None;

    private void Set(object owner, PropertyPlan property, object? value, string name)
    {
        try
        {
            if (property.Metadata.PropertySetter is { } setter)
            {
                setter(owner, value);
            }
            else if (property.Persistent?.Source is IPropertyBase member && !ReferenceEquals(value, property.GetValue(owner)))
            {
                Members.Set(owner, member, value);
            }
        }
        catch (Exception refusal) when (Refusals.Covers(refusal))
        {
            // A rule that the value breaks says more than the exception may. An object whose own fields failed needs no more errors.
            if (_action.ModelState.GetFieldValidationState(name) != ModelValidationState.Invalid && _validator.Validate(property, owner, value, name))
            {
                _refusals.Report(name, refusal);
            }
        }
    }
}
