using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Text.Json;
using FieldEncoding.Tracking;

namespace FieldEncoding;

/// <summary>The settings that steer the tracker, and the places that have been reached under them.</summary>
internal sealed class PlaceRules
{
    private const int MostPlaces = 8_192;
    private const int MostTransitions = 262_144;

    /// <summary>Among the extra schemes, stands for all that run no code.</summary>
    public const string AnyScheme = "*";

    private readonly bool _allowsAnyScheme;
    private readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> _schemes;
    private readonly FrozenDictionary<string, AttributeKind>.AlternateLookup<ReadOnlySpan<char>> _attributes;
    private readonly ConcurrentDictionary<MarkupState, Place> _places = new();
    private readonly Place _html;
    private int _placeCount;
    private int _transitionCount;

    public PlaceRules(IEnumerable<string> extraSchemes, IEnumerable<string> urlAttributes, IEnumerable<string> scriptAttributes, JsonSerializerOptions json)
    {
        string[] schemes = ["http", "https", "mailto", "tel", "sms", "ftp", .. extraSchemes.Select(scheme => AsTracked(scheme.Trim().TrimEnd(':')))];
        _schemes = schemes.ToFrozenSet().GetAlternateLookup<ReadOnlySpan<char>>();
        _allowsAnyScheme = schemes.Contains(AnyScheme);
        _attributes = scriptAttributes.Select(name => KeyValuePair.Create(AsTracked(name), AttributeKind.Binding))
            .Concat(urlAttributes.Select(name => KeyValuePair.Create(AsTracked(name), AttributeKind.Link)))
            .DistinctBy(entry => entry.Key)
            .ToFrozenDictionary()
            .GetAlternateLookup<ReadOnlySpan<char>>();
        Json = json;
        _html = Share(default);
    }

    public static PlaceRules Default { get; } = new([], [], [], JsonSerializerOptions.Web);

    public JsonSerializerOptions Json { get; }

    public int SharedPlaceCount => _places.Count;

    /// <summary>Where a document of this type starts. An unknown type that is not text starts as HTML.</summary>
    public Place Start(string? contentType)
    {
        if (contentType is null or "text/html" or "text/html; charset=utf-8")
        {
            return _html;
        }

        return contentType.Split(';')[0].Trim().ToLowerInvariant() switch
        {
            "text/plain" => Whole(Language.Text),
            "text/css" => Whole(Language.Style),
            "text/csv" or "application/csv" or "text/tab-separated-values" => Whole(Language.Csv),
            "image/svg+xml" or "application/xhtml+xml" => Share(new() { Dialect = Dialect.ActiveXml }),
            var type when EndsWith(type, "/xml") || EndsWith(type, "+xml") => Share(new() { Dialect = Dialect.Xml }),
            var type when Elements.ScriptLanguage(type) == Language.Metadata => Whole(Language.Metadata),
            var type when EndsWith(type, "/json") || EndsWith(type, "+json") => Whole(Language.Json),
            var type when EndsWith(type, "javascript") || EndsWith(type, "ecmascript") => Whole(Language.Script),
            var type when type.StartsWith("text/", StringComparison.Ordinal) && Elements.ScriptLanguage(type) != Language.Html => Whole(Language.Lines),
            _ => _html,
        };

        Place Whole(Language language) => Share(new() { Mode = MarkupMode.None, Content = ContentState.Of(language) });

        static bool EndsWith(string type, string end) => type.EndsWith(end, StringComparison.Ordinal);
    }

    public bool AllowsScheme(ReadOnlySpan<char> scheme) => _schemes.Contains(scheme) || (_allowsAnyScheme && !CanHoldCode(scheme));

    public AttributeKind KindOfAttribute(ReadOnlySpan<char> name) => _attributes.TryGetValue(name, out var kind) ? kind : AttributeKind.Text;

    /// <summary>The one instance for a state, while there is room. The state must hold no text that came from data.</summary>
    public Place Share(in MarkupState state)
    {
        if (_places.TryGetValue(state, out var place))
        {
            return place;
        }

        return TakeRoom(ref _placeCount, MostPlaces) is > 0 and var number ? _places.GetOrAdd(state, new Place(state, this, number)) : new(state, this);
    }

    /// <summary>The place for a state that escaped values have had a part in. They lead to few states, unless they begin a name.</summary>
    public Place Find(in MarkupState state) => state.HoldsText ? new(state, this) : Share(state);

    /// <summary>The place for a state that data may have chosen: shared only if it is already.</summary>
    public Place Peek(in MarkupState state) => _places.TryGetValue(state, out var place) ? place : new(state, this);

    public bool TakeRoomForTransition() => TakeRoom(ref _transitionCount, MostTransitions) > 0;

    // The first are code. The others carry a document, or wrap a URL of another scheme.
    private static bool CanHoldCode(ReadOnlySpan<char> scheme) =>
        scheme is "javascript" or "vbscript" or "livescript" or "mocha"
            or "data" or "blob" or "filesystem" or "jar" or "mhtml" or "view-source" or "feed" or "about";

    /// <returns>The new count, or 0 if there is no room.</returns>
    private static int TakeRoom(ref int count, int limit) => count < limit && Interlocked.Increment(ref count) is var taken && taken <= limit ? taken : 0;

    private static string AsTracked(string name)
    {
        var token = default(Token);
        foreach (var c in name.AsSpan().Trim())
        {
            token.AppendLower(c);
        }

        return token.ToString();
    }
}
