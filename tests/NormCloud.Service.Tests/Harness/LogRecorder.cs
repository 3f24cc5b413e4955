using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace NormCloud.Service.Tests.Harness;

internal sealed record LogEntry(string? Event, string Text, string? JobId);

internal sealed class LogRecorder(ConcurrentQueue<LogEntry> entries) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var jobId = (state as IEnumerable<KeyValuePair<string, object?>>)?.FirstOrDefault(field => field.Key == "JobId").Value as string;
        entries.Enqueue(new(eventId.Name, $"{formatter(state, exception)} {exception}", jobId));
    }

    public void Dispose()
    {
    }
}
