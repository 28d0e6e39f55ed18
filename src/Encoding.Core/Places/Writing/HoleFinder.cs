using FieldEncoding.Tracking;

namespace FieldEncoding.Writing;

/// <summary>Picks the escapers for a state, working from the document inwards.</summary>
internal static class HoleFinder
{
    public static Hole Find(in MarkupState state, PlaceRules rules)
    {
        var hole = new Hole { State = state };
        var scan = new Scan(rules, Author.View);
        hole.Spot = InMarkup(hole, ref scan);
        hole.Layers.Reverse();
        hole.IsGuarded = (hole.IsInString || hole is { Spot: Spot.ScriptRegex or Spot.ScriptComment, State.Content.Script.IsUnsure: true })
            && hole.State.Content.Language != Language.Metadata
            && hole.Layers.TrueForAll(layer => layer.Kind is LayerKind.Cdata or LayerKind.XmlCdata);
        return hole;
    }

    private static Spot InMarkup(Hole hole, ref Scan scan)
    {
        ref var state = ref hole.State;
        var isXml = state.Dialect != Dialect.Html;
        var isCode = state.Content.Language != Language.Text;
        var (inReference, inRawTag, outerLayers) = (state.IsInReference, state.IsInRawTag, hole.Layers.Count);
        state.EndReference(ref scan);
        switch (state.Mode)
        {
            case var _ when state.IsLost:
                return Spot.Unknown;
            case MarkupMode.TagOpen when isCode:
                state.Content.Read("<", ref scan);
                hole.Layers.Add(new(LayerKind.ForeignCode, KeepsApart: true));
                break;
            case MarkupMode.TagOpen or MarkupMode.EndTagOpen:
                return Spot.TagStart;
            case MarkupMode.TagName or MarkupMode.BeforeAttribute or MarkupMode.SelfClosing or MarkupMode.AttributeName or MarkupMode.AfterAttributeName
                when hole.IsInTemplate && state.HasStrayBrace:
                return Spot.TemplateText;
            case MarkupMode.TagName:
                return Spot.TagName;
            case MarkupMode.BeforeAttribute or MarkupMode.SelfClosing or MarkupMode.AttributeName or MarkupMode.AfterAttributeName:
                return Spot.AttributeName;
            case MarkupMode.Declaration or MarkupMode.Comment or MarkupMode.BogusComment:
                hole.KeepsApart |= state.Mode == MarkupMode.Declaration;
                return Spot.Comment;
            case MarkupMode.Text:
                hole.Layers.Add(new(isCode ? LayerKind.ForeignCode : isXml ? LayerKind.Xml : LayerKind.Html, inReference));
                break;
            case MarkupMode.Value when state.Quote != '\0':
                hole.Layers.Add(new(isXml ? LayerKind.OneLine : LayerKind.Html, inReference));
                break;
            case MarkupMode.Value or MarkupMode.BeforeValue:
                hole.Layers.Add(new(state.Mode == MarkupMode.Value ? LayerKind.Unquoted : LayerKind.UnquotedStart, inReference));
                break;
            case MarkupMode.Cdata:
                state.EndBrackets(ref scan);
                hole.Layers.Add(new(isXml ? LayerKind.XmlCdata : LayerKind.Cdata));
                break;
            case MarkupMode.RawText:
                hole.KeepsApart |= inRawTag;
                hole.IsInTemplate |= state.Content.Language == Language.Html;
                if (!isCode)
                {
                    hole.Layers.Add(new(state.DecodesRawText ? LayerKind.Html : LayerKind.OneLine));
                }

                break;
        }

        var spot = InContent(hole, ref scan);

        // Only a reference that is decoded after the raw text has been read keeps the value from its end tag.
        if (inRawTag && spot is Spot.Text or Spot.UrlStart or Spot.UrlPath or Spot.UrlComponent or Spot.Trigger
            && hole.Layers.FindIndex(outerLayers, layer => layer.Kind < LayerKind.Cdata) is >= 0 and var outermost)
        {
            hole.Layers[outermost] = hole.Layers[outermost] with { KeepsApart = true };
        }

        return spot;
    }

    private static Spot InContent(Hole hole, ref Scan scan)
    {
        ref var content = ref hole.State.Content;
        switch (content.Language)
        {
            case Language.Html:
                hole.State = content.Nested!.State;
                scan.Depth++;
                return InMarkup(hole, ref scan);
            case Language.Trigger when content.Script.IsOutsideBrackets:
                return Spot.Trigger;
            case Language.Script or Language.Jsx or Language.Json or Language.Metadata or Language.JsonAttribute or Language.Trigger:
                return InScript(hole);
            case Language.Url:
            case Language.Refresh when content.Url.Part == UrlPart.Script:
                return InUrl(hole);
            case Language.Refresh when content.Refresh is { IsCertain: true, IsAtUrl: true }:
            case Language.Style when content.Style.IsInUrl:
                hole.Layers.Add(new(LayerKind.EnclosedUrl));
                return InUrl(hole);
            case Language.Style:
                return content.Style.Mode == StyleMode.Code ? Spot.StyleValue : content.Style.Mode == StyleMode.Quoted ? Spot.StyleString : Spot.StyleComment;
            case Language.Csv:
                return Spot.Csv;
            case Language.Lines:
                hole.Layers.Add(new(LayerKind.OneLine));
                return Spot.Text;
            case Language.Unknown:
                return Spot.Unknown;
            default:
                return Spot.Text;
        }
    }

    private static Spot InUrl(Hole hole)
    {
        ref var content = ref hole.State.Content;
        switch (content.Url.Part)
        {
            case UrlPart.Script when content.Language != Language.Style:
                hole.Layers.Add(new(LayerKind.ScriptUrl, content.IsInPercentEscape));
                content.EndPercentEscape();
                return InScript(hole);
            case UrlPart.Blocked or UrlPart.Script:
                return Spot.BlockedUrl;
            case UrlPart.ActiveData:
                return Spot.ActiveDataUrl;
            case var _ when content.Url.Kind == UrlKind.Animation:
            case UrlPart.Start or UrlPart.Descriptor:
                return Spot.UrlStart;
            case UrlPart.Component:
                return Spot.UrlComponent;
            default:
                return Spot.UrlPath;
        }
    }

    private static Spot InScript(Hole hole)
    {
        ref var script = ref hole.State.Content.Script;
        hole.AfterMinus = script.AfterMinus;
        script = script.AtValue();
        return script.Mode switch
        {
            ScriptMode.Code => script.WantsName ? Spot.ScriptName : Spot.ScriptValue,
            ScriptMode.SingleQuoted or ScriptMode.DoubleQuoted => Spot.ScriptString,
            ScriptMode.Template => Spot.ScriptTemplate,
            ScriptMode.RegexStart or ScriptMode.Regex or ScriptMode.RegexClass => Spot.ScriptRegex,
            ScriptMode.LineComment or ScriptMode.BlockComment => Spot.ScriptComment,
            ScriptMode.JsxTag or ScriptMode.JsxEndTag => Spot.ScriptName,
            ScriptMode.JsxText or ScriptMode.JsxSingleQuoted or ScriptMode.JsxDoubleQuoted => Spot.JsxText,
            _ => Spot.ScriptUnknown,
        };
    }
}
