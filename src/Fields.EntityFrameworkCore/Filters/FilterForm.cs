namespace Fields.EntityFrameworkCore;

/// <summary>One filter's share of the query string: what it was given, what it made of that, and the controls that change it.</summary>
internal sealed class FilterForm(EntityRequest request, string name, string label)
{
    private const int MaxValues = 100;

    private static readonly string[] ListsOwn = ["q", "page", "sort", "order", "id"];

    private readonly List<string> _terms = [];

    public string Label => label;

    public Phrases Words => request.Words;

    public bool IsSwitch { get; init; }

    public List<ScaffoldFilterInput> Inputs { get; } = [];

    public List<string> Mistakes { get; } = [];

    public List<string> Parameters { get; } = [];

    public string? Summary => _terms.Count + Mistakes.Count == 0 ? null : _terms is [""] or [] ? label : $"{label}: {string.Join(", ", _terms)}";

    /// <summary>A property called Order or Page must not take the list's own parameter.</summary>
    public static string ParameterOf(string name) => ListsOwn.Contains(name, StringComparer.OrdinalIgnoreCase) ? name + ".is" : name;

    public string NameOf(string suffix) => suffix.Length == 0 ? ParameterOf(name) : $"{name}.{suffix}";

    public List<string> Read(string suffix = "") => ReadParameter(NameOf(suffix));

    /// <summary>The values that are not blank, which is how a form sends a control that was left alone.</summary>
    public List<string> ReadParameter(string parameter)
    {
        List<string> values = [.. request.Http.Request.Query[parameter].OfType<string>().Where(value => !string.IsNullOrWhiteSpace(value)).Distinct()];
        Parameters.Add(parameter);
        values.Skip(MaxValues).Take(1).ToList().ForEach(Refuse);
        return [.. values.Take(MaxValues)];
    }

    /// <summary>For a control that holds one value.</summary>
    public string? ReadOne(string suffix = "")
    {
        var values = Read(suffix);
        values.Skip(1).Take(1).ToList().ForEach(Refuse);
        return values.FirstOrDefault();
    }

    /// <summary>Offers checkboxes.</summary>
    /// <returns>The positions of those that are ticked.</returns>
    public List<int> Choose(string suffix, IReadOnlyList<(string Value, string Text)> choices, bool isOffered = true)
    {
        var ticked = new SortedSet<int>();
        foreach (var value in Read(suffix))
        {
            var alike = choices.Index().Where(choice => choice.Item.Value.Equals(value, StringComparison.OrdinalIgnoreCase)).ToList();
            if (alike.Count == 0)
            {
                Refuse(value);
                continue;
            }

            ticked.Add(alike.OrderBy(choice => choice.Item.Value != value).First().Index);
        }

        foreach (var (position, (value, text)) in choices.Index())
        {
            Inputs.AddRange(isOffered ? [new("checkbox", NameOf(suffix), value, text, ticked.Contains(position))] : []);
            _terms.AddRange(ticked.Contains(position) ? [text] : []);
        }

        return [.. ticked];
    }

    /// <summary>Refuses a parameter that has this filter's name and an ending that no filter knows: <c>?Total.form=5</c>.</summary>
    public void RefuseStrays(IReadOnlySet<string> known)
    {
        foreach (var (parameter, values) in request.Http.Request.Query)
        {
            if (parameter.StartsWith(name + ".", StringComparison.OrdinalIgnoreCase) && !known.Contains(parameter) && !string.IsNullOrWhiteSpace(values))
            {
                Parameters.Add(parameter);
                Refuse($"{parameter}={values}");
            }
        }
    }

    public void Say(string term) => _terms.Add(term);

    public void Refuse(string value) => Mistakes.Add(Words.Get("fields.filter.senseless", label, StorableText.Shorten(value, 60)));
}
