using System.Linq.Expressions;

namespace Fields.EntityFrameworkCore;

/// <summary>A filter that a description asks for: by the property at a path, or by a named condition on the row and the request.</summary>
internal sealed record FilterPlan(string Path, GivenName? Name = null, LambdaExpression? Condition = null);

/// <summary>The condition that a filter puts on an expression's row or owned object.</summary>
internal delegate Expression RowTest(Expression owner);
