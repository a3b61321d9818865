using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using LocoCtrl.Benchmarks;

// In this process, since the project that BenchmarkDotNet would generate does not meet the repository's build rules.
Job job = Job.Default.WithWarmupCount(3).WithIterationCount(12).WithClock(new ProcessorClock()).WithToolchain(InProcessEmitToolchain.Instance);
BenchmarkRunner.Run<ClosedLoop>(DefaultConfig.Instance.AddJob(job), args);
