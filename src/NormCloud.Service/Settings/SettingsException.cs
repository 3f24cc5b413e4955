namespace NormCloud.Service;

/// <summary>Something that the operator stated cannot be used. The message says what, and holds no secret.</summary>
public sealed class SettingsException(string message) : Exception(message);
