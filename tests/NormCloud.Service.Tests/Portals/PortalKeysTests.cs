using NormCloud.Service.Portals;

namespace NormCloud.Service.Tests.Portals;

public sealed class PortalKeysTests(AzuriteFixture azurite) : ServiceTest(azurite)
{
    [Fact]
    public async Task A_keys_secret_is_neither_stored_nor_logged()
    {
        var service = await StartAsync(requireKeys: true);
        var (info, key) = await service.Get<PortalKeys>().CreateAsync("city");
        using var portal = new PortalClient(service.Url, key);
        await portal.SubmitAsync(TestService.Small);
        await service.DrainAsync();

        var cells = (await service.Stored.RowsAsync()).SelectMany(entry => entry.Row).Select(cell => cell.Value is byte[] bytes ? Convert.ToHexStringLower(bytes) : $"{cell.Value}");
        var everything = string.Join('\n', cells.Concat(service.Log.Select(entry => entry.Text)).Concat(service.Tap.Calls));
        Assert.Contains(info.Id, everything, StringComparison.Ordinal);
        Assert.DoesNotContain(key.Split('_')[2], everything, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Revoking_one_key_leaves_the_portals_other_keys_and_its_jobs()
    {
        var service = await StartAsync(requireKeys: true);
        var keys = service.Get<PortalKeys>();
        var (old, next) = (await keys.CreateAsync("city"), await keys.CreateAsync("city"));
        using PortalClient before = new(service.Url, old.Key), after = new(service.Url, next.Key);
        var id = await before.SubmitAsync(TestService.Small);

        Assert.Equal(old.Info.Id, (await keys.RevokeAsync(old.Key))!.Id);
        Assert.Null(await keys.RevokeAsync("no/such'key"));
        await AssertProblemAsync(401, "no-valid-key", before.GetAsync($"jobs/{id}"));
        Assert.Equal(id, (await after.StatusAsync(id)).Id);
        Assert.Equal([true, false], (await keys.ListAsync()).Select(key => key.RevokedAt is not null));
    }

    [Theory]
    [InlineData("")]
    [InlineData("City")]
    [InlineData("a/b")]
    public void A_portals_name_must_be_plain(string name) => Assert.Throws<SettingsException>(() => PortalName.Checked(name));
}
