using System.Security.Cryptography;
using System.Text;
using Mono.Cecil;

namespace LocoCtrl.Sim.OwnCode;

/// <summary>Tells one version of a user's code from another. A hash of the file would not do: that changes with the folder that it was built in.</summary>
internal static class CodeDigest
{
    public static string Of(string assemblyPath)
    {
        using var module = ModuleDefinition.ReadModule(assemblyPath);
        IEnumerable<string> parts = module.GetTypes().SelectMany(type => type.Fields.Select(field => $"{field.FullName} {Convert.ToHexString(field.InitialValue)}")
            .Concat(type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions.Select(each => each.ToString()).Prepend(method.FullName))));
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));
    }
}
