using Library.Storage;

var builder = WebApplication.CreateBuilder(args);

builder.AddLibraryDb();
builder.Services.AddControllersWithViews();
builder.Services.AddFieldEncoding();
// begin-snippet: ef-setup
builder.Services.AddFields().AddEntityFrameworkCore<LibraryDb>();
// end-snippet
builder.Services.AddBlog<LibraryDb>(writeUrl: "~/Admin/Post/Create");

// Lets `dotnet run` serve the libraries' stylesheets and scripts outside Development too.
builder.WebHost.UseStaticWebAssets();

var app = builder.Build();

app.MigrateLibraryDb();
app.UseStatusCodePagesWithReExecute("/Home/Status/{0}");
app.UseFieldEncoding();
app.UseStaticFiles();
app.UseRouting();
app.MapAreaControllerRoute("admin", "Admin", "Admin/{controller=Overview}/{action=Index}/{id?}");
app.MapDefaultControllerRoute();

app.Run();
