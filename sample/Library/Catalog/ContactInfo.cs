using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Library.Catalog;

[Owned]
public class ContactInfo
{
    [Phone, StringLength(32)]
    public string Phone { get; set; } = "";

    [StringLength(500), DataType(DataType.MultilineText)]
    public string MailingAddress { get; set; } = "";
}
