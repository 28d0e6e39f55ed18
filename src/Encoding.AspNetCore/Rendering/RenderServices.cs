namespace FieldEncoding.AspNetCore;

/// <summary>The singletons that rendering needs, gathered so that a request resolves none of them.</summary>
internal sealed record RenderServices(EncodingSettingsMonitor Settings, Encoders Encoders, FindingLog Findings);
