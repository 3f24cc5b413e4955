namespace NormCloud.Service.Jobs;

/// <summary>An unfinished job's place in its portal's quota, with the lane in which it waits or runs.</summary>
internal readonly record struct Slot(int Number, JobKey Key, Lane Lane);
