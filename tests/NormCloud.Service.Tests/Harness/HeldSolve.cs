using NormCloud.Core.Model;
using NormCloud.Solver;

namespace NormCloud.Service.Tests.Harness;

/// <summary>Holds the service's next solve until it is released or canceled. Later solves run freely.</summary>
internal sealed class HeldSolve
{
    private readonly TaskCompletionSource entered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="deaf">Ignores cancellation, as a frozen worker does.</param>
    public HeldSolve(TestService service, bool deaf = false) => service.Solver = (problem, progress, cancellation) =>
    {
        service.Solver = Engine.Solve;
        progress!.Report(new(0.25, 0.75, 0));
        entered.SetResult();
        Task.WaitAny([released.Task, Task.Delay(Wait.Limit, deaf ? CancellationToken.None : cancellation)], CancellationToken.None);
        return Marked(problem, cancellation);
    };

    public static string Mark => "from the held solve";

    public Task Entered => entered.Task.WaitAsync(Wait.Limit);

    public void Release() => released.SetResult();

    private static Result Marked(Problem problem, CancellationToken cancellation) => Engine.Solve(problem, null, cancellation) with { Name = Mark };
}
