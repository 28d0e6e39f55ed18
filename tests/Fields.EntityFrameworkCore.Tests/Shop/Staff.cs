using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace Fields.EntityFrameworkCore.Tests;

public enum Grade
{
    Junior,
    Senior,
}

/// <summary>A hierarchy, a link to itself, a query filter, a JSON column, and values that the database makes.</summary>
public class Employee : TeamRow
{
    public string Name { get; set; } = "";

    public Grade Grade { get; set; }

    [AllowedValues("Days", "Nights")]
    public string Shift { get; set; } = "Days";

    public virtual Employee? Boss { get; set; }

    public virtual List<Employee> Reports { get; } = [];

    public virtual Desk? Desk { get; set; }

    public Preferences Preferences { get; set; } = new();

    public string? Badge { get; set; }

    [ScaffoldColumn(false)]
    public bool HasLeft { get; set; }
}

[DisplayName("Agency worker")]
public class Contractor : Employee
{
    public string Agency { get; set; } = "";
}

public class Preferences
{
    public string? Drink { get; set; }
}

/// <summary>The dependent end of a one-to-one association that is not owned.</summary>
public class Desk : TeamRow
{
    public string Name { get; set; } = "";

    public int? EmployeeId { get; set; }

    public virtual Employee? Employee { get; set; }
}

public static class Staff
{
    public static void Map(ModelBuilder model, bool isPostgres) => model.Entity<Employee>(employee =>
    {
        employee.HasQueryFilter(each => !each.HasLeft);
        employee.HasOne(each => each.Boss).WithMany(each => each.Reports);
        employee.HasOne(each => each.Desk).WithOne(desk => desk.Employee).HasForeignKey<Desk>(desk => desk.EmployeeId);
        employee.OwnsOne(each => each.Preferences).ToJson();
        employee.Property(each => each.Grade).HasConversion<string>();
        employee.Property(each => each.Badge).HasComputedColumnSql("upper(\"Name\")", stored: true);
        model.Entity<Contractor>();
        if (isPostgres)
        {
            // Npgsql maps this to the system column xmin.
            employee.Property<uint>("RowVersion").IsRowVersion();
        }
    });
}
