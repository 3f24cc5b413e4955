using System.Collections.Concurrent;
using System.Threading.Channels;
using Grpc.Core;
using NormCloud.Functions.Tests.Protocol;

namespace NormCloud.Functions.Tests.Hosting;

/// <summary>The Functions host's end of the gRPC stream that the app opens when it starts.</summary>
internal sealed class WorkerChannel : FunctionRpc.FunctionRpcBase
{
    private readonly Channel<Envelope> outgoing = Channel.CreateUnbounded<Envelope>();
    private readonly Channel<Envelope> replies = Channel.CreateUnbounded<Envelope>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<Ending>> invocations = new();

    public ConcurrentQueue<string> Logs { get; } = new();

    public override async Task EventStream(IAsyncStreamReader<Envelope> requestStream, IServerStreamWriter<Envelope> responseStream, ServerCallContext context)
    {
        await await Task.WhenAny(ReadAsync(requestStream, context.CancellationToken), WriteAsync(responseStream, context.CancellationToken));
    }

    public async Task<Envelope> ReceiveAsync() => await replies.Reader.ReadAsync(TestContext.Current.CancellationToken);

    public void Tell(Envelope message) => outgoing.Writer.TryWrite(message);

    /// <summary>For the steps of starting up, which come one at a time.</summary>
    public Task<Envelope> AskAsync(Envelope question)
    {
        Tell(question);
        return ReceiveAsync();
    }

    public Task<Ending> InvokeAsync(Invoke invocation)
    {
        var ended = invocations[invocation.Id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Tell(new() { Invoke = invocation });
        return ended.Task;
    }

    /// <summary>Fails whatever waits for the app.</summary>
    public void Break(Exception cause)
    {
        replies.Writer.TryComplete(cause);
        foreach (var invocation in invocations.Values)
        {
            invocation.TrySetException(cause);
        }
    }

    private async Task ReadAsync(IAsyncStreamReader<Envelope> stream, CancellationToken cancellation)
    {
        await foreach (var envelope in stream.ReadAllAsync(cancellation))
        {
            if (envelope.Log is { } line)
            {
                Logs.Enqueue(line.Message);
            }
            else if (envelope.Invoked is { } invoked && invocations.TryRemove(invoked.Id, out var ended))
            {
                ended.TrySetResult(invoked.Ending);
            }
            else
            {
                replies.Writer.TryWrite(envelope);
            }
        }
    }

    private async Task WriteAsync(IServerStreamWriter<Envelope> stream, CancellationToken cancellation)
    {
        await foreach (var envelope in outgoing.Reader.ReadAllAsync(cancellation))
        {
            await stream.WriteAsync(envelope, cancellation);
        }
    }
}
