using System.ComponentModel.DataAnnotations;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fields.EntityFrameworkCore.Tests;

/// <summary>A back office with the <see cref="Office"/>'s roles, tenants and marks, and with every job that a description can turn on.</summary>
public static class Clinic
{
    /// <summary>The one file that a viewer of the tenant "ours" may fetch.</summary>
    public const string Photo = "Ann's photo";

    /// <inheritdoc cref="Office.StartAsync"/>
    public static async Task<ModelSite<ClinicDb>> StartAsync(Provider provider, string secret)
    {
        string Secret(int row) => $"{Office.Mark}{(secret == "a" ? row : 9 - row)}{secret}";
        var setup = new SiteSetup { IsGuarded = true, Services = services => services.AddSingleton<TimeProvider>(new StoppedClock()) };
        var site = await ModelSite.StartAsync<ClinicDb>(provider, setup);
        var (north, foreign) = (new Ward { TenantId = "ours", Name = "North" }, new Ward { TenantId = "theirs", Name = Secret(1) });
        Patient Patient(int row, string tenant, string name, Ward ward, string photo) => new()
        {
            TenantId = tenant,
            Name = name,
            Ward = ward,
            Diagnosis = Secret(row),
            Fee = secret == "a" ? 770_000 + row : 880_009 - row,
            Photo = Encoding.UTF8.GetBytes(photo),
            Scan = Encoding.UTF8.GetBytes(Secret(row)),
            Doses = { new() { Drug = "Aspirin", Batch = Secret(row) } },
            Incidents = { new() { Text = Secret(row), Report = Encoding.UTF8.GetBytes(Secret(row)) } },
        };
        object[] rows =
            [north, foreign, Patient(1, "ours", "Ann", north, Photo), Patient(2, "ours", "Bob", foreign, "Bob's"), Patient(3, "theirs", Secret(3), north, Secret(3))];
        foreach (var row in rows)
        {
            await site.QueryAsync(db =>
            {
                db.Attach(row);
                return db.SaveChangesAsync();
            });
        }

        // Each tenant's history gets a change to both plain and hidden values.
        foreach (var (tenant, id) in new[] { ("ours", 1), ("theirs", 3) })
        {
            (await (await site.As("admin", tenant).OpenFormAsync($"/Patient/Assess/{id}")).SubmitAsync()).ExpectSaved();
        }

        return site;
    }

    public class Ward : Office.ITenanted
    {
        public int Id { get; set; }

        public string TenantId { get; set; } = "";

        public string Name { get; set; } = "";

        public List<Patient> Patients { get; } = [];
    }

    public class Patient : Office.ITenanted
    {
        public int Id { get; set; }

        public string TenantId { get; set; } = "";

        public string Name { get; set; } = "";

        public string? Diagnosis { get; set; }

        public int Fee { get; set; }

        public string? Note { get; set; }

        public int Flags { get; set; }

        public int Visits { get; set; }

        public byte[]? Photo { get; set; }

        public byte[]? Scan { get; set; }

        public int WardId { get; set; }

        public Ward Ward { get; set; } = null!;

        public List<Dose> Doses { get; } = [];

        public List<Incident> Incidents { get; } = [];

        public string Summary => $"{Name}: {Diagnosis}";
    }

    public class Dose
    {
        public int Id { get; set; }

        public int PatientId { get; set; }

        public string Drug { get; set; } = "";

        public string? Batch { get; set; }
    }

    public class Incident
    {
        public int Id { get; set; }

        public string Text { get; set; } = "";

        public byte[]? Report { get; set; }

        public int PatientId { get; set; }

        public Patient Patient { get; set; } = null!;
    }

    public class Annotation
    {
        [Required]
        public string Note { get; set; } = "";
    }

    public class ClinicDb(DbContextOptions<ClinicDb> options) : DbContext(options)
    {
        public DbSet<Ward> Wards => Set<Ward>();

        public DbSet<Patient> Patients => Set<Patient>();

        public DbSet<Dose> Doses => Set<Dose>();

        public DbSet<Incident> Incidents => Set<Incident>();

        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.AddScaffoldHistory();
    }

    public class PatientDescription : IScaffoldDescription<Patient>
    {
        public void Describe(ScaffoldBuilder<Patient> scaffold) => scaffold
            .Columns(p => p.Name, p => p.Ward, p => p.Diagnosis, p => p.Fee, p => p.Incidents)
            .Require(ScaffoldOperation.Read, "Staff")
            .Require(ScaffoldOperation.Create | ScaffoldOperation.Edit, "Editor")
            .Require(ScaffoldOperation.Delete, "Admin")
            .Hide(p => p.Diagnosis, unless: "Admin")
            .Hide(p => p.Fee, unless: "Admin")
            .Hide(p => p.Scan, unless: "Admin")
            .Filters(p => p.Ward, p => p.Ward.Name, p => p.Diagnosis, p => p.Fee, p => p.Incidents)
            .Filter("Costly", p => p.Fee > 800_000)
            .Filter("Troubled", p => p.Incidents.Any(incident => incident.Text.Contains("91a")))
            .Action("Flag", p => p.Flags++, new() { Policy = "Staff", AllOrNothing = false })
            .Action("Visit", p => p.Visits++)
            .Action<Annotation>("Annotate", (p, annotation) => p.Note = annotation.Note)
            .Action("Assess", Assess, new() { Policy = "Admin" })
            .BulkDelete()
            .Export(p => p.Name, p => p.Ward, p => p.Ward.Name, p => p.Diagnosis, p => p.Fee, p => p.Summary, p => p.Incidents)
            .Inline(p => p.Doses)
            .History();

        private static void Assess(Patient patient)
        {
            (patient.Note, patient.Diagnosis, patient.Fee) = ("assessed", patient.Diagnosis + "x", patient.Fee + 1);
            (patient.Doses[0].Drug, patient.Doses[0].Batch) = ("Insulin", patient.Doses[0].Batch + "x");
        }
    }

    public class DoseDescription : IScaffoldDescription<Dose>
    {
        public void Describe(ScaffoldBuilder<Dose> scaffold) => scaffold.Hide(dose => dose.Batch, unless: "Admin");
    }

    public class WardDescription : IScaffoldDescription<Ward>
    {
        public void Describe(ScaffoldBuilder<Ward> scaffold) => scaffold
            .Require(ScaffoldOperation.Read, "Staff").Require(ScaffoldOperation.Write, "Admin").Require(ScaffoldOperation.Export, "Editor")
            .Export(ward => ward.Name, ward => ward.Patients).History(policy: "Editor");
    }

    public class IncidentDescription : IScaffoldDescription<Incident>
    {
        public void Describe(ScaffoldBuilder<Incident> scaffold) => scaffold.Require(ScaffoldOperation.All, "Admin").BulkDelete().Export().History();
    }

    public class HomeController : ScaffoldHomeController;

    public class PatientController : ScaffoldController<Patient>;

    public class WardController : ScaffoldController<Ward>;

    public class IncidentController : ScaffoldController<Incident>;

    private sealed class StoppedClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);
    }
}
