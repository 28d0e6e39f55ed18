using Shop.Accounts;
using Shop.Languages;
using Shop.Sales;
using Shop.Storage;

var builder = WebApplication.CreateBuilder(args);

builder.AddShopDb();
builder.Services.AddAccounts();
builder.Services.AddLocalization(options => options.ResourcesPath = "Languages");
builder.Services.AddControllersWithViews()
    .AddDataAnnotationsLocalization(options => options.DataAnnotationLocalizerProvider = (_, resources) => resources.Create("Fields", "Shop"));
builder.Services.AddFields().AddEntityFrameworkCore<ShopDb>().AddDisplay<StatusBadge>(typeof(Status));

// Lets `dotnet run` serve the libraries' stylesheets and scripts outside Development too.
builder.WebHost.UseStaticWebAssets();

var app = builder.Build();

await app.CreateShopDbAsync();
app.Use((http, next) =>
{
    http.Response.Headers.ContentSecurityPolicy = "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    return next(http);
});
app.UseStatusCodePagesWithReExecute("/Status/Show/{0}", createScopeForStatusCodePages: true);
app.UseFieldEncoding();
app.UseStaticFiles();
app.UseRequestLocalization(LanguageController.Cultures);
app.UseRouting();
app.UseAuthentication();
app.UseAuthorization();
app.MapDefaultControllerRoute();

app.Run();
