using System.Diagnostics;

namespace NormCloud.Testing;

public static class Wait
{
    /// <summary>Only a failing test waits this long, so it can be generous to a loaded machine.</summary>
    public static TimeSpan Limit { get; } = TimeSpan.FromMinutes(3);

    /// <summary>Asks again and again until the answer is the awaited one.</summary>
    public static async Task<T> UntilAsync<T>(Func<Task<T>> ask, Func<T, bool> awaited)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var answer = await ask();
            if (awaited(answer))
            {
                return answer;
            }

            Assert.True(waited.Elapsed < Limit, $"Still waiting after {Limit}. The last answer was {answer}.");
            await Task.Delay(50);
        }
    }
}
