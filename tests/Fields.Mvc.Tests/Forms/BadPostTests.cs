namespace Fields.Mvc.Tests.Forms;

public class BadPostTests(FieldsSite site)
{
    [Fact]
    public async Task No_mixture_of_notes_and_values_fails_the_request()
    {
        string[] names =
        [
            "", "Text", "Notes", "Price", "Moment", "Zoned", "Time", "TimePart", "Days", "MaybeDays", "Radios", "Zone", "Bytes", "Contact", "Contact.Age",
            "Lines", "Lines.Index", "Lines[0].Price", "Tags", "Tags.Index", "Rates.Index", "Rates[0].Key", "Rates[0].Value", "Stays.Index", "Stays[0].Key",
        ];
        string[] kinds = ["text", "time", "otherwise", "optional", "file", "other"];
        string[] texts = ["", "0", "1", "-1", "abc", "1e999", "99999999999", "AA==", "12:30", "0001-01-01T00:00", "9999-12-31T23:59+14:00", "12:30,T,+99", ",,", "]", "\r"];
        var random = new Random(1);
        string Any(string[] choices) => choices[random.Next(choices.Length)];

        for (var i = 0; i < 100; i++)
        {
            var visit = new Visit(new Everything()) { Culture = i % 2 == 0 ? "de-DE" : "ar-SA", Except = "culture, currency" };
            List<string> pairs = ["Rates.Index=0", "Stays.Index=0", .. Enumerable.Range(0, 24).Select(n => n % 3 == 0 ? $"__Fields={Any(kinds)}|{Any(texts)}|{Any(names)}" : $"{Any(names)}={Any(texts)}")];
            using var response = await site.SendAsync(visit, pairs);
            Assert.True(response.IsSuccessStatusCode, $"{visit.Failure?.Message} {string.Join('&', pairs)} {visit.Failure}");
        }
    }

    [Fact]
    public async Task A_note_cannot_set_what_a_plain_post_could_not()
    {
        var visit = new Visit(new Constraints.Annotated());
        await site.PostAsync(visit, "__Fields=otherwise|x|Unbound", "__Fields=otherwise|x|Fixed", "__Fields=otherwise|x|Optional");

        var bound = (Constraints.Annotated)visit.Bound!;
        Assert.Equal((null, null, "x"), (bound.Unbound, bound.Fixed, bound.Optional));
    }
}
