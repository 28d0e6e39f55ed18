using System.Text.RegularExpressions;

namespace Docs.Tests;

public sealed class ManualTests
{
    public static TheoryData<string> Pages => [.. Manual.Pages];

    public static TheoryData<string> Settings => [.. Manual.Pages.SelectMany(Manual.Settings).Distinct()];

    [Theory]
    [MemberData(nameof(Settings))]
    public async Task An_app_starts_with_each_example_of_settings(string settings)
    {
        await using var site = await ExampleSite.StartWithAsync(settings);
        Assert.Equal("<h1>Open</h1>", await site.GetAsync("/banner"));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_link_leads_to_a_file_and_a_heading(string page) => Assert.All(
        Regex.Matches(Regex.Replace(Manual.Read(page), "```.*?```|`[^`\n]*`", "", RegexOptions.Singleline), @"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)"),
        link =>
        {
            var target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
            Assert.True(Path.Exists(Path.Combine(Manual.Root, target)), target);
            if (link.Groups[2].Success)
            {
                var headings = Regex.Matches(Manual.Read(target), "^#+ (.*)", RegexOptions.Multiline);
                Assert.Contains(link.Groups[2].Value, headings.Select(heading => Regex.Replace(heading.Groups[1].Value, @"[^\w -]", "").Replace(' ', '-').ToLowerInvariant()));
            }
        });

    [Fact]
    public void The_README_lists_every_page() => Assert.All(
        Manual.Pages.Where(page => page != "README.md"), page => Assert.Contains($"]({page.Replace('\\', '/')})", Manual.Read("README.md")));
}
