using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NormCloud.Core.Validation;

namespace NormCloud.Cli.Hosting.Local;

/// <summary>What the command line decides. The service's other settings come from the environment.</summary>
internal sealed record LocalHostSettings(string ConnectionString, IPEndPoint Endpoint)
{
    public bool RequireKeys { get; init; }

    public bool KeysRequired => RequireKeys || !IPAddress.IsLoopback(Endpoint.Address);

    /// <summary>The storage is this process's own Azurite, which pauses while it saves and so is given longer to answer.</summary>
    public bool OwnsStorage { get; init; }

    /// <summary>Overrides the limits of the environment.</summary>
    public JobLimits? Limits { get; init; }

    /// <summary>Null logs nothing.</summary>
    public Action<ILoggingBuilder>? Logging { get; init; }

    /// <summary>False leaves out the queue listener and the sweep's timer, so that a test can take each step itself.</summary>
    public bool RunsJobs { get; init; } = true;

    /// <summary>Runs last, so that a test can replace a part.</summary>
    public Action<IServiceCollection>? Services { get; init; }
}
