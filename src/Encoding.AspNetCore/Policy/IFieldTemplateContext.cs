namespace FieldEncoding.AspNetCore;

/// <summary>Marks the <c>ViewContext</c> of a field template, in which an app-wide <c>none</c> or <c>raw</c> counts as <c>auto</c>.</summary>
internal interface IFieldTemplateContext;
