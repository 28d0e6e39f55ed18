using System.ComponentModel.DataAnnotations;

namespace Shop.Accounts;

public class Credentials
{
    // PostgreSQL refuses to compare a text that holds U+0000.
    [Display(Name = "User name"), StringLength(256), RegularExpression(@"[^\x00]*")]
    public string Name { get; set; } = "";

    [DataType(DataType.Password)]
    public string Password { get; set; } = "";
}
