using System.CommandLine;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Adhesion;
using LocoCtrl.Sim.Studies.Falsification;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Cli.Commands;

internal static class FalsifyCommand
{
    private const int DefaultCases = 500;
    private const double DefaultMinutes = 1;
    private const double MinutesInAWeek = 7 * 24 * 60;
    private const int DefaultKept = 2;

    public static Command Create()
    {
        var cases = CommonOptions.Whole("--cases", $"Fresh cases to draw. Default: {DefaultCases}, or none with --minutes.", 0, SweepPlan.MostCases);
        var minutes = new NumberOption("--minutes", $"Time for the steered search. Default: {DefaultMinutes}, or none with --cases.", new NumberRange(0, MinutesInAWeek));
        var seed = CommonOptions.Whole("--seed", "Seed of the campaign. Default: 1.", 0, int.MaxValue);
        var keep = CommonOptions.Whole("--keep", $"How many finds of each rule to shrink and save as scenario files. Default: {DefaultKept}.", 0, 1000);
        var show = CommonOptions.Whole("--show", "Print the scenario file of the case seed-N, and run nothing.", 0, int.MaxValue);
        var retry = new Option<string?>("--retry") { Description = "Judge this scenario file, or folder of them, in place of drawn cases.", HelpName = "PATH" };
        var (set, controller, threads, shard) = (CommonOptions.Set(), CommonOptions.Controller(), CommonOptions.Threads(), CommonOptions.Shard());
        var output = CommonOptions.Out($"out/{FindingsOutput.Name}");
        return new ToolCommand(FindingsOutput.Name, "Search the envelope for a run that breaks a safety rule.", Run)
        {
            cases, minutes, seed, keep, show, retry, set, controller, threads, shard, output, CommonOptions.Json(),
        };

        ExitCode Run(Invocation call)
        {
            var subject = new Subject(call.Get(set), Informed: Entrant.Informed.Start);
            if (call.Get(show) is int shown)
            {
                string yaml = subject.Load(Campaign.Yaml(subject, shown)).ToYaml();
                call.Text.Write(yaml);
                call.WriteJson(new { Yaml = yaml });
                return ExitCode.Done;
            }

            (int? count, double? time, string? again) = (call.Get(cases), minutes.Value(call), call.Get(retry));
            (int fresh, double steered) = count is null && time is null && again is null ? (DefaultCases, DefaultMinutes) : (count ?? 0, time ?? 0);
            if (again is null == (fresh == 0 && steered == 0))
            {
                throw new InputException(again is null ? "This would try nothing. Give --cases or --minutes above 0." : "--retry takes the place of --cases and --minutes.");
            }

            var files = again is null ? [] : Directory.Exists(again) ? ScenarioFolder.Files(again) : [(Path.GetFileNameWithoutExtension(again), again)];
            UserSlipControl? own = CommonOptions.Own(call, controller);
            subject = own is null ? subject : subject with { Controllers = own.Controller };
            var campaign = new Campaign(subject, call.Get(seed) ?? 1, CommonOptions.ShardOf(call.Get(shard)), call.Get(threads), call.Cancel);
            string fingerprint = Fingerprint.Of([$"{call.Get(seed) ?? 1} {fresh} {steered} {own?.Identity}", .. subject.Sets, .. files.Select(file => file.Name)]);
            int kept = call.Get(keep) ?? (again is null ? DefaultKept : 0);
            using var folder = new ResultFolder(CommonOptions.Folder(call.Get(output), FindingsOutput.Name));
            folder.Check(FindingsFiles.ListName);
            try
            {
                Stage(call, "Files", progress => campaign.Retry(files, progress));
                Stage(call, "Fresh cases", progress => campaign.DrawFresh(fresh, progress));
                Stage(call, "Steered search", progress => campaign.Steer(TimeSpan.FromMinutes(steered), progress));
                Stage(call, "Shrinking", progress => campaign.Shrink(kept, progress));
            }
            catch (OperationCanceledException) when (campaign.HasFinds)
            {
                // As a list and files even for a shard, since `merge` must not take a part for the whole.
                FindingsFiles.Save(campaign.Findings(fingerprint, kept) with { Shard = Shard.Whole }, folder);
                call.Error.WriteLine($"The finds so far are in {folder.Folder}.");
                throw;
            }

            Findings findings = campaign.Findings(fingerprint, kept);
            FindingsFiles.Save(findings, folder);
            return FindingsOutput.Print(call, findings, folder.Folder);
        }
    }

    private static void Stage(Invocation call, string label, Action<IProgress<double>> work)
    {
        using ProgressLine progress = call.Progress(label);
        work(progress);
    }
}
