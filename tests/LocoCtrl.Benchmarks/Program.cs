using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using LocoCtrl.Benchmarks;

// In this process, since the project that BenchmarkDotNet would generate does not meet the repository's build rules.
BenchmarkRunner.Run<ClosedLoop>(DefaultConfig.Instance.AddJob(Job.Default.WithWarmupCount(5).WithIterationCount(12).WithToolchain(InProcessEmitToolchain.Instance)), args);
