using FieldEncoding.Audit.Findings;
using FieldEncoding.Audit.Reports;
using Microsoft.Extensions.Options;

namespace FieldEncoding.Audit;

/// <summary>Audits one project, and writes the warnings, the reports and, if asked to, the baseline.</summary>
internal static class AuditCommand
{
    /// <returns>The exit code, which is 1 if it has written an error.</returns>
    public static int Run(Request request, TextWriter output)
    {
        var log = new BuildLog(request, output);
        try
        {
            var audit = ProjectAudit.Run(request);
            var baseline = new Baseline(request.FullPath(request.One("baseline")!));
            if (request.IsOn("updateBaseline"))
            {
                baseline.Save(audit.Findings);
            }

            var stale = baseline.Accept(audit.Findings);
            var folder = Directory.CreateDirectory(request.FullPath(request.One("output")!)).FullName;
            var report = Path.Combine(folder, audit.Project.Name + ".html");
            HtmlReport.Write(audit, report);
            SarifReport.Write(audit, Path.ChangeExtension(report, ".sarif"));
            log.Write(audit, stale, report);
        }
        catch (OptionsValidationException exception)
        {
            log.Fail(string.Join(' ', exception.Failures));
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or InvalidDataException or System.Xml.XmlException)
        {
            log.Fail(exception.InnerException is null ? exception.Message : $"{exception.Message} {exception.GetBaseException().Message}");
        }

        return log.HasErrors ? 1 : 0;
    }
}
