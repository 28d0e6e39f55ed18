using System.Reflection;
using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.Extensions.DependencyInjection;

namespace FieldEncoding.AspNetCore.Tests;

/// <summary>Code that renders no view behaves as it does without the package.</summary>
public sealed class NoViewTests
{
    private static readonly MethodInfo[] Members =
        [.. typeof(TextWriter).GetMethods().Where(method => method.Name is "WriteAsync" or "WriteLineAsync").OrderBy(method => method.ToString())];

    [Fact]
    public async Task A_formatter_can_use_every_asynchronous_member_of_its_writer()
    {
        await using var stock = await Site.StartStockAsync(AddFormatter);
        await using var ours = await Site.StartAsync(AddFormatter);
        Assert.InRange(Members.Length, 10, 30);
        for (var member = 0; member < Members.Length; member++)
        {
            Assert.Equal((Members[member], await AnswerAsync(stock, member)), (Members[member], await AnswerAsync(ours, member)));
        }

        static async Task<string> AnswerAsync(TestSite site, int member)
        {
            using var response = await site.Client.GetAsync($"/no-view/lines/{member}");
            return $"{response.StatusCode} {response.Content.Headers} {await response.Content.ReadAsStringAsync()}";
        }
    }

    [Fact]
    public async Task An_injected_encoder_is_the_framework_s()
    {
        await using var site = await Site.StartAsync();
        Assert.Equal(HtmlEncoder.Default.Encode("é+😀"), await site.GetAsync("/no-view/encode?text=" + Uri.EscapeDataString("é+😀")));
    }

    private static void AddFormatter(WebApplicationBuilder builder) =>
        builder.Services.Configure<MvcOptions>(options => options.OutputFormatters.Insert(0, new LinesFormatter()));

    private sealed class LinesFormatter : TextOutputFormatter
    {
        public LinesFormatter()
        {
            SupportedMediaTypes.Add("text/csv");
            SupportedEncodings.Add(Encoding.UTF8);
        }

        public override async Task WriteResponseBodyAsync(OutputFormatterWriteContext context, Encoding selectedEncoding)
        {
            var member = Members[(int)context.Object!];
            await using var writer = context.WriterFactory(context.HttpContext.Response.Body, selectedEncoding);
            writer.NewLine = "\r\n";
            for (var i = 0; i < 20_000; i++)
            {
                await (Task)member.Invoke(writer, [.. member.GetParameters().Select(Argument)])!;
            }
        }

        protected override bool CanWriteType(Type? type) => type == typeof(int);

        private static object Argument(ParameterInfo parameter) => new object[] { 'é', "<é", "<é".ToCharArray(), "<é".AsMemory(), new StringBuilder("<é"), 1, CancellationToken.None }
            .First(parameter.ParameterType.IsInstanceOfType);
    }
}

[Route("no-view")]
public sealed class NoViewController : ControllerBase
{
    [HttpGet("lines/{member}")]
    public int Lines(int member) => member;

    [HttpGet("encode")]
    public ContentResult Encode(string text, [FromServices] HtmlEncoder encoder) => Content(encoder.Encode(text), "text/html");
}
