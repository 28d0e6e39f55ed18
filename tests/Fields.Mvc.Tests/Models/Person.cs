using System.ComponentModel.DataAnnotations;

namespace Fields.Mvc.Tests.Models;

public sealed class Address
{
    public string Street { get; set; } = "";

    public string? City { get; set; }
}

public class Person
{
    public int Id { get; set; }

    [StringLength(40), Display(Description = "As on the passport")]
    public string Name { get; set; } = "";

    public DateOnly? DateOfBirth { get; set; }

    [DataType(DataType.Password)]
    public string? Password { get; set; }

    public Address? Address { get; set; }

    public static Person Sample() => new() { Id = 5, Name = "Ada", DateOfBirth = new(1815, 12, 10), Password = "s3cret", Address = new() { Street = "Quay", City = "Cork" } };
}

public sealed class Employee
{
    public Dictionary<string, Address> Address { get; set; } = [];
}

public sealed class Company
{
    public List<Employee> Employees { get; set; } = [];
}

/// <summary>Any one value, as the property <c>Value</c>.</summary>
public sealed class Box<T>(T value)
{
    public T Value { get; set; } = value;
}
