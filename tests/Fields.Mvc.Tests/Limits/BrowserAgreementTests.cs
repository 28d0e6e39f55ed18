using System.ComponentModel.DataAnnotations;

namespace Fields.Mvc.Tests.Limits;

/// <summary>Chromium says which values a control's attributes allow, and the server must say the same.</summary>
public class BrowserAgreementTests(FieldsSite site)
{
    private const string View = "/Limits/Controls.cshtml";

    [Theory]
    [InlineData("Copies", "a@x.org", "a@x.org,b@x.org", "a@x.com,b@x.org", "a@x.org,b.org", "a@x.org,,b@x.org")]
    [InlineData("Shift", "22:00", "23:59", "00:00", "06:00", "06:01", "12:00", "21:59")]
    [InlineData("Slot", "08:10", "08:25", "08:30", "23:55")]
    [InlineData("Week", "2026-01-12", "2025-12-29", "2026-01-13")]
    [InlineData("Term", "2026-01-02", "2026-01-09", "2026-01-10")]
    [InlineData("Departs", "2026-01-06T00:15", "2025-12-31T23:45", "2026-01-05T10:00")]
    [InlineData("Digits", "042", "٤٢", "4 2")]
    [InlineData("Words", "a b", "山田\u3000太郎", "a\u00A0b", "a\u00A0b c", "ab")]
    [InlineData("Initials", "ab", "😀😀", "𠮷田", "😀", "abc")]
    public async Task The_server_refuses_just_what_the_browser_does(string name, params string[] values)
    {
        await using var tab = await Tab.OpenAsync(site, new(new Controls(), View));
        List<(string Value, bool IsValid)> browser = [], server = [];
        foreach (var value in values)
        {
            await tab.Named(name).FillAsync(value);
            browser.Add((value, await tab.Named(name).EvaluateAsync<bool>("control => control.validity.valid")));
            var visit = new Visit(new Controls(), View);
            await site.ResubmitAsync(visit, await site.GetAsync(visit), $"{name}={value}");
            server.Add((value, visit.Refused.Length == 0));
        }

        Assert.Equal(2, browser.DistinctBy(verdict => verdict.IsValid).Count());
        Assert.Equal(browser, server);
    }

    [Theory]
    [InlineData("Shift=12:00", "Enter a time from 22:00 to 06:00.")]
    [InlineData("Slot=08:30", "Use steps of 00:15:00.")]
    [InlineData("Week=2026-01-13", "Use steps of 7.")]
    public async Task A_refused_time_is_told_what_is_allowed(string change, string message)
    {
        var visit = new Visit(new Controls(), View);
        await site.ResubmitAsync(visit, await site.GetAsync(visit), change);
        Assert.Equal([$"{change.Split('=')[0]}: {message}"], visit.Refused);
    }

    [Theory]
    [InlineData("Greek", "abc", "αβγ")]
    [InlineData("Consonants", "abc", "bcd")]
    public async Task The_browser_stops_at_a_pattern_that_only_it_can_run(string name, string wrong, string right)
    {
        var visit = new Visit(new Controls(), View);
        await using var tab = await Tab.OpenAsync(site, visit);
        await tab.Named(name).FillAsync(wrong);
        await tab.Page.EvaluateAsync("window.addEventListener('submit', event => window.last = event, { capture: true })");
        await tab.PressAsync("Save");
        Assert.Equal([name, "true"], await tab.Page.EvaluateAsync<string[]>("[document.activeElement.name, String(window.last.defaultPrevented)]"));

        await tab.Named(name).FillAsync(right);
        await tab.SubmitAsync();
        Assert.Empty(visit.Refused);
    }

    public sealed class Controls
    {
        public string? Copies { get; set; }

        public TimeOnly? Shift { get; set; }

        public TimeOnly? Slot { get; set; }

        public DateOnly Week { get; set; } = new(2026, 1, 5);

        [Range(typeof(DateTime), "2026-01-02", "2026-12-31", ParseLimitsInInvariantCulture = true)]
        [DataType(DataType.Date)]
        public DateTime? Term { get; set; }

        public DateTimeOffset Departs { get; set; } = new(2026, 1, 5, 9, 45, 0, TimeSpan.FromMinutes(345));

        public string? Digits { get; set; }

        public string? Words { get; set; }

        public string? Initials { get; set; }

        public string? Greek { get; set; }

        public string? Consonants { get; set; }
    }
}
