using System.Text.RegularExpressions;
using NormCloud.Service.Storage;

namespace NormCloud.Functions.Tests;

public sealed partial class InfrastructureTests
{
    private static readonly Dictionary<string, string> AppSettings = AppSettingsBlock()
        .Match(File.ReadAllText(Checkout.PathOf("infra/app.bicep"))).Groups[1].Value
        .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Where(line => !line.StartsWith("//", StringComparison.Ordinal))
        .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
        .ToDictionary(setting => setting[0], setting => setting[1]);

    [Fact]
    public void The_template_sets_exactly_the_settings_that_the_code_reads()
    {
        string[] read = [.. StorageAccount.IdentitySettingNames, Telemetry.InsightsConnection, Telemetry.InsightsAuthentication];
        Assert.Equal(read.Order(), AppSettings.Keys.Order());
    }

    [Theory]
    [InlineData("blobServiceUri", "storage.properties.primaryEndpoints.blob")]
    [InlineData("queueServiceUri", "storage.properties.primaryEndpoints.queue")]
    [InlineData("tableServiceUri", "storage.properties.primaryEndpoints.table")]
    [InlineData("credential", "'managedidentity'")]
    [InlineData("clientId", "identity.properties.clientId")]
    public void Each_storage_setting_holds_what_its_name_says(string name, string value) =>
        Assert.Equal(value, AppSettings[$"{StorageAccount.SettingName}__{name}"]);

    [GeneratedRegex(@"^var appSettings = \{$(.*?)^\}$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex AppSettingsBlock();
}
