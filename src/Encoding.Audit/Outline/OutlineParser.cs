using System.Xml;
using System.Xml.Linq;
using FieldEncoding.Audit.Policies;
using FieldEncoding.Values;

namespace FieldEncoding.Audit.Outline;

/// <summary>Reads the file that Encoding.Outline writes inside the compiler. The two ship together, so it has no versions.</summary>
internal static class OutlineParser
{
    public static Project Read(string file)
    {
        using var reader = XmlReader.Create(file, new() { CheckCharacters = false });
        var root = XElement.Load(reader, LoadOptions.PreserveWhitespace);
        return new()
        {
            Name = root.Text("name")!,
            IsLibrary = root.Flag("library"),
            Policy = PolicyOf(root, "the assembly"),
            Views = [.. root.Elements("view").Select(ViewOf)],
            RawCalls = root.Elements("raw").DistinctBy(SiteOf).ToDictionary(
                raw => SiteOf(raw)!, raw => new RawCall(raw.Text("edit")!, raw.Text("value"), raw.Flag("dynamic"), raw.Text("member"))),
            HelperAttributes = [.. root.Elements("attribute").Select(HelperAttributeOf)],
            EncodedMembers = root.Elements("encoded").ToLookup(item => item.Text("member")!, item => ValueOf(item.Element("value")!)),
            Renderers = [.. root.Elements("renders").Select(RendererOf).Distinct()],
            TagNames = root.Elements("rename").ToLookup(item => item.Text("helper")!, item => item.Text("tag")!),
            BodyReaders = [.. root.Elements("readsBody").Select(item => item.Text("helper")!)],
            Configured = [.. root.Elements("configured").Select(item => SiteOf(item)!)],
            Precompiled =
                [.. root.Elements("precompiled").Select(item => (item.Text("name")!, (int)item.Attribute("views")!, item.Flag("covered")))],
            Unreadable = [.. root.Elements("unreadable").Select(item => (item.Text("file")!, item.Value))],
        };
    }

    private static string? Text(this XElement element, string name) => element.Attribute(name)?.Value;

    private static bool Flag(this XElement element, string name) => element.Text(name) == "true";

    private static Site? SiteOf(XElement owner) => owner.Element("site") is { } site
        ? new(string.Intern(site.Text("file")!), (int)site.Attribute("line")!, (int)site.Attribute("column")!, site.Value)
        : null;

    private static Value ValueOf(XElement value) =>
        new(Enum.Parse<Carrier>(value.Text("carrier")!), value.Text("pattern")!, value.Text("member"), SiteOf(value));

    private static HelperAttributeValue HelperAttributeOf(XElement item) =>
        new(item.Text("name")!, SiteOf(item)!, [.. item.Elements("value").Select(ValueOf)]);

    private static Renderer RendererOf(XElement item) => new(
        item.Text("controller"), item.Text("component"), item.Text("area"), item.Text("view")!, item.Flag("partial"),
        item.Text("contentType"), PolicyOf(item, $"{item.Text("controller")}Controller"));

    private static Policy PolicyOf(XElement owner, string name) => PolicyOf(owner.Elements("policy"), $"[EncodeAs] on {name}");

    private static Policy PolicyOf(IEnumerable<XElement> policies, string rule) => policies
        .Select(item => Policy.Of(rule, item.Text("expression"), item.Text("scriptlet"), (ScriptStrings?)(int?)item.Attribute("setting")))
        .Aggregate(Policy.Empty, (policy, next) => policy.Over(next));

    private static View ViewOf(XElement view)
    {
        var blocks = view.Elements("block").ToList();
        List<Step> includes = [];
        return new()
        {
            Path = view.Text("path")!,
            File = view.Text("file")!,
            IsCovered = view.Flag("covered"),
            IsPage = view.Flag("page"),
            ContentType = view.Elements("policy").Select(policy => policy.Text("contenttype")).FirstOrDefault(type => type is not null),
            Policy = PolicyOf(view, "the view"),
            Handlers = [.. view.Elements("handler").Select(handler => PolicyOf(handler, "the page model")).Distinct()],
            Blocks = [.. blocks.Select(block => StepsOf(block, includes))],
            Sections = blocks.Descendants("section")
                .ToLookup(item => item.Text("name")!, item => (int)item.Attribute("block")!, StringComparer.OrdinalIgnoreCase),
            Layouts = [.. blocks.Descendants("layout").Select(layout => layout.Text("name")).Distinct()],
            AlwaysSetsLayout = blocks.Take(1).Elements("layouts").Any(),
            IsLayout = blocks.Descendants("renderBody").Any(),
            Includes = includes,
        };
    }

    private static Step[] StepsOf(XElement parent, List<Step> includes) =>
        [.. parent.Elements().Select(item => StepOf(item, includes)).OfType<Step>()];

    private static Step? StepOf(XElement item, List<Step> includes)
    {
        Step? step = item.Name.LocalName switch
        {
            "markup" => new Markup(item.Value),
            "write" => new Write(SiteOf(item)!, Inside(item), item.Flag("dynamic"), item.Flag("scriptlet"), (int?)item.Attribute("offset")),
            "value" => ValueOf(item),
            "choice" or "switch" => new Choice([.. item.Elements().Select(Inside)], item.Name == "switch"),
            "loop" => new Loop(Inside(item), item.Flag("once")),
            "try" => new Attempt(Inside(item.Elements().First()), [.. item.Elements().Skip(1).Select(Inside)]),
            "jump" => new Jump(item.Text("to")!),
            "scope" => new Scope(item.Flag("unknown") ? Policy.Unknown : PolicyOf([item], "WithCodec"), Inside(item)),
            "call" => new Invoke((int)item.Attribute("block")!, item.Flag("handedOver")),
            "renderBody" => new RenderBody(),
            "renderSection" => new RenderSection(item.Text("name")),
            "partial" => new PartialView(item.Text("name")),
            "component" => new Component(item.Text("name")),
            "tag" => new Tag(
                item.Text("name")!,
                item.Flag("closed"),
                [.. item.Elements("helper").Select(helper => HelperOf(helper, item.Text("name")!))],
                [.. item.Elements("attribute").Select(AttributeOf)],
                Inside(item.Element("body")!)),
            _ => null,
        };
        includes.AddRange(step is Tag tag ? tag.Includes : step is PartialView or Component ? [step] : []);
        return step;

        Step[] Inside(XElement parent) => StepsOf(parent, includes);

        TagAttribute AttributeOf(XElement value) => new(value.Text("name")!, value.Text("quote")!, value.Flag("bound"), Inside(value));
    }

    private static TagHelper HelperOf(XElement helper, string tag)
    {
        // An attribute that names the tag beats one for all tags.
        var policies = helper.Elements("policy")
            .Where(policy => policy.Text("tags")?.Split(',', StringSplitOptions.TrimEntries)
                .Contains(tag, StringComparer.OrdinalIgnoreCase) ?? true)
            .OrderBy(policy => policy.Text("tags") is null);
        string[] types = [.. helper.Elements("is").Select(type => type.Value)];
        return new(types, PolicyOf(policies, $"[EncodeAs] on the helper of <{tag}>"), helper.Flag("forwards"), helper.Text("component"));
    }
}
