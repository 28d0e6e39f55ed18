using FieldEncoding.AspNetCore;
using Library.Storage;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;

namespace Library.Areas.Admin;

[Area("Admin")]
public class ExportController(LibraryDb db) : Controller
{
    // The attribute beats the area's setting, so each @value in the view is one CSV cell.
    [EncodeAs("csv")]
    public IActionResult Books()
    {
        Response.Headers.ContentDisposition = "attachment; filename=books.csv";
        var books = db.Books.AsNoTracking().Include(book => book.Author).Include(book => book.Tags).OrderBy(book => book.Title);
        var view = PartialView(books.AsAsyncEnumerable());
        view.ContentType = "text/csv; charset=utf-8";
        return view;
    }
}
