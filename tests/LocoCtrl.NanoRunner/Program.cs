using LocoCtrl.NanoRunner;

if (args is not [string root, string nanoClr, string metadataProcessor, string libraries])
{
    Console.Error.WriteLine("Start this through tests/run-on-nanoclr.");
    return 2;
}

DirectoryInfo scratch = Directory.CreateTempSubdirectory("lococtrl-nanoclr-");
try
{
    new DeviceRun(root, new Toolchain(nanoClr, metadataProcessor, libraries, scratch.FullName), scratch.FullName).Run();
    Console.WriteLine("All passed on nanoCLR.");
    return 0;
}
catch (Exception caught) when (caught.GetBaseException() is RunFailure failure)
{
    Console.Error.WriteLine($"run-on-nanoclr: {failure.Message}");
    return failure.ExitCode;
}
finally
{
    scratch.Delete(recursive: true);
}
